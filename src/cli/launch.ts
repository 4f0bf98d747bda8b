#!/usr/bin/env node
// Starts the command line from V8's compiled form of it, which saves a seventh of a small run. V8
// rejects a cache made by another version of Node, and then compiles the source as usual.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

function cache(): Buffer | undefined {
  try {
    return readFileSync(join(__dirname, "commands.cache"));
  } catch {
    return undefined;
  }
}

const filename = join(__dirname, "commands.js");
/** Exported for the build, which makes the cache from it after a run. */
export const script = new Script(
  `(function (require, __dirname) {${readFileSync(filename, "utf8")}\n})`,
  { filename, cachedData: cache() },
);
script.runInThisContext()(require, __dirname);
