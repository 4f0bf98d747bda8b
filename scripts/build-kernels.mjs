// Compiles the AssemblyScript kernels into a TypeScript module, so that bundles carry them inline.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const FOLDER = "src/core/linalg";

export async function buildKernels() {
  let binary;
  const flags = "-O3 --runtime stub --noAssert --enable simd --use abort= --outFile kernels.wasm";
  const { error, stderr } = await asc.main([`${FOLDER}/assembly/index.ts`, ...flags.split(" ")], {
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(stderr.toString());
  mkdirSync(`${FOLDER}/generated`, { recursive: true });
  writeFileSync(
    `${FOLDER}/generated/kernels.ts`,
    `export const KERNELS_BASE64: string = "${Buffer.from(binary).toString("base64")}";\n`,
  );
}
