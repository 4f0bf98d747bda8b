// From a fresh clone: installs, builds, packages, and runs every test. Arguments go to Vitest.
import { binOf, install, node } from "./tools.mjs";

install();
node("scripts/package.mjs");
node(binOf("vitest"), "run", ...process.argv.slice(2));
