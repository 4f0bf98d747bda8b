import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, copyFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { afterEach, describe, expect, it } from "vitest";
import { estimate, InputError, simulate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { Engine, Stopped } from "../../src/engine/client";
import { fileSource } from "../../src/platform/files";
import { readPanel } from "../../src/reader/read";
import { scratch } from "../support/cli";
import { awkward } from "../support/panels";

const SCRIPT = resolve("dist/engine.js");
const ENDLESS = { methods: ["all"], diagnostics: true, reliability: true, replications: 100_000 };
const engine = new Engine(SCRIPT);
const panel = simulate({ series: 90, periods: 800 });
panel.values[7] = NaN;
afterEach(() => engine.stop());

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

const expectGone = (pid) => expect.poll(() => isAlive(pid), { timeout: 30_000 }).toBe(false);

describe("the child process", () => {
  it("gives the library's report", async () => {
    await engine.load(panel);
    expect(await engine.run({ kmax: 5 })).toEqual(await estimate(panel, { kmax: 5 }));
  });

  it.each([
    "Preparing",
    "Filling",
    "Computing eigenvalues",
    "Alessi",
    "Kapetanios",
    "Ahn-Perez",
    "Dynamic",
    "Varying kmax",
    "Rolling",
    "Simulating",
  ])("is gone after a cancel at the stage %s", async (wanted) => {
    await engine.load(panel);
    const { pid } = engine;
    await expect(
      engine.run(ENDLESS, { onProgress: (stage) => stage.startsWith(wanted) && engine.stop() }),
    ).rejects.toBeInstanceOf(Stopped);
    await expectGone(pid);
  });

  it("can be cancelled while the panel is on its way", async () => {
    const loading = engine.load(panel);
    engine.stop();
    await expect(loading).rejects.toBeInstanceOf(Stopped);
    expect(engine.hasPanel).toBe(false);
  });

  it("fails the request if it is killed, and the next one works", async () => {
    await engine.load(panel);
    const onProgress = (stage) =>
      stage.startsWith("Kapetanios") && process.kill(engine.pid ?? NaN, "SIGKILL");
    await expect(engine.run(ENDLESS, { onProgress })).rejects.toThrow(
      /stopped unexpectedly.*Run again/,
    );
    expect(engine.hasPanel).toBe(false);
    await engine.load(panel);
    expect((await engine.run({})).recommended?.k).toBe(3);
  });

  it("answers only the last of ten quick reruns, in the same process", async () => {
    await engine.load(panel);
    const { pid } = engine;
    await new Promise((started) =>
      engine
        .run(ENDLESS, { onProgress: (stage) => stage.startsWith("Simulating") && started(stage) })
        .catch(() => {}),
    );
    const runs = await Promise.allSettled(range(10, 1).map((kmax) => engine.run({ kmax })));
    expect(runs.map((run) => run.status === "fulfilled" && run.value.options.kmax)).toEqual([
      ...new Array(9).fill(false),
      10,
    ]);
    expect(engine.pid).toBe(pid);
  });

  it("passes on an error, and carries on", async () => {
    await engine.load(panel);
    await expect(engine.run({ from: "800" })).rejects.toBeInstanceOf(InputError);
    expect((await engine.run({ from: "701" })).panel.periods).toBe(100);
  });

  it("ends in mid-run when its parent is killed", async () => {
    const parent = spawn(process.execPath, [
      "-e",
      `const child = require("node:child_process").fork(${JSON.stringify(SCRIPT)}, { execArgv: [], serialization: "advanced" });
       const { values, ...panel } = require("./dist/index.js").simulate();
       const progress = (_, stage) => stage.startsWith("Simulating") && console.log(String(child.pid));
       const channel = { post: (message) => child.send(message), on: (listener) => child.on("message", listener) };
       import("birpc").then(async ({ createBirpc }) => {
         const calls = createBirpc({ progress, partial() {} }, channel);
         await calls.hold({ values });
         await calls.take(panel);
         await calls.run(1, ${JSON.stringify(ENDLESS)}, { costly: new Map(), isSparing: false });
       });`,
    ]);
    const pid = Number.parseInt(String(await once(parent.stdout, "data")), 10);
    expect(isAlive(pid)).toBe(true);
    parent.kill("SIGKILL");
    await expectGone(pid);
  });
});

describe("a file that does not hold still", () => {
  const inScratch = scratch();

  it.each([
    ["changed", (file) => appendFileSync(file, "\n"), /changed while it was being read/],
    ["deleted", (file) => rmSync(file), /no such file/],
  ])("is an error if it is %s once reading has begun", async (name, disturb, message) => {
    const file = inScratch(`${name}.csv`);
    copyFileSync(awkward("base"), file);
    const source = await fileSource(file);
    disturb(file);
    await expect(readPanel(source)).rejects.toThrow(message);
  });

  it("stops being read when the pause rejects", async () => {
    const pause = () => Promise.reject(new Stopped());
    await expect(
      readPanel(await fileSource(awkward("base")), {}, { pause }),
    ).rejects.toBeInstanceOf(Stopped);
  });
});
