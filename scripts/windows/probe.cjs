// What the Windows check has to do from inside Windows. Usage: node probe.cjs NAME ARGS...
const { spawn, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { dirname } = require("node:path");

const cli = (args) =>
  spawn(process.execPath, ["dist/cli.js", ...args], { stdio: "inherit" }).on("exit", process.exit);

/** libuv's UV_FS_O_EXLOCK, which shares a file with no one. */
const EXCLUSIVE = 0x10000000;

const PROBES = {
  async library(file) {
    const { estimate, formatReport, prepare, read, simulate } = require("./dist/index.js");
    const report = await estimate(await read(file), { methods: ["all"] });
    console.log(formatReport(report, "json"), formatReport(report, "latex"));
    console.log((await prepare(simulate({ factors: 2 }), { part: "residuals" })).values.join());
  },

  /** As a virus scanner: holds `file` until a moment after the command has begun to write beside it. */
  scanner(file, ...args) {
    const held = fs.openSync(file, "r");
    const watch = setInterval(() => {
      if (!fs.readdirSync(dirname(file)).some((name) => name.endsWith(".tmp"))) return;
      clearInterval(watch);
      setTimeout(() => fs.closeSync(held), 300);
    }, 5);
    cli(args);
  },

  locked(file, ...args) {
    fs.openSync(file, EXCLUSIVE);
    cli(args);
  },

  cmd(line) {
    process.env.PATH = `${dirname(process.execPath)};${process.env.PATH}`;
    process.exit(spawnSync(line, { shell: true, stdio: "inherit" }).status ?? 1);
  },
};

const [name, ...args] = process.argv.slice(2);
PROBES[name](...args);
