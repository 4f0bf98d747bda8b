import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { startEditor } from "./editor";

/**
 * Bundles a module whose `run()` returns JSON. The bundle's own run() saves that to `result`, since
 * an extension host that dies in mid-suite is reported as a success.
 */
export function bundleSuite(entry: string, folder: string) {
  const [suite, result] = [join(folder, "suite.cjs"), join(folder, "result.json")];
  buildSync({
    entryPoints: [entry],
    outfile: join(folder, "inner.cjs"),
    bundle: true,
    platform: "node",
    external: ["vscode"],
    supported: { "dynamic-import": false },
  });
  const save = `(value) => require("node:fs").writeFileSync(${JSON.stringify(result)}, JSON.stringify(value))`;
  writeFileSync(suite, `exports.run = () => require("./inner.cjs").run().then(${save});`);
  const read = () => {
    if (!existsSync(result)) throw new Error("The extension host ended before the suite did.");
    return JSON.parse(readFileSync(result, "utf8"));
  };
  return { suite, read };
}

/** Runs a suite written for @vscode/test-electron in code-server's extension host. */
export async function runInCodeServer(entry: string, files: string[]) {
  const editor = await startEditor({
    files,
    isInstalled: false,
    isTrusted: true,
    flags: ["--vscode-option", "enable-smoke-test-driver"],
  });
  try {
    const { suite, read } = bundleSuite(entry, editor.home);
    const remote = (path: string) =>
      `vscode-remote://${new URL(editor.url).host}${encodeURI(path)}`;
    const payload = JSON.stringify([
      ["extensionDevelopmentPath", remote(resolve("."))],
      ["extensionTestsPath", remote(suite)],
    ]);
    let finish = () => {};
    const finished = new Promise<void>((done) => {
      finish = done;
    });
    // The workbench calls these when they exist.
    await editor.page.exposeFunction("codeAutomationExit", () => finish());
    await editor.page.exposeFunction("codeAutomationLog", () => {});
    await editor.page.goto(`${editor.address}&payload=${encodeURIComponent(payload)}`);
    const timer = setTimeout(finish, 220_000);
    await finished;
    clearTimeout(timer);
    return read();
  } finally {
    await editor.stop();
  }
}
