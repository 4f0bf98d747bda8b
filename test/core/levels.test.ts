// Files in levels: the rule "stationary", lower frequencies, and what their preparation must not get wrong.
import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { formatReport, read } from "../../src";
import { cumulate } from "../../src/core/analyses/levels/trends";
import { range, sum } from "../../src/core/base/numbers";
import { untouched } from "../../src/core/counted/preparations";
import { rowsOf } from "../../src/core/linalg/matrix";
import { aggregated } from "../../src/core/prepare/aggregate";
import { analyse, panelOf } from "../analyses/support";
import { cli } from "../support/cli";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { awkward, codesOf, expectClose, noise, periodRows, warningOf } from "../support/panels";

const STATIONARY = { transform: "stationary" };
const small = (name) => `test/fixtures/small/${name}`;
const codesIn = ({ data }) => data.series.flatMap(({ code, dropped }) => (dropped ? [] : code));
const kindsIn = (report) => [...new Set(codesIn(report))];

const T = 240;
const walks = (count, seed) => rowsOf(noise(count, T, seed)).map(cumulate);
const fromSeries = (series, periods?) =>
  panelOf(
    range(series[0].length).map((t) => series.map((x) => x[t])),
    periods,
  );
const prices = (starts, seed = 1) =>
  walks(starts.length, seed).map((x, i) => x.map((value) => starts[i] * Math.exp(0.03 * value)));
const yields = (count) => walks(count, 12).map((x) => x.map((value) => 6 + 0.1 * value));
const day = (n) => new Date(Date.UTC(2023, 0, 2 + n)).toISOString().slice(0, 10);
const weekdays = (from, count) =>
  range(2 * count, from)
    .filter((n) => n % 7 < 5)
    .slice(0, count)
    .map(day);

describe("the rule", () => {
  it.each([
    ["share prices, cheap ones too", prices([4, 9, 35, 60, 80, 120, 150, 300, 700, 45]), [5]],
    ["indices that start at 100", prices(range(10).map(() => 100)), [5]],
    ["exchange rates", prices([0.6, 0.9, 1.3, 1.5, 7, 9, 18, 110, 1200, 4]), [5]],
    ["yields", yields(10), [2]],
    ["survey scores about 100", walks(20, 3).map((x) => x.map((value) => 100 + 2 * value)), [2]],
    ["balances", walks(10, 4), [2]],
    ["returns", rowsOf(noise(10, T)), [1]],
    [
      "quantities whose growth wanders",
      walks(10, 5).map((x) => cumulate(x).map((value) => 500 * Math.exp(value / 3000))),
      [6],
    ],
  ])("treats %s alike", async (_, series, codes) => {
    expect(kindsIn(await analyse(fromSeries(series), STATIONARY))).toEqual(codes);
  });

  const mixed = fromSeries([
    ...prices([200, 900, 5000]),
    ...yields(2),
    ...walks(1, 6),
    ...rowsOf(noise(2, T)),
  ]);

  it("chooses for each series of a mixed panel, and says what and that it is ours", async () => {
    const report = await analyse(mixed, STATIONARY);
    expect(codesIn(report)).toEqual([5, 5, 5, 2, 2, 2, 1, 1]);
    expect(warningOf(report, "made-stationary").message).toMatch(
      /log differences of 3 series.*our own rule/,
    );
    expect(formatReport(report, "paragraph")).toMatch(
      /the level of "s7" and "s8".*not by a unit-root test/,
    );
  });

  it("gives way to a choice for one series, and to a file's codes", async () => {
    expect(codesIn(await analyse(mixed, { ...STATIONARY, transformSeries: ["s1=diff"] }))[0]).toBe(
      2,
    );
    const codes = [2, 2, 2, 2, 2, 2, 2, 1];
    expect(codesIn(await analyse({ ...mixed, codes }, STATIONARY))).toEqual(codes);
  });

  it("leaves a stationary panel's report as it is", async () => {
    const [plain, asked] = [
      await analyse(awkward("base")),
      await analyse(awkward("base"), STATIONARY),
    ];
    expect({ ...asked, options: null, requested: null }).toEqual({
      ...plain,
      options: null,
      requested: null,
    });
  });

  it("brings PANIC's answer, and factors that can be summed back to levels", async () => {
    expect((await analyse(awkward("levels"), STATIONARY)).levels).toMatchObject({ factors: 2 });
    const column = (...flags) =>
      cli("factors", awkward("levels"), "--transform", "stationary", ...flags)
        .stdout.trim()
        .split("\n")
        .slice(1)
        .map((line) => +line.split(",")[1]);
    expectClose(column("--summed"), cumulate(Float64Array.from(column())), 1e-12, 1);
    expect(cli("factors", awkward("base"), "--summed").stderr).toContain(
      "--summed is for the factors of changes",
    );
  });
});

it("pct-change gives simple returns", async () => {
  const series = prices([10, 20, 30, 40]);
  const returns = series.map((x) => x.subarray(1).map((value, t) => value / x[t] - 1));
  const [taken, given] = [
    await analyse(fromSeries(series), { transform: "pct-change", scale: "none" }),
    await analyse(fromSeries(returns), { scale: "none" }),
  ];
  expectClose(taken.eigenvalues, given.eigenvalues, 1e-10);
});

describe("a lower frequency", () => {
  const lower = (panel, steps) => aggregated(panel, untouched(steps));
  const counting = (periods) => fromSeries([periods.map((_, t) => t + 1)], periods);
  const months = range(14, 1).map(
    (m) => `${2000 + Math.floor(m / 12)}-${String((m % 12) + 1).padStart(2, "0")}`,
  );

  it.each([
    ["last", [5, 8, 11, 14]],
    ["mean", [4, 7, 10, 13]],
    ["sum", [12, 21, 30, 39]],
  ])("takes the %s of each whole quarter, and notes the one left out", (aggregate, values) => {
    const { panel, warnings } = lower(counting(months), { every: "quarter", aggregate });
    expect([panel.periods, [...panel.values]]).toEqual([
      ["2000Q2", "2000Q3", "2000Q4", "2001Q1"],
      values,
    ]);
    expect(warnings[0].message).toContain("covers only in part: 2000Q1");
  });

  it.each([
    ["month", 0, 65, ["2023-01", "2023-02", "2023-03"]],
    ["month", 9, 57, ["2023-02"]],
    ["week", 2, 14, ["2023-01-09", "2023-01-16"]],
    ["year", 0, 300, ["2023"]],
  ])("keeps the whole %ss of weekdays from day %i", (every, from, count, periods) => {
    expect(
      lower(counting(weekdays(from, count)), { every, aggregate: "last" }).panel.periods,
    ).toEqual(periods);
  });

  it("counts a series' part of a period as missing", () => {
    const panel = fromSeries(
      [months.map((_, t) => (t < 13 ? 1 : NaN)), months.map(() => 1)],
      months,
    );
    expect(periodRows(lower(panel, { every: "quarter", aggregate: "sum" }).panel).at(-1)).toEqual([
      NaN,
      3,
    ]);
  });

  const daily = fromSeries(prices(range(8, 1).map((i) => 40 * i)), weekdays(0, T));

  it("takes the last value of prices unasked, and says so", async () => {
    const report = await analyse(daily, { every: "week", transform: "log-diff" });
    expect([report.panel.periods, report.data.aggregation]).toEqual([
      47,
      { every: "week", method: "last" },
    ]);
    expect(formatReport(report, "paragraph")).toContain("We took the last value of each week.");
  });

  it("asks about returns, and refuses a higher frequency", async () => {
    await expect(analyse(awkward("base"), { every: "quarter" })).rejects.toThrow(
      /aggregate: "sum".*aggregate: "mean"/,
    );
    await expect(analyse(awkward("base"), { every: "week" })).rejects.toThrow("is monthly");
  });

  it("is offered for quarterly series among monthly ones, and keeps them", async () => {
    const file = small("quarterly-among-monthly.csv");
    const { options } = warningOf(await analyse(file, STATIONARY), "sparse-series").fixes[0];
    const { panel, data } = await analyse(file, { ...STATIONARY, ...options });
    expect([options, panel.series, data.filled]).toEqual([{ every: "quarter" }, 12, 0]);
  });

  it("is offered for observed series of another frequency, whichever is the higher", async () => {
    const steps = { transform: "log-diff", k: 1 };
    const first = periodRows(daily).map(([price]) => Math.log(price));
    const returns = {
      series: ["r"],
      periods: daily.periods,
      values: [first.map((x, t) => (t ? x - first[t - 1] : 0))],
    };
    const weekly = lower(fromSeries(returns.values, daily.periods), {
      every: "week",
      aggregate: "sum",
    }).panel;
    const observed = { series: ["r"], periods: weekly.periods, values: [[...weekly.values]] };
    const [fix] = warningOf(await analyse(daily, { ...steps, observed }), "no-observed").fixes;
    const { rSquared } = (await analyse(daily, { ...steps, observed, ...fix.options })).observed
      .series[0];
    const asked = { ...steps, observed: returns, every: "week" };
    const [how] = warningOf(await analyse(daily, asked), "no-observed").fixes;
    expect(how.options).toEqual({ observedAggregate: "sum" });
    expect(
      (await analyse(daily, { ...asked, ...how.options })).observed.series[0].rSquared,
    ).toBeCloseTo(rSquared, 10);
  });
});

describe("preparation", () => {
  it("leaves out the change across absent years, in the count and in PANIC", async () => {
    const report = await analyse(small("years-absent.csv"), { transform: "log-diff" });
    expect([report.count.k, report.panel.periods]).toEqual([0, 46]);
    expect(warningOf(report, "absent-periods").message).toContain("between 1979 and 1996");
    const years = range(T).map((t) => `${1700 + t + (t < 100 ? 0 : 30)}`);
    const pooled = async (jump) => {
      const series = walks(20, 7).map((x, i) =>
        x.map((value, t) => value + (t < 100 ? 0 : jump * i)),
      );
      return (await analyse(fromSeries(series, years), { k: 1 })).levels.pooled;
    };
    expect(await pooled(50)).toBeCloseTo(await pooled(0), 8);
  });

  it("bridges weekends and a long holiday", async () => {
    const periods = weekdays(0, T + 7).filter((_, t) => t < 20 || t >= 27);
    const report = await analyse(fromSeries(prices([40, 80, 120, 500]), periods), {
      transform: "log-diff",
    });
    expect([report.panel.periods, codesOf(report).includes("absent-periods")]).toEqual([
      T - 1,
      false,
    ]);
  });

  it("takes a later start that keeps far more, or offers it first", async () => {
    const [first] = (await analyse(small("few-long-series.csv"), { asGiven: true })).warnings;
    expect([first.code, first.fixes[0].options]).toEqual(["later-start", { from: "1970" }]);
    expect((await analyse(small("few-long-series.csv"))).panel).toEqual({
      series: 30,
      periods: 50,
    });
  });

  it("does not apply another program's codes", async () => {
    const report = await analyse(small("other-code-scheme.xlsx"), STATIONARY);
    expect([report.panel.series, report.count.k, report.warnings[0].code]).toEqual([
      24,
      1,
      "unfit-codes",
    ]);
    const negative = { ...fromSeries(rowsOf(noise(6, T))), codes: [5, 5, 5, 5, 2, 2] };
    expect(warningOf(await analyse(negative), "unfit-codes").message).toContain("often negative");
  });
});

describeWith(REFERENCE, "real files", () => {
  it.each([
    ["sp500_prices_2024-2025.csv", 5, 2],
    ["treasury_daily_2000.csv", 2, 3],
    ["treasury_h15_cmt.csv", 2, 3],
    ["eurostat_irt_lt_mcby_m.tsv", 2, 1],
    ["semicolon_oecd_LTrate.csv", 2, 1],
    ["french_49_Industry_Portfolios_201512.CSV", 1, 1],
    ["wdi_gdp_growth.csv", 1, 1],
  ])("%s gets code %i throughout, and %i factors", async (name, code, k) => {
    const report = await analyse(shared(`data/raw/${name}`), STATIONARY);
    expect([kindsIn(report), report.count.k]).toEqual([[code], k]);
  });

  it.each([
    ["fredmd_2019-10", 9, 116, 117],
    ["fredmd_2023-12", 6, 112, 114],
    ["fredqd_2020", 7, 230, 224],
  ])(
    "%s without its codes gets %i factors, and mostly McCracken and Ng's steps",
    async (name, k, differences, logs) => {
      const { codes, ...panel } = await read(shared(`data/raw/${name}.csv`));
      const { count, data } = await analyse(panel, { ...STATIONARY, asGiven: true });
      const agree = (test) =>
        sum(data.series.map(({ code }, i) => +(test(code) === test(codes[i]))));
      expect([
        count.k,
        agree((code) => code !== 1 && code !== 4),
        agree((code) => code >= 4),
      ]).toEqual([k, differences, logs]);
    },
  );

  it("each get a count, if they can be read and have 20 periods", async () => {
    const files = readdirSync(shared("data"), { recursive: true, encoding: "utf8" }).filter(
      (file) =>
        /^(formats|small|awkward)[\\/]|grunfeld/.test(file) &&
        !/expected|short-row|typo/.test(file),
    );
    for (const file of files) {
      const path = shared(`data/${file}`);
      const report = await analyse(path, STATIONARY).catch(({ question }) =>
        analyse(path, { ...STATIONARY, value: question.choices[0].value }),
      );
      if (report.data.periodsRead >= 20) expect(report.count?.of, file).toBe("panel");
    }
  });

  it("keep GDP among the nowcast's monthly series once they are quarters", async () => {
    const file = shared("data/formats/nyfed_nowcast_2016-06-29.xls");
    const fix = (await analyse(file, STATIONARY)).warnings.find(
      ({ fixes }) => fixes?.[0].options.every,
    ).fixes[0];
    const { factors, data } = await analyse(file, { ...STATIONARY, ...fix.options });
    expect(factors.series).toContain("GDPC1");
    expect(data.periods.at(-1)).toBe("2016Q1");
  });
});
