// Compiles each AssemblyScript folder into a TypeScript module, so that bundles carry it inline.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const FLAGS = "-O3 --runtime stub --noAssert --enable simd --use abort= --outFile module.wasm";

export async function buildKernels() {
  for (const folder of ["src/core/linalg", "src/reader/formats/text"]) {
    const files = [];
    const writeFile = (_name, contents) => files.push(contents);
    const { error, stderr } = await asc.main([`${folder}/assembly/index.ts`, ...FLAGS.split(" ")], {
      writeFile,
    });
    if (error) throw new Error(stderr.toString());
    const base64 = Buffer.from(files[0]).toString("base64");
    mkdirSync(`${folder}/generated`, { recursive: true });
    writeFileSync(
      `${folder}/generated/module.ts`,
      `export const MODULE_BASE64: string = "${base64}";\n`,
    );
  }
}
