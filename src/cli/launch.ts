#!/usr/bin/env node
// What must be set before the command line's code is compiled.
import Module from "node:module";
import { setFlagsFromString } from "node:v8";

// Node 20 optimises functions that a short run is about to finish with, at up to a seventh of its CPU
// time. Node 21's V8, 11.8, has other flags.
if (process.versions.v8.startsWith("11.3."))
  setFlagsFromString("--interrupt-budget=600000 --no-parallel-scavenge");
// Since Node 22.8.
(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
void import("./main");
