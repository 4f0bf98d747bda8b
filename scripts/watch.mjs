// Builds, and builds again whenever a source changes. A build that fails waits for the next change.
import { spawnSync } from "node:child_process";
import { watch } from "chokidar";

/** One save, or one checkout, changes several files. */
const SETTLE_MS = 100;
let timer;

function build() {
  const { status } = spawnSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  console.log(`${status === 0 ? "Built dist" : "The build failed"}. Waiting for a change.`);
}

// The build itself writes the generated folders.
watch(["src", "webview", "media"], { ignored: /generated/, ignoreInitial: true })
  .on("all", () => {
    clearTimeout(timer);
    timer = setTimeout(build, SETTLE_MS);
  })
  .on("ready", build);
