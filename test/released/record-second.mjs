// Wrote test/fixtures/released/second from a built checkout of the second release, commit ff29fb6:
//   node test/released/record-second.mjs CHECKOUT
// Those files stand for what users have stored and written, so they are never written again.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { surfaceOf, wideSurfaceOf } from "./surface.mjs";

const FOLDER = "test/fixtures/released/second";
const root = process.argv[2];
mkdirSync(FOLDER, { recursive: true });
const save = (name, text) => writeFileSync(`${FOLDER}/${name}`, text, { flag: "wx" });
const { estimate, formatReport } = createRequire(import.meta.url)(resolve(root, "dist/index.js"));

function loaded(file) {
  const entryPoints = [resolve(root, file)];
  const options = { entryPoints, bundle: true, format: "cjs", external: ["vscode"], write: false };
  const module = { exports: {} };
  new Function("module", "require", buildSync(options).outputFiles[0].text)(module, () => ({}));
  return module.exports;
}

save("surface.txt", `${[...(await surfaceOf(root)), ...(await wideSurfaceOf(root))].join("\n")}\n`);

const methods = ["WE", "CV", "ICp2"];
const own = (name) => `test/fixtures/analyses/${name}.csv`;
const reports = {
  trends: await estimate(own("trends"), { methods, rotate: "varimax" }),
  "no-count": await estimate(own("wandering"), { methods, to: "45" }),
  regression: await estimate(own("two-minima"), {
    methods,
    value: "y",
    regress: ["x"],
    dependence: true,
    k: 3,
  }),
};
for (const [name, report] of Object.entries(reports))
  save(`${name}.factors.json`, formatReport(report, "json"));

const stored = {};
const { FileChoices } = loaded("src/extension/choices.ts");
new FileChoices({ update: (key, value) => Object.assign(stored, { [key]: value }) }).set(
  "file:///data/long-unbalanced.csv",
  {
    transform: "diff",
    transformSeries: ["s3=none"],
    padded: "missing",
    seasonal: "means",
    missing: "em",
    scale: "demean",
    omit: ["1922-03"],
    exclude: ["s2"],
    emKmax: 3,
  },
);
save("file-options.json", `${JSON.stringify(stored)}\n`);

const origin = {
  uri: "file:///trends.csv",
  isSaved: false,
  options: { rotate: "varimax" },
  stamp: { size: 1, mtime: 1 },
};
const view = { tab: "checks", k: 2, folds: { levels: true } };
const shown = { name: "trends.csv", origin, report: reports.trends, isComplete: true };
save(
  "panel-state.json",
  `${JSON.stringify(loaded("webview/state.ts").toStore({ shown, view }))}\n`,
);
