// What is said of the numbers must be as right as they are.

import { readFileSync, writeFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { estimate, formatReport, prepare, read } from "../../src";
import { mean } from "../../src/core/base/numbers";
import { allCharts } from "../../src/present";
import { rSquared } from "../../src/present/facts";
import { analyse, own } from "../analyses/support";
import { cli, scratch } from "../support/cli";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { answerOf } from "../support/sections";

const file = (name) => `test/fixtures/statements/${name}.csv`;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const paragraph = (report) => formatReport(report, "paragraph", "text");
const OUR_RULE = /[Oo]ur rule|Panel Factors' (own )?rule|[Hh]eld-out|[Uu]nseen|\bWE\b/;
const inScratch = scratch();
const SEVEN = inScratch("seven.csv");
cli(
  "simulate",
  "--factors",
  "7",
  "--series",
  "60",
  "--periods",
  "150",
  "--theta",
  "3",
  "--out",
  SEVEN,
);

describe("shares", () => {
  it.each([
    ["units", "demean"],
    ["means", "none"],
  ])("of %s.csv under %s are those of the panel that was counted", async (name, scale) => {
    const [report, usual] = [await analyse(file(name), { scale }), await analyse(file(name))];
    expect(report.count.share).toBeCloseTo(usual.count.share, 1);
    expect([codesOf(report), codesOf(usual)]).toEqual([["other-factors"], []]);
    expect(paragraph(report)).toMatch(/of the standardised series.*are other ones/);
  });

  it("raise no doubt where another scaling leaves the factors", async () => {
    expect(codesOf(await analyse(file("gaps-complete"), { scale: "demean" }))).toEqual([]);
  });

  it("and R² are over the observed cells", async () => {
    const report = await analyse(file("gaps"));
    const [panel, residuals, filled] = await Promise.all(
      ["panel", "residuals", "filled"].map((part) => prepare(file("gaps"), { part })),
    );
    const N = panel.series.length;
    for (const i of [0, N - 1]) {
      const [x, e, gap] = [panel, residuals, filled].map(({ values }) =>
        [...values].filter((_, at) => at % N === i),
      );
      const centre = mean(x.filter((_, t) => !gap[t]));
      const squares = (some, from) =>
        some.reduce((all, value, t) => all + (gap[t] ? 0 : (value - from) ** 2), 0);
      expect(rSquared(report, i, 2)).toBeCloseTo(1 - squares(e, 0) / squares(x, centre), 9);
    }
    for (const share of [report.count.share, report.factors.meanRSquared[2]])
      expect(share).toBeCloseTo(0.37, 1.4);
  });
});

describe("what is said", () => {
  it("tells the break test's ICp2 from the report's", async () => {
    const report = await analyse(file("units"), {
      methods: ["ICp2"],
      scale: "demean",
      breaks: true,
    });
    expect([report.estimates.ICp2.k, report.breaks.factors]).toEqual([4, 2]);
    expect(formatReport(report, "markdown", "breaks")).toContain(
      "can differ from the ICp2 among the methods",
    );
    expect(paragraph(report)).toContain("only weak evidence");
  });

  it("has one k, where the panel has fewer components than were asked for", async () => {
    const report = await analyse(file("units"), { k: 33 });
    expect([report.options.k, codesOf(report)]).toEqual([32, ["k-lowered"]]);
    expect(formatReport(report).replace(/\s+/g, " ")).toContain("The tables use 32 factors");
    expect(paragraph(report)).toContain("We use 32 factors");
  });

  it("of a stray percent sign is not said of the series' sizes", async () => {
    expect(paragraph(await analyse(file("one-percent-sign")))).not.toMatch(/dominate|in size/);
  });

  it("never wraps a flag from its value", () => {
    const { stdout } = cli("estimate", file("long-names"));
    const [, names] = /--exclude "([^"]*)"/.exec(stdout);
    expect(cli("estimate", file("long-names"), "--methods", "WE", "--exclude", names).status).toBe(
      0,
    );
    expect(names).not.toContain("\n");
  });

  it("of kmax is about the verdict", async () => {
    const check = async (kmax) =>
      answerOf(await analyse(SEVEN, { kmax, diagnostics: true }), "sensitivity");
    expect(await check(4)).toMatchObject({
      state: "doubt",
      finding: expect.stringMatching(/^Yes.*limit, 4.*gives 7\.$/),
    });
    expect(await check(null)).toMatchObject({
      state: "clear",
      finding: expect.stringMatching(/^No\. Our rule gives 7/),
    });
  });

  it("names no threshold that a correlation cannot pass", async () => {
    const report = await analyse(file("units"), { to: "2000-12", dependence: true, k: 1 });
    expect(report.dependence.residuals.threshold).toBeGreaterThan(1);
    expect(formatReport(report, "markdown")).toContain(
      "too few to tell whether any pair is linked",
    );
    expect(answerOf(report, "dependence").finding).not.toContain("linked");
  });

  it("of series that trend even in their changes has no count", async () => {
    const { values, ...panel } = await read(own("trends.csv"));
    const N = panel.series.length;
    for (const _ of [1, 2]) for (let at = N; at < values.length; at++) values[at] += values[at - N];
    const report = await analyse({ ...panel, values });
    expect([report.count, report.warnings[0].fixes]).toEqual([null, []]);
    expect(paragraph(report)).toMatch(/^(?!.*We use \d).*not reliable/);
  });

  it("of the dynamic methods alone is their count", async () => {
    const { verdict, estimates } = await analyse(file("units"), { methods: ["HL"] });
    expect(verdict.headline).toBe(`${estimates.HL.k} shocks by HL`);
  });
});

describe("a user who names only published methods", () => {
  it("gets a paragraph, tables and a scree plot without our rule", async () => {
    const options = {
      methods: ["bai-ng", "ED"],
      robustness: true,
      diagnostics: true,
      reliability: true,
      replications: 2,
      breaks: true,
      rotate: "varimax",
    };
    const report = await analyse(SEVEN, options);
    expect([report.recommended, report.verdict.headline, report.rotation.k]).toEqual([
      null,
      "7 factors by ICp2",
      7,
    ]);
    const notes = allCharts(report)
      .map(({ title, note }) => `${title} ${note}`)
      .join();
    for (const text of [paragraph(report), formatReport(report, "latex"), notes])
      expect(text).not.toMatch(OUR_RULE);
    expect(paragraph(report)).toMatch(
      /We use 7 factors.*ICp2 of Bai and Ng.*By ICp2, the count is.*To check ICp2/,
    );
  });

  it("hears of each repair by the method named for k", async () => {
    const run = (options) =>
      analyse("test/fixtures/defaults/season.csv", { k: "ICp2", ...options });
    const [report, undone] = [await run({}), await run({ seasonal: "none" })];
    expect(report.repairs[0].without).toBe(undone.estimates.ICp2.k);
    expect(report.repairs[0].without).not.toBe(undone.count.k);
    expect(paragraph(undone)).toContain(
      `With the seasonal means removed, ICp2 gives ${report.estimates.ICp2.k} factor`,
    );
  });
});

describe("the library", () => {
  it.each([{}, { methods: ["ED"] }, { k: "ER" }])(
    "prepares with the k that it estimates: %j",
    async (options) => {
      const [report, common] = [
        await estimate(own("trends.csv"), options),
        await prepare(own("trends.csv"), { ...options, part: "common" }),
      ];
      const k = report.options.k ?? report.count?.k ?? report.estimates.ED.k;
      expect(common.values).toEqual(
        (await prepare(own("trends.csv"), { k, part: "common" })).values,
      );
    },
  );

  it("takes a year as a number, and names options as the caller wrote them", async () => {
    const panel = await read(file("units"));
    expect((await analyse(panel, { to: 2004 })).panel.periods).toBe(60);
    await expect(analyse(panel, { abcOrders: -1 })).rejects.toThrow(/^`abcOrders` takes/);
    await expect(analyse(panel, { from: 2050 })).rejects.toThrow(/^[^-]*`from`/);
    await expect(read(own("firms.csv"))).rejects.toThrow("`value`");
  });
});

describe("the command line", () => {
  const saved = inScratch("saved.json");
  const flags = ["--methods", "WE,ICp2,ER"];
  writeFileSync(saved, cli("estimate", SEVEN, ...flags, "--json").stdout);

  it("exports one run to a folder, as the other commands print it", () => {
    const folder = inScratch("new/out");
    expect(cli("export", SEVEN, ...flags, "--out", folder).status).toBe(0);
    const held = (name) => readFileSync(`${folder}/${name}`, "utf8");
    expect(held("report.json")).toBe(readFileSync(saved, "utf8"));
    expect(held("factors.csv")).toBe(cli("factors", SEVEN).stdout);
    expect(held("chart-scree.svg")).toBe(cli("chart", SEVEN, ...flags).stdout);
    expect(held("table-estimates.tex")).toContain("\\begin{table}");
    expect([held("chart-scree.pdf").slice(0, 4), held("references.bib").slice(0, 8)]).toEqual([
      "%PDF",
      "@article",
    ]);
    expect(cli("export", `${folder}/report.json`, "--out", folder).stderr).toContain(
      "never overwritten",
    );
  });

  it("takes a saved report wherever the data are not needed", () => {
    for (const args of [
      ["estimate", "--format", "paragraph", "--k", "ER"],
      ["estimate", "--full"],
      ["chart", "--k", "2"],
    ])
      expect(cli(args[0], saved, ...args.slice(1)).stdout).toBe(
        cli(args[0], SEVEN, ...flags, ...args.slice(1)).stdout,
      );
    expect(Papa.parse(cli("factors", saved, "--k", "2").stdout).data[0]).toEqual([
      "period",
      "F1",
      "F2",
    ]);
    expect(cli("estimate", saved, "--kmax", "3")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--kmax needs the data"),
    });
    for (const command of ["prepare", "read"])
      expect(cli(command, saved).stderr).toContain("does not hold the data");
  });

  it("shows the flags that most people need, and with --full all", () => {
    const [short, full] = [[], ["--full"]].map((more) =>
      cli("estimate", "--help", ...more).stdout.match(/^ {2}--[\w-]+/gm),
    );
    expect([
      short.length <= 32,
      short.includes("  --gmm-weight"),
      full.includes("  --gmm-weight"),
    ]).toEqual([true, false, true]);
  });
});

describeWith(REFERENCE, "on real files", () => {
  const raw = (name) => shared(`data/raw/${name}.csv`);

  it("FRED-MD's report is short", () => {
    const lines = cli("estimate", raw("fredmd_2019-10")).stdout.trimEnd().split("\n");
    expect(lines.length).toBeLessThanOrEqual(50);
    expect(lines.filter((line) => line.length > 100)).toEqual([]);
    expect(lines.join(" ")).toMatch(/Removed 89 outliers.*Filled 1,095.*--full\.$/);
  });

  it("FRED-QD's paragraph cites its own paper, and gives ICp2's range for ICp2", async () => {
    const report = await analyse(raw("fredqd_2020"), {
      k: "ICp2",
      robustness: true,
      transformSeries: ["GDPC1=diff", "GDPC1=log-diff"],
    });
    const ks = report.robustness.slice(1).map(({ estimates }) => estimates.ICp2);
    expect(paragraph(report)).toContain(
      `By ICp2, the count is between ${Math.min(...ks)} and ${Math.max(...ks)}`,
    );
    expect(paragraph(report)).toContain(
      'McCracken and Ng (2021), except that we took the log difference of "GDPC1".',
    );
  });

  it("Afghanistan's R² is that of the years that it has", async () => {
    const report = await analyse(raw("wdi_gdp_growth"), { asGiven: true });
    const i = report.factors.series.findIndex((name) => /Afghanistan|AFG/.test(name));
    expect(rSquared(report, i, 2)).toBeCloseTo(0.37, 1);
  });

  it("a series that was read once is not said to repeat", async () => {
    const report = await analyse(shared("data/small/two-formats-per-firm.csv"));
    expect([
      codesOf(report).includes("read-once"),
      /repeat others/.test(paragraph(report)),
    ]).toEqual([true, false]);
  });
});
