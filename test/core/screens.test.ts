import { describe, expect, it } from "vitest";
import { estimate, simulate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { inlineRunner } from "../../src/core/base/tasks";
import { isDoubt } from "../../src/core/data/warning";
import { findPadding } from "../../src/core/prepare/repairs/padding";
import { SEEDS, trial } from "../../studies/trials";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { awkward, codesOf, expectClose, periodRows, warningOf } from "../support/panels";

const small = (name) => `test/fixtures/small/${name}.csv`;
const count = (data, options = {}) => estimate(data, { methods: ["WE"], ...options });
const given = (data, options = {}) => count(data, { asGiven: true, ...options });
const days = (T) =>
  range(T).map((t) => new Date(Date.UTC(2021, 0, 4 + t)).toISOString().slice(0, 10));

describe("what passes for a factor in data as given", () => {
  it.each([
    [
      "covid-quarters",
      {},
      "few-periods",
      "(2020:Q2 to 2020:Q3) make 63% of component 2",
      { omit: ["2020Q2..2020Q3"] },
    ],
    ["seasonal", {}, "seasonal", "by month", { seasonal: "means" }],
    [
      "levels-beside-growth",
      {},
      "trending-series",
      "LEVEL1, LEVEL2, LEVEL3 and LEVEL4",
      { exclude: ["LEVEL1", "LEVEL2", "LEVEL3", "LEVEL4"] },
    ],
    [
      "padded-dead-stocks",
      { transform: "log-diff" },
      "padded-series",
      "10 series",
      { padded: "missing" },
    ],
  ])(
    "is found in %s, and each remedy leaves one factor",
    async (name, options, code, words, remedy) => {
      const report = await given(small(name), options);
      const found = warningOf(report, code);
      expect(found.plain).toContain(words);
      expect(found.plain).toMatch(
        /: (still )?1 factor, (but|and) ICp2, ED, ER and GR go from \d to 1\.$/,
      );
      expect(found.message).toMatch(/--[a-z]/);
      expect(found.fixes[0].options).toEqual(remedy);
      const isChanged = report.recommended.k !== 1;
      expect([isDoubt(found), report.verdict.confidence === "high"]).toEqual([true, !isChanged]);
      for (const fix of found.fixes) {
        const mended = await given(small(name), { ...options, ...fix.options });
        expect(mended.verdict.headline).toBe("1 factor");
        expect(codesOf(mended)).not.toContain(code);
      }
    },
  );

  it.each([
    ["weekday", days(210), (t) => t % 7],
    ["quarter", range(80).map((t) => `${2000 + (t >> 2)}Q${(t % 4) + 1}`), (t) => t % 4],
  ])("includes a pattern by %s", async (kind, periods, seasonOf) => {
    const panel = { ...simulate({ series: 30, periods: periods.length, factors: 1 }), periods };
    panel.values = panel.values.map(
      (value, at) => value + (seasonOf(Math.floor(at / 30)) ? 0 : 3 * Math.sin(at % 30)),
    );
    const report = await given(panel);
    expect([report.recommended.k, warningOf(report, "seasonal").otherCount]).toEqual([2, 1]);
    expect((await count(panel)).data.seasons).toBe(kind);
  });

  it("is never highly confident if the complete series give another count", async () => {
    // The second factor moves only the series that enter late.
    const rows = periodRows(simulate({ series: 60, periods: 200, factors: 1 })).map((cells, t) =>
      cells.map((value, i) =>
        i < 30 ? value : t < 60 ? NaN : value + 2 * Math.sin(t * t) * Math.cos(i),
      ),
    );
    const report = await count(rows);
    expect(report.recommended.probabilities[2]).toBeGreaterThan(0.9);
    expect(report.verdict.confidence).toBe("medium");
    expect(warningOf(report, "fill-matters").plain).toContain("30 complete series alone: 1 factor");
  });

  it("is seldom seen in clean panels", async () => {
    const trials = await inlineRunner.map(
      trial,
      { family: "Broad", seed: SEEDS.fresh, methods: ["WE"] },
      150,
      0,
    );
    const screens = ["few-periods", "seasonal", "trending-series", "padded-series"];
    expect(
      trials.filter(({ warnings }) => warnings.some((code) => screens.includes(code))).length,
    ).toBeLessThan(15);
    expect(trials.filter(({ contested }) => contested.length).length).toBeLessThan(5);
  });
});

describe("padding", () => {
  const live = range(30).map((t) => 10 + Math.sin(t));
  const run = (value, length = 12) => new Array(length).fill(value);
  const found = (...parts) => findPadding(Float64Array.from(parts.flat()));

  it("spares the last price, but no zero", () => {
    expect(found(live, run(7))).toEqual([[31, 42]]);
    expect(found(run(0), live, run(0))).toEqual([
      [0, 12],
      [42, 54],
    ]);
    expect(found(run(7, 6), [NaN, NaN], run(7, 6), live)).toEqual([[0, 13]]);
  });

  it("is not a rate that often stands still, a short run, or a constant", () => {
    expect([
      found(run(1), run(2), run(3), run(0.25, 20)),
      found(live, run(7, 4)),
      found(run(7)),
    ]).toEqual([[], [], []]);
  });
});

describe("the remedies", () => {
  it("leave out ranges and single periods, in any spelling", async () => {
    const { data, panel } = await count(small("covid-quarters"), {
      omit: ["2020-04..2020-09", "2019"],
    });
    expect([data.omitted, panel.periods]).toEqual([["2019Q1..2019Q4", "2020Q2..2020Q3"], 74]);
  });

  it("transform single series, whose names may hold commas", async () => {
    const panel = simulate({ series: 5, periods: 40, factors: 1 });
    panel.series[1] = "Korea, Rep.";
    const { data } = await count(panel, { transformSeries: ["Korea", "Rep.=diff", "S3=diff"] });
    expect(data.series.map(({ code }) => code)).toEqual([1, 2, 2, 1, 1]);
  });

  it.each([
    [{ omit: ["spring"] }, /`omit`: "spring" holds no period/],
    [{ omit: ["1800..1801"] }, /holds no period/],
    [{ transformSeries: ["s1=sqrt"] }, /`transformSeries`: write "s1=sqrt"/],
    [{ transformSeries: ["s99=diff"] }, /nothing is named "s99"/],
    [{ seasonal: "means", to: "1921" }, /seasonal means need/],
  ])("refuse %j with the cause", (options, message) =>
    expect(count(awkward("base"), options)).rejects.toThrow(message),
  );
});

describe("gaps", () => {
  it("make no factor of late entrants", async () => {
    const report = await count(small("late-entrants"));
    expect([report.recommended.k, report.data.fill]).toEqual([
      1,
      { method: "grow", factors: 1, settled: true },
    ]);
    const byEm = await count(small("late-entrants"), { missing: "em" });
    expect([byEm.recommended.k, byEm.verdict.confidence === "high"]).toEqual([2, false]);
  });

  it("cost no Monday its difference", async () => {
    const report = await count(small("weekend-rows"), { transform: "log-diff" });
    expect([report.panel.periods, report.data.filled]).toEqual([99, 0]);
    expect(warningOf(report, "sparse-periods").message).toMatch(
      /Dropped 40 periods.*counts as one period's/,
    );
  });

  it("are bridged as if the empty rows were not there", async () => {
    const rows = periodRows(simulate({ series: 10, periods: 50 }));
    const holed = rows.flatMap((cells, t) => (t % 9 ? [cells] : [cells.map(() => NaN), cells]));
    const [plain, bridged] = [
      await count(rows, { transform: "diff" }),
      await count(holed, { transform: "diff" }),
    ];
    expectClose(bridged.eigenvalues, plain.eigenvalues, 1e-12);
  });

  it("are named as the cause where differencing empties a series", async () => {
    const report = await count(small("quarterly-among-monthly"), { transform: "log-diff" });
    expect(warningOf(report, "sparse-series").message).toMatch(
      /4 series.*quarterly, so differencing left no value/,
    );
  });

  it("of one zero price do not rule out log differences", async () => {
    const report = await count(small("one-zero-price"));
    expect(warningOf(report, "made-stationary").message).toContain("as log differences");
    expect(warningOf(report, "bad-prices").cells).toMatchObject([
      { series: "DAMSON", period: "2021-01-27" },
    ]);
  });
});

it("counts three factors in the changes of a yield curve", async () => {
  expect((await count(small("yield-changes"))).verdict.headline).toBe("3 factors");
});

describeWith(REFERENCE, "the screens on real files", () => {
  it("keep the day after each holiday of H.15", async () => {
    const { panel } = await count(shared("data/raw/treasury_h15_cmt.csv"), { transform: "diff" });
    expect(panel.periods).toBe(10194);
  });

  it.each(["raw/fredmd_2019-10", "clean/french49"])("find nothing in %s", async (name) => {
    const { screens } = await count(shared(`data/${name}.csv`));
    expect(screens.map(({ warning }) => warning)).toEqual(screens.map(() => null));
  });

  it("find spring 2020 in FRED-MD, and that ED moves without it", async () => {
    const found = warningOf(await count(shared("data/raw/fredmd_2023-12.csv")), "few-periods");
    expect([found.plain, isDoubt(found)]).toEqual([
      "4 periods (March 2020 to June 2020) make 39% of factor 1. Without them: still 7 factors, but ED goes from 1 to 7.",
      true,
    ]);
  });

  it("raise no alarm for outliers that change nothing", async () => {
    const report = await count(shared("data/raw/sp500_prices_2024-2025.csv"), {
      transform: "log-diff",
    });
    expect(report.warnings.filter(({ code }) => code.startsWith("outliers"))).toEqual([]);
    expect(report.screens.find(({ code }) => code === "outliers-matter")).toMatchObject({
      k: 2,
      warning: { weight: "note", cells: expect.any(Array) },
    });
  });
});

it("outliers that make a factor get a doubt and a recount", async () => {
  const rows = periodRows(simulate({ series: 40, periods: 150, factors: 1 }));
  for (const i of [0, 1, 2, 3, 4, 5]) rows[70][i] += 200;
  expect(warningOf(await given(rows), "outliers-matter")).toMatchObject({
    plain: expect.stringContaining("from the median. Without them:"),
    weight: "doubt",
    fixes: [{ options: { outliers: "remove" } }],
  });
});

it("doubts wild periods that replace the factors, though the count stays", async () => {
  const report = await given("test/fixtures/defaults/wild.csv");
  expect(warningOf(report, "few-periods").message).toMatch(
    /still 2 factors.*factors 1 and 2 change/,
  );
});
