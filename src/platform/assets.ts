// The files that are built into the same folder as every bundle. A bundler would leave them behind, so
// the library's form for bundlers has a module that holds their text in place of this one.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { PageAssets } from "../present/render/html";

export function pageAssets(): PageAssets {
  const read = (name: string): string => readFileSync(join(__dirname, name), "utf8");
  return { script: read("webview.js"), style: read("webview.css") };
}

/** What a worker thread runs: a path, or the code itself. Null where it was not built. */
export function threadScript(
  name: "thread" | "decoder",
): { script: string; isCode: boolean } | null {
  const script = join(__dirname, `${name}.js`);
  return existsSync(script) ? { script, isCode: false } : null;
}
