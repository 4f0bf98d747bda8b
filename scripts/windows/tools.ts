// The programs that the Windows check runs, and where they are found.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { sharedPath } from "../../studies/reference";

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export type Program = (...args: string[]) => Outcome;

/** Long enough for the launcher's first run, which installs Wine and Node. */
const PATIENCE_MS = 900_000;

function program(cwd: string, [file, ...first]: string[], remedy: string): Program {
  return (...args) => {
    const { error, status, stdout, stderr } = spawnSync(file, [...first, ...args], {
      cwd,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: PATIENCE_MS,
    });
    if (error) throw new Error(`Cannot run ${file}: ${error.message}. ${remedy}`);
    return { status, stdout, stderr };
  };
}

export const localNode = (cwd: string): Program =>
  program(cwd, [process.execPath], "Check the installation of Node.");

export function windowsNode(cwd: string): Program {
  const launcher = process.env.PANEL_FACTORS_WINDOWS_NODE ?? sharedPath("windows/node.sh");
  const home = process.env.PANEL_FACTORS_WINE ?? join(homedir(), ".cache/panel-factors/windows");
  return program(
    cwd,
    [resolve(launcher), resolve(home)],
    "Point PANEL_FACTORS_WINDOWS_NODE at a launcher of Windows' Node.",
  );
}

export const powerShell = (cwd: string): Program =>
  program(
    cwd,
    [process.env.PWSH ?? "pwsh", "-NoProfile", "-NonInteractive"],
    "Install PowerShell 7, and put it on the PATH or its path in PWSH.",
  );

/** Writes `name`.cmd and `name`.ps1 for a script, with the code that npm uses on Windows. */
export async function writeLaunchers(script: string, name: string): Promise<void> {
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error("npm was not found. Start this with `npm run check:windows`.");
  await createRequire(npm)("cmd-shim")(script, name);
  // Windows goes on after this deliberate jump to no label, which only spares a prompt at Ctrl-C. Wine stops.
  const batch = readFileSync(`${name}.cmd`, "utf8");
  writeFileSync(`${name}.cmd`, batch.replace("goto #_undefined_# 2>NUL || ", ""));
}
