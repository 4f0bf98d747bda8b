import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  linkSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { range } from "../../src/core/base/numbers";
import { dot } from "../../src/core/linalg/matrix";
import { commandFor } from "../../src/present/command";
import { CLI, cli, scratch } from "../support/cli";
import { describeWith } from "../support/needs";
import { awkward } from "../support/panels";
import { onPath } from "../support/path";

const inScratch = scratch();
const BASE = awkward("base");

describe("estimate", () => {
  it("prints the verdict, and nothing on standard error", () => {
    expect(cli("estimate", BASE)).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringMatching(/\n2 factors\n.*ICp2 .*≥ 7/s),
    });
  });

  it("prints the contract's JSON", () => {
    const report = JSON.parse(
      cli(
        "estimate",
        BASE,
        "--json",
        "--kmax",
        "4",
        "--methods",
        "icp2,ONATSKI,gmm-sht",
        "--seed=5",
      ).stdout,
    );
    expect(report).toMatchObject({
      formatVersion: 2,
      panel: { series: 20, periods: 72 },
      options: { kmax: 4, seed: 5, layout: "wide", scale: "standardize" },
      totalVariance: expect.closeTo((20 * 71) / 72, 10),
      recommended: null,
      warnings: [],
    });
    expect(Object.keys(report.estimates)).toEqual(["ICp2", "ED", "GMM-SHT"]);
    expect([report.eigenvalues.length, report.estimates.ICp2.curve.length]).toEqual([20, 5]);
  });

  it("says so when --out is named for another format", () => {
    const out = ["estimate", BASE, "--out", inScratch("report.html")];
    expect(cli(...out).stderr).toContain("use --format html");
    expect(cli(...out, "--format", "html").stderr).toBe("");
  });

  it("reads standard input", () => {
    const { stdout } = spawnSync(process.execPath, [CLI, "estimate", "-", "--format", "csv"], {
      input: readFileSync(BASE),
      encoding: "utf8",
    });
    expect(stdout).toContain("\nED,2,onatski");
  });

  it.each([
    [1, ["estimate", awkward("typo")], /line 14, column "s3"/],
    [1, ["estimate", awkward("short-row")], /line 31/],
    [1, ["estimate", "nowhere.csv"], /no such file/],
    [1, ["estimate", "test"], /folder/],
    [1, ["factors", awkward("noise")], /No common factor.*--k/],
    [2, [], /Give a command/],
    [2, ["count", BASE], /no command "count"/],
    [2, ["estimate"], /Give one file/],
    [2, ["estimate", BASE, "--kmax", "0"], /--kmax takes a whole number/],
    [2, ["estimate", BASE, "--kmax"], /needs a value/],
    [2, ["estimate", BASE, "--kamx", "3"], /no option "--kamx"/],
    [2, ["estimate", BASE, "--methods", "pca"], /not a method/],
    [2, ["estimate", BASE, "--format", "pdf"], /--format takes/],
    [2, ["estimate", BASE, "--format", "csv", "--part", "x"], /It has estimates/],
    [2, ["estimate", BASE, "--gmm-leave-out"], /needs groups/],
    [2, ["read", BASE, "--encoding", "klingon"], /unknown/],
    [2, ["factors", BASE, "--k", "21"], /only 20/],
    [2, ["chart", BASE, "--name", "pie"], /It has scree/],
    [2, ["simulate", "--dgp", "2"], /bai-ng design has no --dgp/],
  ])("exits %i for %j, with one line and no result", (status, args, message) => {
    const result = cli(...args);
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(result.stderr.trim()).not.toMatch(/\n\s+at /);
  });

  it.each([
    [[], "simulate"],
    [["estimate", "--full"], "GMM-BIC2"],
    [["simulate"], "--replications"],
  ])("has help for %j", (args, word) => {
    expect(cli(...args, "--help")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(word),
    });
  });

  it("gives the same report on one thread and on three", () => {
    const file = inScratch("large.csv");
    cli("simulate", "--series", "480", "--periods", "900", "--out", file);
    const run = (threads) =>
      cli(
        "estimate",
        file,
        "--json",
        "--methods",
        "all",
        "--gmm-partitions",
        "300",
        "--threads",
        threads,
      ).stdout;
    expect(run("3")).toBe(run("1"));
  });
});

describe("the other commands", () => {
  it("factors have F'F/T = I, and loadings are by series", () => {
    const [header, ...rows] = Papa.parse<string[]>(
      cli("factors", BASE, "--k", "9").stdout.trim(),
    ).data;
    const [F1, F9] = [1, 9].map((j) => Float64Array.from(rows, (cells) => Number(cells[j])));
    expect([header.length, rows[0][0]]).toEqual([10, "1920-01-01"]);
    expect([dot(F1, F1), dot(F9, F9), dot(F1, F9)]).toEqual(
      [72, 72, 0].map((value) => expect.closeTo(value, 9)),
    );
    expect(cli("factors", BASE, "--loadings").stdout).toMatch(/^series,F1,F2\ns1,/);
  });

  it("read says what it leaves out", () => {
    const { stdout, stderr } = cli("read", awkward("dead-columns"));
    expect(stdout.split("\n")[0]).toBe(`period,${range(21, 1).map((i) => `s${i}`)}`);
    expect(stderr).toContain("without any number: s22");
  });

  it.each(["bai-ng", "abc", "otter", "ahn-perez", "kapetanios"])(
    "simulate writes a seeded %s panel",
    (design) => {
      const run = (seed) =>
        cli("simulate", "--design", design, "--series", "9", "--periods", "12", "--seed", seed)
          .stdout;
      const first = run("1");
      expect(
        first
          .trim()
          .split("\n")
          .map((line) => line.split(",").length),
      ).toEqual(new Array(13).fill(10));
      expect(run("1")).toBe(first);
      expect(run("2")).not.toBe(first);
    },
  );

  it("simulate scores the methods, against q for the dynamic ones", () => {
    const { stdout } = cli(
      "simulate",
      "--design",
      "kapetanios",
      "--replications",
      "5",
      "--methods",
      "ICp2,BN07",
    );
    expect(stdout).toMatch(/ICp2 +4 +4\.00 +100\.0%\n +BN07 +2 +2\.00 +100\.0%/);
  });

  it("reliability prints its table", () => {
    expect(cli("reliability", BASE, "--replications", "3").stdout).toMatch(
      /Reliability.*k = 2.*recommended +\d+%/s,
    );
  });

  it("chart draws SVG and PNG", () => {
    expect(cli("chart", BASE).stdout).toMatch(/^<svg xmlns.*>2: .*ED.*<\/svg>\n$/s);
    cli("chart", BASE, "--name", "loadings", "--out", inScratch("loadings.png"));
    expect(readFileSync(inScratch("loadings.png"), "latin1").slice(1, 4)).toBe("PNG");
  });
});

describeWith({ "a POSIX shell": onPath("sh") }, "in a shell", () => {
  const sh = (script) =>
    spawnSync("sh", ["-c", `panel_factors() { "${process.execPath}" "${CLI}" "$@"; }; ${script}`], {
      encoding: "utf8",
    });

  it("the copied command gives the same JSON", () => {
    const file = inScratch("it's $HOME.csv");
    writeFileSync(file, readFileSync(BASE, "utf8").replaceAll(",", "\t").replace("s3", 'a, "b"'));
    writeFileSync(
      inScratch("groups.csv"),
      range(20, 1)
        .map((i) => `s${i},g${i % 5}`)
        .join("\n"),
    );
    const flags = [
      "--exclude",
      '"a, ""b""",s4',
      "--delimiter",
      "tab",
      "--na",
      "-999",
      "--kmax",
      "40",
      "--med-rate",
      "1/3",
      "--abc-paper",
      "--gmm-groups",
      inScratch("groups.csv"),
    ];
    const first = cli("estimate", file, "--json", "--diagnostics", ...flags).stdout;
    const report = JSON.parse(first);
    // As the editor does, which knows the folder.
    report.requested.gmmGroups.file = inScratch("groups.csv");
    expect(sh(commandFor(report, file, "posix").replace("-", "_")).stdout).toBe(first);
  });

  it("an export never overwrites the input, under any name", () => {
    const input = inScratch("input.csv");
    copyFileSync(BASE, input);
    symlinkSync(input, inScratch("soft.csv"));
    linkSync(input, inScratch("hard.csv"));
    for (const out of ["input.csv", "soft.csv", "hard.csv"]) {
      expect(cli("estimate", input, "--format", "csv", "--out", inScratch(out))).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("is the input"),
      });
    }
    expect(readFileSync(input)).toEqual(readFileSync(BASE));
  });

  it("a write that runs out of room leaves what was there", () => {
    const out = inScratch("kept.html");
    writeFileSync(out, "before");
    const before = readdirSync(dirname(out));
    expect(
      sh(`ulimit -f 8; panel_factors estimate ${BASE} --format html --out "${out}"`),
    ).toMatchObject({ status: 1, stderr: expect.stringContaining("Cannot write") });
    expect([readFileSync(out, "utf8"), readdirSync(dirname(out))]).toEqual(["before", before]);
  });

  it.runIf(existsSync("/dev/full"))("a full disk is named", () => {
    expect(cli("estimate", BASE, "--out", "/dev/full")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("disk is full"),
    });
  });

  it("a closed pipe is no error", () => {
    expect(sh("panel_factors simulate --periods 5000 | head -c 6")).toMatchObject({
      stdout: "period",
      stderr: "",
    });
  });
});
