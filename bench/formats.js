// Reads a file with the library, or with SheetJS alone. It prints the CPU seconds of the reading, and the
// longest that the event loop had to wait.
const [file, reader] = process.argv.slice(2);
const library = require(reader === "sheetjs" ? "../dist/sheetjs.js" : "../dist/index.js");

async function main() {
  const start = process.cpuUsage();
  let last = performance.now();
  let stall = 0;
  const tick = () => {
    stall = Math.max(stall, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(tick, 1);
  if (reader === "sheetjs")
    library.read(require("node:fs").readFileSync(file), { dense: true, cellText: false });
  else await library.read(file);
  tick();
  clearInterval(timer);
  const { user, system } = process.cpuUsage(start);
  console.log((user + system) / 1e6, stall / 1000);
}

void main();
