// Runs inside the extension host: reads a large file, and times the longest stall meanwhile.
import * as vscode from "vscode";
import { Computer } from "../src/extension/computer";

export async function run(): Promise<{ read: number; stall: number }> {
  const [file] = await vscode.workspace.findFiles("*.csv");
  const extension = vscode.extensions.getExtension("panel-factors.panel-factors");
  const computer = new Computer(file, `${extension?.extensionPath}/dist/engine.js`);
  // The host's own start-up is not to be counted.
  await new Promise((settled) => setTimeout(settled, 8000));
  const start = performance.now();
  let last = start;
  let stall = 0;
  const timer = setInterval(() => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  }, 1);
  const onProgress = (stage: string): void => {
    if (stage.startsWith("Reading")) return;
    clearInterval(timer);
    computer.engine.stop();
  };
  await computer.run({}, new AbortController().signal, { onProgress }).catch(() => {});
  return { read: (last - start) / 1000, stall: stall / 1000 };
}
