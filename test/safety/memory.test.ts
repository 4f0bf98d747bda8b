// What cannot be counted is refused before its memory is taken, and by the right limit's name.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { range } from "../../src/core/base/numbers";
import { CLI, cli, scratch } from "../support/cli";
import { awkward } from "../support/panels";
import { iso, text, x } from "../support/tables";

const inScratch = scratch();
const MOST_MB = 250;

/** Runs the command line after `before` in a shell, and gives its peak memory too. */
function measured(before, args) {
  const [probe, temporary] = [inScratch("peak.cjs"), inScratch("tmp")];
  mkdirSync(temporary, { recursive: true });
  // The peak that the system gives for a process counts what its parent held before the fork.
  writeFileSync(
    probe,
    `const fs = require("fs");
    process.on("exit", () => fs.writeSync(3, /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status"))[1]));`,
  );
  const script = `${before} "${process.execPath}" --require "${probe}" "${CLI}" ${args}`;
  const { output } = spawnSync("sh", ["-c", script], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    env: { ...process.env, TMPDIR: temporary, NODE_DISABLE_COMPILE_CACHE: "1" },
  });
  expect(readdirSync(temporary)).toEqual([]);
  return { stdout: output[1], stderr: output[2], megabytes: Number.parseInt(output[3], 10) / 1024 };
}

/** Each firm is seen on `length` days, `step` days apart, and starts a day after the one before. */
const staggered = (firms, length, step, start = (i) => i) =>
  text(
    "firm,date,y",
    range(firms).flatMap((i) =>
      range(length).map((t) => `f${i},${iso(1990, 0, 1 + start(i) + step * t)},${x(t, i)}`),
    ),
  );

describe.runIf(process.platform === "linux")("the command line", () => {
  it("refuses standard input past the limit without holding it", () => {
    const { stderr, megabytes } = measured("yes 1,2,3 | head -c 1100000000 |", "read -");
    expect(stderr).toContain("standard input: the file is past the limit of 1 GiB");
    expect(megabytes).toBeLessThan(MOST_MB);
  });

  it("reads a pipe that is too long to hold as it reads the file", () => {
    const file = inScratch("long.csv");
    cli("simulate", "--series", "50", "--periods", "80000", "--out", file);
    const counted = "--methods ED --format csv --part eigenvalues";
    const { stdout } = measured(`cat "${file}" |`, `estimate - ${counted}`);
    expect(stdout).toBe(measured("", `estimate "${file}" ${counted}`).stdout);
    expect(stdout.split("\n").length).toBeGreaterThan(15);
  });

  it.each([1, 40])(
    "refuses a long file whose series are each seen 5 times, %i days apart",
    (step) => {
      const file = inScratch("sparse.csv");
      writeFileSync(file, staggered(6800, 5, step));
      const { stderr, megabytes } = measured("", `estimate "${file}"`);
      expect(stderr).toMatch(/6,800 series .* seen in a quarter of .* periods.*--every/);
      expect(megabytes).toBeLessThan(MOST_MB);
    },
  );

  it("names ulimit -v where that is what runs out, and a way round it", () => {
    const under = (before) =>
      measured(`ulimit -v 4000000; ${before}`, `estimate ${awkward("base")}`);
    const { stderr } = under("");
    expect(stderr).toContain("3,906 MB of address space (ulimit -v)");
    expect(under(/NODE_OPTIONS=[\w-]+/.exec(stderr)[0]).stdout).toContain("2 factors");
  });
});

describe("a sparse long file", () => {
  const bytes = staggered(3600, 8, 1, (i) => (i < 20 ? 0 : i));

  it("can still be read, and counted over fewer periods", async () => {
    await expect(estimate(bytes)).rejects.toThrow("seen in a quarter");
    expect((await read(bytes)).series).toHaveLength(3600);
    const report = await estimate(bytes, { to: "1990-01-08", methods: ["ER"] });
    expect(report.panel).toEqual({ series: 20, periods: 8 });
  });

  it("is counted where its firms only end their years on different days", async () => {
    const rows = range(3000).flatMap((i) =>
      range(14).map((t) => `f${i},${iso(1990 + t, 0, 1 + (i % 360))},${x(t, i)}`),
    );
    const report = await estimate(text("firm,date,y", rows), { methods: ["ER"], asGiven: true });
    expect(report.panel).toEqual({ series: 3000, periods: 14 });
  });
});
