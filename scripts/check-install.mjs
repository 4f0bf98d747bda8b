// Installs the package outside the checkout, from its tarball and from its git URL (the last commit),
// and uses the command, the library and its types. Checks what the .vsix holds too.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { binOf, VSIX } from "./tools.mjs";

const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
    shell: process.platform === "win32" && command === "npm",
  });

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
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", spec);
  const command = (...args) => run(folder, "npm", "exec", "--no", "--", "panel-factors", ...args);
  assert.equal(JSON.parse(command("estimate", "données 1.csv", "--json")).recommended.k, 3);
  command("chart", "données 1.csv", "--out", "scree.png");
  assert.ok(statSync(join(folder, "scree.png")).size > 10_000);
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
  assert.equal(
    run(
      folder,
      process.execPath,
      "--input-type=commonjs",
      "-p",
      'typeof require("panel-factors").read',
    ).trim(),
    "function",
  );
  console.log(`Works when installed from ${spec}`);
}

const home = mkdtempSync(join(tmpdir(), "install é "));
try {
  const tarball = run(".", "npm", "pack", "--silent", "--pack-destination", home)
    .trim()
    .split("\n")
    .pop();
  checkInstall(join(home, "from tarball"), join(home, tarball));
  checkInstall(join(home, "from git"), `git+${pathToFileURL(resolve("."))}`);
} finally {
  rmSync(home, { recursive: true, force: true });
}

const files = run(".", process.execPath, binOf("@vscode/vsce", "vsce"), "ls", "--no-dependencies")
  .trim()
  .split(/\r?\n/);
assert.deepEqual(
  files.filter(
    (file) =>
      !/^(dist\/(extension|engine|thread|webview|chardet|gammainc)\.|dist\/THIRD|media\/|package\.json|README|LICENSE)/.test(
        file,
      ),
  ),
  [],
);
assert.ok(files.includes("dist/THIRD-PARTY-NOTICES.txt"));
assert.ok(statSync(VSIX).size < 2e6, "The .vsix is over 2 MB.");
console.log(`${VSIX}: ${files.length} files, ${Math.round(statSync(VSIX).size / 1000)} kB`);
