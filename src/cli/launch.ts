#!/usr/bin/env node
// Starts the command line from V8's compiled form of it, which saves a seventh of a small run. That
// form is safe only on the Node and the platform that made it; any other compiles the source.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

export const cacheFile = join(
  __dirname,
  `commands-${process.version}-${process.platform}-${process.arch}.cache`,
);

function cache(): Buffer | undefined {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

// Node 20 optimises functions that a short run is about to finish with, at up to a seventh of its CPU
// time. Node 21's V8, 11.8, has other flags. The cache holds for one set of flags, so they come first.
if (process.versions.v8.startsWith("11.3."))
  setFlagsFromString("--interrupt-budget=600000 --no-parallel-scavenge");

const filename = join(__dirname, "commands.js");
/** Exported for the build, which makes the cache from it after a run. */
export const script = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: cache(),
});
script.runInThisContext()(require, __dirname);
