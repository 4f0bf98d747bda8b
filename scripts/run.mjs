// Bundles a TypeScript script from bench/ or studies/ and runs it, with the studies' worker thread.
import { basename } from "node:path";
import { build } from "esbuild";
import { buildKernels } from "./build-kernels.mjs";
import { NODE_BUNDLE, node } from "./tools.mjs";

const [script, ...args] = process.argv.slice(2);
const outdir = `build/${basename(script, ".ts")}`;
await buildKernels();
await build({
  ...NODE_BUNDLE,
  external: ["playwright-core", "esbuild"],
  entryPoints: { main: script, thread: "studies/thread.ts" },
  outdir,
});
node(`${outdir}/main.js`, ...args);
