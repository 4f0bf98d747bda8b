// The library as one ES module that needs no file beside it. Bundlers take it by the "module" condition.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { NODE_BUNDLE } from "./tools.mjs";

const COMMON = { ...NODE_BUNDLE, minify: true, legalComments: "none" };

/** Needs the page to be built. */
export async function buildForBundlers() {
  const thread = await build({ ...COMMON, entryPoints: ["src/platform/thread.ts"], write: false });
  const read = (name) => readFileSync(`dist/${name}`, "utf8");
  const assets = {
    pageAssets: { script: read("webview.js"), style: read("webview.css") },
    threadScript: { script: thread.outputFiles[0].text, isCode: true },
  };
  const contents = Object.entries(assets)
    .map(([name, value]) => `export const ${name} = () => (${JSON.stringify(value)});`)
    .join("\n");
  const embedAssets = {
    name: "embed-assets",
    setup: ({ onLoad }) => onLoad({ filter: /platform[\\/]assets\.ts$/ }, () => ({ contents })),
  };
  await build({
    ...COMMON,
    format: "esm",
    supported: {},
    mainFields: ["module", "main"],
    plugins: [embedAssets],
    // Node gives the CommonJS form a default export, so this one has it too.
    stdin: {
      contents: 'export * from "./index"; export * as default from "./index";',
      resolveDir: "src",
    },
    outfile: "dist/index.mjs",
  });
}
