// From a fresh clone to a report: installs, builds, packages, and runs the sample.
import { spawnSync } from "node:child_process";
import { install, node, VSIX } from "./tools.mjs";

const SAMPLE = "media/sample.csv";

install();
node("scripts/package.mjs");
node("dist/cli.js", "estimate", SAMPLE);

// On Windows `code` is a batch file, which only a shell can start.
const code = (...args) =>
  spawnSync("code", args, { shell: process.platform === "win32", stdio: "ignore" }).status === 0;
if (code("--version") && code("--install-extension", VSIX, "--force") && code(SAMPLE)) {
  console.log(
    `\nInstalled ${VSIX} and opened the sample. Right-click in it and choose "Estimate Factors".`,
  );
} else {
  console.log(
    `\nTo use the extension, run "Extensions: Install from VSIX" in VS Code and choose ${VSIX}.`,
  );
}
