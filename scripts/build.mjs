// Builds everything that ships into dist/.
import { chmodSync, copyFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { buildForBundlers } from "./build-for-bundlers.mjs";
import { buildKernels } from "./build-kernels.mjs";
import { writeNotices } from "./notices.mjs";
import { binOf, NODE_BUNDLE, node } from "./tools.mjs";

rmSync("dist", { recursive: true, force: true });
await buildKernels();

/** Large packages that most runs never call are files of their own, so that start-up skips them. */
const LAZY = {
  sheetjs: "@e965/xlsx",
  hyparquet: "hyparquet",
  "hyparquet-column": "hyparquet/src/column.js",
  "hyparquet-convert": "hyparquet/src/convert.js",
  "hyparquet-datapage": "hyparquet/src/datapage.js",
  compressors: "hyparquet-compressors",
  arrow: "@uwdata/flechette",
  iconv: "iconv-lite",
  yauzl: "yauzl",
  gammainc: "@stdlib/math-base-special-gammainc",
  student: "@stdlib/stats-base-dists-t-cdf",
};
/** So are some of our own modules, by the path that they are imported from. */
const LAZY_OWN = {
  commands: "./main",
  chart: "(../|./)platform/svg",
  png: "./png",
  pdf: "../platform/pdf",
};
const loadLazily = {
  name: "load-lazily",
  setup({ onResolve, onLoad }) {
    // The core calls these functions where it cannot wait for an import, so the first call loads each.
    for (const path of ["gammainc", "student"])
      onResolve({ filter: new RegExp(`^${LAZY[path]}$`) }, ({ kind }) =>
        kind === "entry-point" ? null : { path, namespace: "at-first-call" },
      );
    onLoad({ filter: /./, namespace: "at-first-call" }, ({ path }) => ({
      contents: `let own; module.exports = (...args) => (own ??= require("./${path}.js"))(...args);`,
    }));
    onResolve({ filter: /./, namespace: "at-first-call" }, ({ path }) => ({
      path,
      external: true,
    }));
    for (const [file, name] of Object.entries({ ...LAZY, ...LAZY_OWN })) {
      const filter = new RegExp(`^${name}$`);
      onResolve({ filter }, ({ kind }) =>
        kind === "entry-point" ? null : { path: `./${file}.js`, external: true },
      );
    }
  },
};

const common = { outdir: "dist", minify: true, metafile: true, legalComments: "none" };
const results = await Promise.all([
  build({
    ...NODE_BUNDLE,
    ...common,
    external: ["vscode", "canvas"],
    plugins: [loadLazily],
    entryPoints: {
      ...LAZY,
      cli: "src/cli/launch.ts",
      commands: "src/cli/main.ts",
      chart: "src/platform/svg.ts",
      png: "src/cli/png.ts",
      index: "src/index.ts",
      extension: "src/extension/main.ts",
      engine: "src/engine/worker.ts",
      decoder: "src/platform/decoder.ts",
      thread: "src/platform/thread.ts",
    },
  }),
  build({
    ...NODE_BUNDLE,
    ...common,
    // These packages' builds for Node read tables from their own folders; those for browsers hold them.
    platform: "browser",
    format: "cjs",
    external: ["node:*"],
    // pdfkit wants an address to load at, for a colour profile that we never ask for.
    define: { "import.meta.url": '"file:///"' },
    entryPoints: { pdf: "src/platform/pdf.ts" },
  }),
  build({
    ...common,
    bundle: true,
    target: "chrome122",
    logLevel: "warning",
    entryPoints: { webview: "webview/main.tsx", first: "webview/first.tsx" },
  }),
  build({ ...common, bundle: true, entryPoints: { webview: "media/report.css" } }),
]);
await buildForBundlers();
chmodSync("dist/cli.js", 0o755);

// What it takes to draw a PNG or a PDF.
copyFileSync("node_modules/@resvg/resvg-wasm/index_bg.wasm", "dist/resvg.wasm");
const FONT = "node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed";
copyFileSync(`${FONT}.ttf`, "dist/chart-font.ttf");
copyFileSync(`${FONT}-Bold.ttf`, "dist/chart-font-bold.ttf");

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeNotices([...inputs, "node_modules/dejavu-fonts-ttf/"], "dist/THIRD-PARTY-NOTICES.txt");
node(binOf("typescript", "tsc"), "--project", "tsconfig.library.json");
