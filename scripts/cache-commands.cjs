// Runs the command line once, and saves what V8 compiled for src/cli/launch.ts to start from.
const { mkdirSync, writeFileSync } = require("node:fs");

mkdirSync("build", { recursive: true });
process.argv.splice(
  2,
  Infinity,
  "estimate",
  "media/sample.csv",
  "--json",
  "--out",
  "build/sample.factors.json",
);
const { cacheFile, script } = require("../dist/cli.js");
process.on("exit", () => writeFileSync(cacheFile, script.createCachedData()));
