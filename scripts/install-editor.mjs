// Installs code-server, which holds the real VS Code workbench and extension host, from npm alone.
// It needs Linux, g++, make and python3, about two minutes and 800 MB.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { EDITOR_HOME, EDITOR_VERSIONS } from "./editor-home.mjs";

const done = join(EDITOR_HOME, "installed");

function npm(cwd, args, env = {}) {
  const options = {
    cwd,
    env: { ...process.env, ...env },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  };
  return execFileSync("npm", [...args, "--loglevel=error"], options).trim();
}

function unpack(spec, folder) {
  const archive = npm(EDITOR_HOME, ["pack", spec]).split("\n").pop();
  execFileSync("tar", ["xzf", archive], { cwd: EDITOR_HOME });
  renameSync(join(EDITOR_HOME, "package"), join(EDITOR_HOME, folder));
  rmSync(join(EDITOR_HOME, archive));
}

if (!existsSync(done)) {
  rmSync(EDITOR_HOME, { recursive: true, force: true });
  mkdirSync(EDITOR_HOME, { recursive: true });
  unpack(`node-linux-${process.arch}@${EDITOR_VERSIONS.node}`, "node");
  unpack(`code-server@${EDITOR_VERSIONS.server}`, "server");
  const env = {
    PATH: join(EDITOR_HOME, "node/bin") + delimiter + process.env.PATH,
    npm_config_nodedir: join(EDITOR_HOME, "node"),
    JOBS: "2",
  };
  const workbench = join(EDITOR_HOME, "server/lib/vscode");
  for (const folder of [join(EDITOR_HOME, "server"), workbench]) {
    npm(folder, ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"], env);
  }
  // The logger, and the watchdog that ends an extension host whose parent has died.
  npm(workbench, ["rebuild", "@vscode/spdlog", "@vscode/native-watchdog"], env);
  writeFileSync(done, "");
}
console.log(`code-server is in ${EDITOR_HOME}`);
