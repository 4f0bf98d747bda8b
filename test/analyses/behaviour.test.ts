// What each analysis says and refuses, as a user meets it.

import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { estimate, read } from "../../src";
import { isBreakTestQuick } from "../../src/core/analyses/breaks";
import { cumulate } from "../../src/core/analyses/levels/trends";
import { range } from "../../src/core/base/numbers";
import { inlineRunner } from "../../src/core/base/tasks";
import { fromRows, rowsOf, transpose } from "../../src/core/linalg/matrix";
import { Session } from "../../src/core/session";
import { awkward, codesOf, noise, periodRows, unwritable, warningOf } from "../support/panels";
import { answerOf } from "../support/sections";
import { analyse, expectNear, own, panelOf } from "./support";

const rowsIn = async (name) => periodRows(await read(own(name)));
const said = (report, code) => warningOf(report, code)?.message;

const finding = (report, id = "levels") => answerOf(report, id).finding;

const dated = (count, label) => range(count).map((t) => label(2000 + Math.floor(t / 12), t % 12));
const iso = (year, month, day) => new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);

/** firms.csv, with each row changed or, by false, left out. */
function firms(change) {
  const text = readFileSync(own("firms.csv"), "utf8").trim();
  const { data } = Papa.parse<object>(text, { header: true, dynamicTyping: true });
  return Buffer.from(Papa.unparse(data.map(change).filter(Boolean)));
}

describe("a panel in levels", () => {
  it("is counted in its changes, with PANIC's answer unasked", async () => {
    const report = await analyse(own("trends.csv"));
    expect([report.count.of, report.verdict.headline]).toEqual(["panel", "3 factors"]);
    expect(finding(report)).toMatch(/^3 factors, of which 2 are trends.* No logs were taken/);
    const given = await analyse(own("trends.csv"), { asGiven: true });
    expect(given.levels).toEqual(report.levels);
    const { options } = warningOf(given, "non-stationary").fixes[0];
    expect((await analyse(own("trends.csv"), { asGiven: true, ...options })).count).toEqual(
      report.count,
    );
  });

  it("has no count if even its second differences trend", async () => {
    const thrice = rowsOf(noise(30, 200)).map((x) => cumulate(cumulate(cumulate(x))));
    const report = await analyse(rowsOf(transpose(fromRows(thrice))));
    expect([report.count, report.recommended, report.levels]).toEqual([null, null, null]);
    expect(report.verdict.headline).toMatch(/^No reliable count/);
  });

  it("takes logs of prices, unless told to leave them", async () => {
    const rows = await rowsIn("trends.csv");
    const prices = panelOf(rows.map((row) => row.map((x, i) => (20 + 9 * i) * Math.exp(x / 50))));
    const [plain, logged, left, undone] = await Promise.all([
      analyse(own("trends.csv")),
      analyse(prices),
      analyse(prices, { transform: "none" }),
      analyse(prices, { transform: "log-diff", levels: true }),
    ]);
    expect([logged, left, undone].map(({ levels }) => levels.logs)).toEqual(["all", "none", "all"]);
    expectNear(
      [logged.levels.pooled, undone.levels.pooled],
      [plain.levels.pooled, plain.levels.pooled],
      1e-6,
    );
    expect(undone.verdict.headline).toBe("3 factors");
  });

  it("names what it leaves out, and fills nothing", async () => {
    const rows = await rowsIn("trends.csv");
    for (const t of range(20)) rows[t][4] = NaN;
    rows[70][2] = NaN;
    const report = await analyse(panelOf(rows), { levels: true });
    expect(finding(report)).toContain("29 of the 30 series. It leaves out 1 period with gaps");
    expect(report.levels).toMatchObject({ droppedSeries: ["s5"], droppedPeriods: ["71"] });
    expect(said(report, "levels-gaps")).toMatch(/\(s5\).*\(71\)/);
  });

  it("says so if PANIC has lost much of the panel", async () => {
    const rows = (await rowsIn("trends.csv")).map((row, t) =>
      row.map((x, i) => (t < 20 && i < 8 ? NaN : x)),
    );
    expect(finding(await analyse(panelOf(rows)))).toContain("It rests on 22 of the 30 series.");
  });

  it("takes padding for a gap, and names it if it is kept", async () => {
    const rows = await rowsIn("trends.csv");
    const panel = panelOf(rows.map((row, t) => row.with(0, rows[Math.min(t, 90)][0])));
    expect((await analyse(panel)).levels.droppedSeries).toEqual(["s1"]);
    expect(finding(await analyse(panel, { padded: "keep" }))).toContain("one value, as in s1,");
  });

  it("finds no factor in independent random walks", async () => {
    const report = await analyse(rowsOf(transpose(fromRows(rowsOf(noise(60, 200)).map(cumulate)))));
    expect(report.verdict.headline).toBe("No common factor");
    expect(finding(report)).toMatch(
      /^No common factor; the idiosyncratic components have unit roots/,
    );
  });

  it("leaves out the jump of an omitted period, and not just its level", async () => {
    const rows = await rowsIn("trends.csv");
    const jumped = rows.map((row, t) => row.map((x, i) => x + (t >= 60 ? 30 * i : 0)));
    const [a, b] = await Promise.all(
      [rows, jumped].map((one) => analyse(panelOf(one), { omit: ["61"] })),
    );
    expectNear(b.levels.pooled, a.levels.pooled, 1e-6);
  });

  it("says so if the count is at its limit", async () => {
    const { verdict } = await analyse(own("trends.csv"), { kmax: 2 });
    expect([verdict.headline, verdict.confidence]).toEqual([
      expect.stringMatching(/^2 or more factors/),
      "low",
    ]);
  });

  it("says when MQc is rough, and when it cannot run", async () => {
    const rough = await analyse(own("wandering.csv"), { k: 3 });
    expect(finding(rough)).toContain(
      "The number of trends is rough: MQc has little power over 60 periods",
    );
    expect(rough.levels.ipc).toBeNull();
    const short = await analyse(own("wandering.csv"), { to: "45", levels: true });
    expect([short.levels, short.count.of]).toEqual([null, "panel"]);
    expect(said(short, "no-levels")).toContain("70 series over 45 periods");
    expect(said(await analyse(own("trends.csv"), { k: 16, levels: true }), "no-levels")).toContain(
      "end at 15",
    );
  });
});

describe("a break", () => {
  it("is sought unasked, and takes high confidence from an inflated count", async () => {
    const [plain, tested] = await Promise.all(
      [{}, { breaks: true }].map((options) => analyse(own("shifted.csv"), options)),
    );
    expect([plain.breaks, plain.verdict]).toEqual([tested.breaks, tested.verdict]);
    expect(plain.verdict).toMatchObject({
      headline: expect.stringMatching(/^3 factors; 2 before and 2 after /),
      confidence: "medium",
    });
    expect(said(tested, "break")).toContain("points to new loadings");
    const after = await analyse(own("shifted.csv"), warningOf(tested, "break").fixes[0].options);
    expect(after.recommended.k).toBe(2);
  });

  it("names a second date that fits nearly as well", async () => {
    const half = (await rowsIn("calm.csv")).map((row, t) => row.map((x) => (t < 50 ? x : 6 * x)));
    const rows = [...half, ...half.toReversed()];
    const { breaks } = await analyse(panelOf(rows), { breaks: true, kmax: 2 });
    expectNear(
      [+breaks.firstPeriodAfter, +breaks.rival].sort((a, b) => a - b),
      [51, 151],
      2,
    );
    expect((await analyse(own("shifted.csv"), { breaks: true })).breaks.rival).toBeNull();
  });

  it("does not take a change in variance for new loadings", async () => {
    const rows = (await rowsIn("calm.csv")).map((row, t) => row.map((x) => (t < 50 ? x : 3 * x)));
    const report = await analyse(panelOf(rows), { breaks: true, kmax: 2 });
    expect(said(report, "break")).toContain("the test cannot tell which");
  });

  it.each([
    [own("calm.csv"), { to: "59" }, "needs 60 periods"],
    [awkward("noise"), {}, "no factor"],
  ])("says why it does not apply to %s", async (file, options, cause) => {
    const report = await analyse(file, { ...options, breaks: true });
    expect(codesOf(await analyse(file, options))).not.toContain("no-break-test");
    expect([report.breaks, said(report, "no-break-test")]).toEqual([
      null,
      expect.stringContaining(cause),
    ]);
  });

  it("waits to be asked on a large panel, as the Kendall counts do", async () => {
    expect([isBreakTestQuick(320, 5072), isBreakTestQuick(6000, 6000)]).toEqual([true, false]);
    const rows = await rowsIn("calm.csv");
    const long = range(30_000).map((t) => rows[t % 100].slice(0, 6));
    const { estimates } = await analyse(long, {
      methods: ["static"],
      gmmPartitions: 1,
      abcOrders: 1,
    });
    expect([estimates.MKTCR.deferred, estimates.MKED.deferred]).toEqual([true, true]);
  });
});

describe("rotation and groups", () => {
  it("keeps the fit, with uncorrelated factors", async () => {
    const { rotation, factors } = await analyse(own("local.csv"), { rotate: "varimax", k: 4 });
    const common = ({ values, loadings }) =>
      range(40).map((i) => range(4).reduce((total, j) => total + values[j][7] * loadings[j][i], 0));
    expectNear(common(rotation), common(factors), 1e-10);
    const moment = (a, b) => a.reduce((total, x, t) => total + (x * b[t]) / a.length, 0);
    const { values } = rotation;
    expectNear(
      values.map((a) => values.map((b) => moment(a, b))),
      range(4).map((a) => range(4).map((b) => +(a === b))),
      1e-10,
    );
  });

  it("matches names in any letter case, and lists those that either side lacks", async () => {
    const members = [
      ["name", "group"],
      ["S1", "a"],
      ["s2", "a"],
      ["s3", "b"],
      ["other", "b"],
    ];
    const { groups } = await analyse(own("local.csv"), { groups: { members } });
    expect(groups.groups.map((group) => group.members)).toEqual([[0, 1], [2]]);
    expect([groups.unknown, groups.ungrouped.length, groups.isRecommended]).toEqual([
      ["other"],
      37,
      true,
    ]);
  });

  it.each([
    [
      own("local.csv"),
      {
        groups: {
          members: [
            ["x", "a"],
            ["y", "a"],
          ],
        },
      },
      "no-groups",
      'They list "x" and "y"',
    ],
    [awkward("noise"), { rotate: "varimax" }, "no-rotation", "no common factor was found"],
  ])("keeps the report if it cannot: %#", async (file, options, code, cause) => {
    const report = await analyse(file, options);
    expect(said(report, code)).toContain(cause);
    expect([report.groups, report.rotation, report.recommended]).toEqual([
      null,
      null,
      (await analyse(file)).recommended,
    ]);
  });
});

describe("observed series", () => {
  const compare = async (ours, theirs, change = (rows) => rows, options = {}) => {
    const observed = panelOf(change(await rowsIn("known.csv")).slice(0, theirs.length), theirs);
    return analyse(panelOf(await rowsIn("local.csv"), ours), { k: 4, observed, ...options });
  };
  const months = dated(90, (year, month) => iso(year, month, 1).slice(0, 7));
  const quarters = range(90).map((t) => `${1990 + (t >> 2)}Q${(t % 4) + 1}`);
  const days = (step, first = 3) => range(90).map((t) => iso(2000, 0, first + step * t));

  it.each([
    ["months' last days", months, dated(90, (year, month) => iso(year, month + 1, 0))],
    [
      "packed months",
      dated(90, (year, month) => iso(year, month, 1)),
      months.map((m) => m.replace("-", "")),
    ],
    ["quarters' last months", quarters, range(90).map((t) => iso(1990, 3 * t + 2, 1))],
    ["years with fractions", quarters, range(90).map((t) => (1990 + t / 4).toFixed(2))],
    ["Mondays and Fridays", days(7), days(7, 7)],
    ["days in Tokyo", days(1), days(1).map((day) => `${day} 00:00:00+09:00`)],
  ])("matches %s", async (_, ours, theirs) => {
    const byNumber = await analyse(own("local.csv"), { k: 4, observed: own("known.csv") });
    const { observed } = await compare(ours, theirs);
    expect([observed.periods, observed.series]).toEqual([90, byNumber.observed.series]);
  });

  it("names the periods that did not match", async () => {
    const later = dated(96, (year, month) => iso(year, month, 1)).slice(6);
    const report = await compare(months, later, (rows) => rows.with(20, [NaN, 1, 1]));
    expect(said(report, "unmatched-periods")).toContain(
      "7 periods (2000-01 to 2000-06 and 2002-03)",
    );
    expect(report.observed.unused).toEqual([{ from: "2007-07-01", to: "2007-12-01", periods: 6 }]);
    expect(unwritable(report)).toEqual([]);
  });

  it("takes a file of one series, and passes on what the reader says of it", async () => {
    const lines = (await rowsIn("known.csv")).map(
      ([x], t) => `${t + 1},${t % 30 === 5 ? -999 : x}`,
    );
    const observed = await read(Buffer.from(["period,market", ...lines].join("\n")));
    const report = await analyse(own("local.csv"), { k: 4, observed });
    expect(report.observed.series.map(({ name }) => name)).toEqual(["market"]);
    expect(said(report, "observed-file")).toContain("-999");
  });

  it("leaves the panel's own series out of it, and transforms them as it", async () => {
    const options = { observedSeries: ["S2"], transform: "diff", k: 3 };
    const report = await analyse(own("trends.csv"), options);
    const byFile = await analyse(own("trends.csv"), {
      ...options,
      exclude: ["s2"],
      observed: own("trends.csv"),
      observedTransform: "diff",
    });
    expect([report.panel.series, report.observed.series]).toEqual([29, byFile.observed.series]);
    const untransformed = await analyse(own("trends.csv"), {
      ...options,
      observed: own("trends.csv"),
    });
    expect(codesOf(untransformed)).toContain("observed-levels");
  });

  it.each([
    [
      months.slice(0, 26),
      undefined,
      {},
      "share 26 complete periods with the panel, and 27 are needed",
    ],
    [quarters, undefined, {}, "the panel is monthly and they are quarterly"],
    [months, (rows) => rows.map(([a, b]) => [a, b, a - 2 * b + 1]), {}, '"s3" is collinear'],
    [months, (rows) => rows.map(([a]) => [a, 0.1]), {}, '"s2" is constant'],
    [months, undefined, { observedSeries: ["Mkt"] }, 'nothing is named "Mkt"'],
  ])("keeps the report if they cannot be compared: %#", async (periods, change, options, cause) => {
    const report = await compare(months, periods, change, options);
    expect([report.observed, report.panel.series]).toEqual([null, 40]);
    expect(said(report, "no-observed")).toContain(cause);
  });
});

describe("dependence", () => {
  it("gives CD alone where the factors leave no residual", async () => {
    const { dependence } = await analyse(awkward("exact-rank"), { dependence: true });
    expect(dependence).toMatchObject({
      adjusted: null,
      residuals: null,
      reason: expect.stringContaining("leave nothing"),
    });
    expect(Number.isFinite(dependence.cd)).toBe(true);
  });

  it("names a pair that shares its errors, across tiles, and marks a filled panel as rough", async () => {
    const rows = (await rowsIn("broad.csv")).map((row) => row.with(335, row[3] + row[100] / 50));
    const { residuals } = (await analyse(panelOf(rows), { dependence: true, k: 2 })).dependence;
    expect([residuals.closest[0].series, residuals.rough]).toEqual([["s4", "s336"], null]);
    const filled = await analyse(own("gappy.csv"), { dependence: true, k: 2 });
    expect(filled.dependence.residuals.rough).toBe("filled-cells");
  });
});

describe("a regression", () => {
  const MODEL = { value: "y", regress: ["price", "income"] };

  it("finds the better of two minima", async () => {
    for (const regressFactors of [2, null]) {
      const report = await analyse(own("two-minima.csv"), {
        value: "y",
        regress: ["x"],
        regressFactors,
      });
      expectNear(report.regression.coefficients.x, 2, 0.02);
      expect([report.recommended.k, codesOf(report).includes("regression-factors")]).toEqual([
        2,
        regressFactors === 2,
      ]);
    }
  });

  it("does not depend on the variables' units", async () => {
    const scaled = firms((row) => ({
      ...row,
      y: 1e6 * row.y,
      price: 1e9 * row.price,
      income: row.income / 1000,
    }));
    const [a, b] = await Promise.all(
      [own("firms.csv"), scaled].map((file) => analyse(file, MODEL)),
    );
    expectNear(b.regression.standardized, a.regression.standardized, 1e-6);
    expectNear(1000 * b.regression.coefficients.price, a.regression.coefficients.price, 1e-6);
  });

  it("names the series and periods that a gap costs", async () => {
    const file = firms((row) => ({
      ...row,
      price: row.year === 2000 || (row.id === "s3" && row.year === 2010) ? "" : row.price,
    }));
    const report = await analyse(file, MODEL);
    expect([report.panel, report.data.filled]).toEqual([{ series: 17, periods: 23 }, 0]);
    expect(report.data.series[2].dropped).toBe("it has missing cells in price");
    expect(said(report, "incomplete-periods")).toContain("2000");
    const byPeriod = await analyse(file, { ...MODEL, missing: "drop-periods" });
    expect(byPeriod.panel).toEqual({ series: 18, periods: 22 });
  });

  it("has no count if what is left wanders, and quotes that of the changes", async () => {
    const growing = (row) => ({
      ...row,
      y: 30 * row.id.slice(1) * 1.1 ** (row.year - 2000) + row.y,
    });
    const report = await analyse(firms(growing), MODEL);
    const {
      fixes: [{ options }],
      otherCount,
    } = warningOf(report, "non-stationary");
    const again = await analyse(firms(growing), { ...MODEL, ...options });
    expect([report.count, again.count.k]).toEqual([null, otherCount]);
    expect(report.verdict.advice).toContain(`Without the trends: ${otherCount} factor`);
    expect([report, again].map(({ data }) => data.series[0].code)).toEqual([1, 5]);
  });

  it("warns of a dummy, and demeans twice after period effects", async () => {
    const report = await analyse(own("firms.csv"), {
      value: "y",
      regress: ["price", "treated"],
      effects: "both",
    });
    expect([report.options.scale, said(report, "low-rank-regressor")]).toEqual([
      "double-demean",
      expect.stringMatching(/of rank 6 or less.* That is so of treated\./),
    ]);
  });

  it.each([
    [{ regress: ["price", "income", "sum"] }, '"sum" is collinear with "price" and "income"'],
    [{ regress: ["size"] }, '"size" is zero once the series effects are taken out'],
    [{ regress: ["prize"] }, '"prize"'],
    [{ regress: ["y"] }, '"y" is named twice'],
    [{ regress: ["twice"] }, 'account for "y" exactly'],
    [{ regressFactors: 17 }, "to 16 or fewer"],
    [{ regress: ["treated"], regressTransform: "log" }, 'gaps in "treated"'],
  ])("counts the outcome itself, and says so, if it cannot run: %j", async (options, cause) => {
    const file = firms((row) => ({
      ...row,
      sum: row.price + row.income,
      size: +row.id.slice(1) / 7,
      twice: 2 * row.y,
    }));
    const report = await analyse(file, { ...MODEL, id: ["id"], time: ["year"], ...options });
    expect(said(report, "no-regression")).toContain(cause);
    expect(report.eigenvalues).toEqual(
      (await analyse(own("firms.csv"), { value: "y" })).eigenvalues,
    );
    expect(report.verdict.headline).toMatch(/, without the regression$/);
    expect([report.regression, report.verdict.confidence === "high"]).toEqual([null, false]);
  });

  it("runs on a panel that was read with its regressors, and again when the effects change", async () => {
    const session = new Session(await read(own("firms.csv"), MODEL));
    await session.run({ methods: ["WE"] }, inlineRunner);
    const again = await session.run({ methods: ["WE"], effects: "both" }, inlineRunner);
    expect(again).toEqual(await analyse(own("firms.csv"), { ...MODEL, effects: "both" }));
    const unread = await analyse(await read(own("firms.csv"), { value: "y" }), MODEL);
    expect(said(unread, "no-regression")).toContain("not read with these regressors");
  });

  it("sets variables side by side, and needs a file that has several", async () => {
    const both = await read(own("firms.csv"), { variables: ["y", "PRICE"] });
    const price = await read(own("firms.csv"), { value: "price" });
    expect([both.series[0], both.series[18]]).toEqual(["y: s1", "price: s1"]);
    expect(periodRows(both).map((row) => row.slice(18))).toEqual(periodRows(price));
    const wide = await analyse(own("local.csv"), { regress: ["s1"] });
    expect(said(wide, "no-regression")).toContain("holds one variable");
    await expect(estimate(own("firms.csv"), { ...MODEL, variables: ["y"] })).rejects.toThrow(
      /conflict/,
    );
  });
});
