// Wrote test/fixtures/released from a built checkout of the first release, commit 98c44f7:
//   node test/released/record.mjs CHECKOUT
// Those files stand for what users have stored and written, so they are never written again.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { buildSync } from "esbuild";
import { surfaceOf } from "./surface.mjs";

const root = process.argv[2];
const save = (name, text) => writeFileSync(`test/fixtures/released/${name}`, text, { flag: "wx" });
const { estimate, formatReport } = createRequire(import.meta.url)(resolve(root, "dist/index.js"));

save("surface.txt", `${(await surfaceOf(root)).join("\n")}\n`);
save("gmm-rule.factors.json", formatReport(await estimate("test/fixtures/oracle/few.csv"), "json"));
const filled = await estimate("test/fixtures/awkward/log-of-zero.csv", { kmax: 4 });
save("filled.factors.json", formatReport(filled, "json"));

// The editor's own store of a file's options, given a choice of each kind.
const choices = { exports: {} };
const entryPoints = [resolve(root, "src/extension/choices.ts")];
const built = buildSync({
  entryPoints,
  bundle: true,
  format: "cjs",
  external: ["vscode"],
  write: false,
});
new Function("module", "require", built.outputFiles[0].text)(choices, () => ({}));
const stored = {};
new choices.exports.FileChoices({
  update: (key, value) => Object.assign(stored, { [key]: value }),
}).set("file:///data/long-unbalanced.csv", {
  layout: "long",
  id: ["1"],
  time: ["2"],
  value: "3",
  table: 1,
  delimiter: ",",
  decimal: ".",
  encoding: "utf-8",
  header: "yes",
  skip: 0,
  dateOrder: "day-first",
  na: ["-999"],
  transform: "diff",
  outliers: "remove",
  missing: "em",
  scale: "demean",
  from: "1921",
  to: "1985",
  exclude: ["s2"],
  emKmax: 3,
});
save("file-options.json", `${JSON.stringify(stored)}\n`);
