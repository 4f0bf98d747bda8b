// Installs the package outside the checkout, from its tarball and from its git URL (the last commit),
// and uses the command, the library and its types.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { npmCommand } from "./npm.mjs";
import { binOf } from "./tools.mjs";

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 26 });
const npm = (cwd, ...args) => run(cwd, ...npmCommand(), ...args);

const CONSUMER = `import { estimate, formatReport, InputError, type Report, simulate } from "panel-factors";
const report: Report = await estimate(simulate({ factors: 2 }), { scale: "demean" });
// @ts-expect-error: there is no such scaling.
await estimate([[1]], { scale: "log" }).catch(() => {});
const isRefused = await estimate("none.csv").catch((error) => error instanceof InputError);
console.log(report.recommended?.k, isRefused, formatReport(report, "html").startsWith("<!doctype"));
`;

function checkInstall(folder, spec) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  writeFileSync(join(folder, "use.ts"), CONSUMER);
  copyFileSync("media/sample.csv", join(folder, "données 1.csv"));
  npm(folder, "install", "--no-audit", "--no-fund", "--loglevel=error", spec);
  const command = (...args) => npm(folder, "exec", "--no", "--", "panel-factors", ...args);
  assert.equal(JSON.parse(command("estimate", "données 1.csv", "--json")).recommended.k, 3);
  copyFileSync("test/fixtures/small/workbook.xlsx", join(folder, "classeur 1.xlsx"));
  const { panel } = JSON.parse(command("estimate", "classeur 1.xlsx", "--json"));
  assert.deepEqual(panel, { series: 8, periods: 36 });
  // These are decoded by libraries that are loaded, in a process, only for them.
  for (const name of ["book.xls", "zstd.parquet"]) {
    copyFileSync(`test/fixtures/formats/${name}`, join(folder, name));
    assert.equal(command("read", name).trim().split("\n").length, 9);
  }
  writeFileSync(join(folder, "legacy.csv"), "année,Côte,Genève\n2001,1,2\n2002,3,5\n", "latin1");
  assert.match(command("read", "legacy.csv", "--encoding", "cp1252"), /^period,Côte,Genève\n/);
  for (const picture of ["scree.png", "scree.pdf"]) {
    command("chart", "données 1.csv", "--out", picture);
    assert.ok(statSync(join(folder, picture)).size > 5000);
  }
  run(
    folder,
    process.execPath,
    resolve(binOf("typescript", "tsc")),
    "use.ts",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  );
  assert.equal(run(folder, process.execPath, "use.js").trim(), "2 true true");
  const probe = ["--input-type=commonjs", "-p", 'typeof require("panel-factors").read'];
  assert.equal(run(folder, process.execPath, ...probe).trim(), "function");
  console.log(`Works when installed from ${spec}`);
}

const home = mkdtempSync(join(tmpdir(), "install é "));
try {
  const tarball = npm(".", "pack", "--silent", "--pack-destination", home).trim().split("\n").pop();
  checkInstall(join(home, "from tarball"), join(home, tarball));
  checkInstall(join(home, "from git"), `git+${pathToFileURL(resolve("."))}`);
} finally {
  rmSync(home, { recursive: true, force: true });
}
