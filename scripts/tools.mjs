// What the scripts share. Nothing here needs an installed package, or a shell.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

export const manifest = JSON.parse(readFileSync("package.json", "utf8"));
export const VSIX = `${manifest.name}-${manifest.version}.vsix`;

/** With dynamic-import off, a lazy import of a Node module does not start the ES module loader. */
export const NODE_BUNDLE = {
  bundle: true,
  platform: "node",
  target: "node20",
  supported: { "dynamic-import": false },
  logLevel: "warning",
};

/** Runs a script with this Node, and exits as it does if it fails. */
export function node(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** The script behind an installed package's command. */
export function binOf(name, command = name) {
  const { bin } = JSON.parse(readFileSync(join("node_modules", name, "package.json"), "utf8"));
  return join("node_modules", name, typeof bin === "string" ? bin : bin[command]);
}

/** Installs the locked packages, unless they are there and newer than the lock file. */
export function install() {
  const marker = "node_modules/.package-lock.json";
  if (existsSync(marker) && statSync(marker).mtimeMs >= statSync("package-lock.json").mtimeMs)
    return;
  node(
    process.env.npm_execpath,
    "ci",
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
  );
}
