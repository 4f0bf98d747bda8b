import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * The program and first arguments that run npm without a shell, which would split a path at its spaces.
 * On Windows `npm` is a batch file, so Node runs the script behind it.
 */
export function npmCommand({ platform, execPath, env } = process) {
  if (platform !== "win32") return ["npm"];
  const folders = [dirname(execPath), ...(env.PATH ?? "").split(";")];
  const script = [
    env.npm_execpath,
    ...folders.map((folder) => join(folder, "node_modules/npm/bin/npm-cli.js")),
  ].find((path) => path?.endsWith("npm-cli.js") && existsSync(path));
  if (!script) throw new Error("npm was not found beside Node or on the PATH.");
  return [execPath, script];
}
