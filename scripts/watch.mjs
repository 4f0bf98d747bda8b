// Builds, and builds again whenever a source changes. A build that fails waits for the next change.
import { spawnSync } from "node:child_process";
import { watch } from "node:fs";

/** One save, or one checkout, changes several files. */
const SETTLE_MS = 100;
let timer;

function build() {
  const { status } = spawnSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  console.log(`${status === 0 ? "Built dist" : "The build failed"}. Waiting for a change.`);
}

for (const folder of ["src", "webview", "media"]) {
  watch(folder, { recursive: true }, (_, file) => {
    // The build itself writes these.
    if (file?.includes("generated")) return;
    clearTimeout(timer);
    timer = setTimeout(build, SETTLE_MS);
  });
}
build();
