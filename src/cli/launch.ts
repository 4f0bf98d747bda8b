#!/usr/bin/env node
// What must be set before the command line's code is compiled.
import { setFlagsFromString } from "node:v8";

type Caching = { enableCompileCache?(): unknown };

// Node 20 optimises functions that a short run is about to finish with, at up to a seventh of its CPU
// time. Node 21's V8, 11.8, has other flags.
if (process.versions.v8.startsWith("11.3."))
  setFlagsFromString("--interrupt-budget=600000 --no-parallel-scavenge");
// Node has had a cache of compiled code since 22.8.
else (process.getBuiltinModule?.("node:module") as Caching | undefined)?.enableCompileCache?.();
void import("./main");
