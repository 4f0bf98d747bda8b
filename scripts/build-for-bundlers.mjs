// The library as one ES module that needs no file beside it. Bundlers take it by the "module" condition.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { build } from "esbuild";
import { NODE_BUNDLE } from "./tools.mjs";

const COMMON = { ...NODE_BUNDLE, minify: true, legalComments: "none" };

/** An ES module has no `require`, with which yauzl loads Node's own modules. */
const importBuiltins = {
  name: "import-builtins",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\w+$/ }, ({ path, kind }) =>
      kind === "require-call" && isBuiltin(path) ? { path, namespace: "builtin" } : null,
    );
    onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `export * from "node:${path}";`,
    }));
  },
};

/** Needs the page to be built. */
export async function buildForBundlers() {
  const threads = {};
  for (const name of ["thread", "decoder"]) {
    const built = await build({
      ...COMMON,
      entryPoints: [`src/platform/${name}.ts`],
      write: false,
    });
    threads[name] = { script: built.outputFiles[0].text, isCode: true };
  }
  const read = (name) => readFileSync(`dist/${name}`, "utf8");
  const page = { script: read("webview.js"), style: read("webview.css") };
  const contents = `export const pageAssets = () => (${JSON.stringify(page)});
    export const threadScript = (name) => (${JSON.stringify(threads)})[name];`;
  const embedAssets = {
    name: "embed-assets",
    setup: ({ onLoad }) => onLoad({ filter: /platform[\\/]assets\.ts$/ }, () => ({ contents })),
  };
  await build({
    ...COMMON,
    format: "esm",
    supported: {},
    // linkedom looks for a canvas, which no chart needs.
    alias: { linkedom: "linkedom/worker" },
    mainFields: ["module", "main"],
    plugins: [embedAssets, importBuiltins],
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.mjs",
  });
}
