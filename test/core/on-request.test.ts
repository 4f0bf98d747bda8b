// The methods and options that rerun the papers' own applications. test/oracle holds their numbers.
import { describe, expect, it } from "vitest";
import { estimate, formatReport, prepare, simulate } from "../../src";
import { argmin, range } from "../../src/core/base/numbers";
import { rowsOf, transpose } from "../../src/core/linalg/matrix";
import { autoregress } from "../../src/core/simulate/noise";
import { allCharts, tablesOf } from "../../src/present";
import { textOf } from "../../src/present/table";
import { asGiven } from "../analyses/support";
import { codesOf, expectClose, noise, periodRows, unwritable, warningOf } from "../support/panels";

const ON_REQUEST = ["ABCP", "ON09", "LY"];
const panel = simulate({ series: 40, periods: 81 });
const asRows = (x) => rowsOf(transpose(x)).map((row) => Array.from(row));

describe("the counts that run on request", () => {
  it("are not in the default run, and come with all, with their family or as k", async () => {
    const idsOf = async (options) =>
      Object.keys((await estimate(panel, { gmmPartitions: 1, ...options })).estimates).filter(
        (id) => ON_REQUEST.includes(id),
      );
    expect(await idsOf({})).toEqual([]);
    expect(await idsOf({ methods: ["abc", "onatski"] })).toEqual([]);
    expect(await idsOf({ methods: ["all"] })).toEqual(ON_REQUEST);
    expect(await idsOf({ methods: ["abc-program", "onatski-test", "lam-yao"] })).toEqual(
      ON_REQUEST,
    );
    const { options } = await estimate(panel, { methods: ["WE"], k: "abcp" });
    expect(options.k).toBe(3);
  });

  it("are cited in the paragraph", async () => {
    const text = formatReport(await estimate(panel, { methods: ON_REQUEST }), "paragraph");
    for (const key of ["alessi2010", "onatski2009", "lamYao2012"])
      expect(text).toContain(`{${key},`);
  });

  it.each([1e-100, 1e100])("do not depend on a unit of %d", async (unit) => {
    const rows = periodRows(panel);
    const [plain, scaled] = await Promise.all(
      [rows, rows.map((row) => row.map((value: number) => value * unit))].map((one) =>
        asGiven(one, { methods: ON_REQUEST, scale: "demean" }),
      ),
    );
    expect([scaled.estimates, unwritable(scaled)]).toEqual([plain.estimates, []]);
    for (const id of ["LY", "ON09"])
      expectClose(scaled.details[id].ratios, plain.details[id].ratios, 1e-6);
  });

  it.each([
    ["ABCP", { series: 9 }, {}, "it needs 10 series; this panel has 9"],
    ["ABCP", { series: 20 }, { kmax: 18 }, "has 18 series, too few for a kmax of 18. Lower kmax"],
    [
      "LY",
      { periods: 12 },
      { lyLags: 11 },
      "12 periods are too few for 11 lags. Give it 10 or fewer",
    ],
    ["ON09", { periods: 5 }, {}, "the halves of this panel give 2"],
  ])("%s gives a sentence and no number on %j with %j", async (id, design, options, reason) => {
    const { estimates, details } = await asGiven(simulate(design), { methods: [id], ...options });
    expect([estimates[id], details]).toEqual([
      { k: null, reason: expect.stringContaining(reason) },
      {},
    ]);
  });
});

describe("ABCP", () => {
  it("reports the median of 15 runs by both windows, whatever the scaling", async () => {
    const noisy = simulate({ series: 60, periods: 50, theta: 9, beta: 0.2, neighbours: 4 });
    const report = await asGiven(noisy, { methods: ["ABCP"] });
    const { runs, narrow, sizes, chosen } = report.details.ABCP;
    const middle = (window) => runs.map((run) => run[window].k).sort((a, b) => a - b)[7];
    expect([runs.length, sizes]).toEqual([15, range(7, 54)]);
    expect(new Set(runs.map(({ wide }) => wide.from)).size).toBeGreaterThan(1);
    expect([report.estimates.ABCP.k, chosen.k, narrow]).toEqual(
      ["wide", "wide", "narrow"].map(middle),
    );
    const unscaled = await asGiven(noisy, { methods: ["ABCP"], scale: "none" });
    expect(unscaled.details.ABCP.runs).toEqual(runs);
  });

  it("shows its progress, and stops when it is cancelled", async () => {
    const controller = new AbortController();
    const shares = [];
    const onProgress = (stage, done) => {
      if (!stage.endsWith("program") || done === undefined) return;
      if (shares.push(done) === 30) controller.abort();
    };
    const control = { signal: controller.signal, onProgress, threads: 1 };
    await expect(estimate(panel, { methods: ["WE", "ABCP"] }, control)).rejects.toMatchObject({
      name: "AbortError",
    });
    expectClose(
      shares,
      range(30, 1).map((done) => done / 60),
      1e-12,
    );
  });
});

it("LY counts the factors that persist, and passes over those that do not", async () => {
  const [lasting, fleeting] = [autoregress(noise(2, 450, 1), 0.8, 50), noise(2, 400, 2)];
  const factors = [...rowsOf(lasting), ...rowsOf(fleeting)];
  const loadings = rowsOf(noise(40, 4, 3));
  const rows = asRows(noise(40, 400, 4)).map((errors, t) =>
    errors.map((e: number, i) => e + factors.reduce((all, f, j) => all + loadings[i][j] * f[t], 0)),
  );
  const { estimates } = await asGiven(rows, { methods: ["LY", "ED"] });
  expect([estimates.LY.k, estimates.ED.k]).toEqual([2, 4]);
});

it("LY says so when the periods are uneven", async () => {
  const timeline = { kind: "numbers", positions: range(81).map((t) => t * t) };
  const uneven = { ...panel, periods: timeline.positions.map(String), timeline };
  expect(warningOf(await asGiven(uneven, { methods: ["LY"] }), "uneven-periods").message).toContain(
    "LY",
  );
  expect(codesOf(await asGiven(uneven, { methods: ["ED"] }))).not.toContain("uneven-periods");
});

it("ON09 says what it left out", async () => {
  const { estimates } = await asGiven(panel, { methods: ["ON09"] });
  expect(estimates.ON09.note).toMatch(/^Searched to 8 only.*The last period is left out/);
});

describe.each([
  [40, 60],
  [60, 40],
])("ABC's subsamples, for N = %i and T = %i,", (series, periods) => {
  const rows = periodRows(simulate({ series, periods, theta: 6 }));

  it.each([false, true])("count as each would alone; over time: %s", async (abcOverTime) => {
    const options = { methods: ["ABC2"], abcPaper: true, abcOverTime, kmax: 8 };
    const report = await asGiven(rows, options);
    const { sizes, bySize, chosen, periods: cut } = report.details.ABC2;
    expect(cut).toEqual(
      abcOverTime ? sizes.map((n) => Math.round((periods * n) / series)) : undefined,
    );
    for (const [j, n] of sizes.entries()) {
      const t = cut?.[j] ?? periods;
      const part = rows.slice(0, t).map((row) => row.slice(0, n));
      const { curve } = (await asGiven(part, { methods: ["ICp2"], kmax: 8 })).estimates.ICp2;
      const penalty = ((n + t) / (n * t)) * Math.log(Math.min(n, t));
      for (const { c, counts } of bySize)
        expect(counts[j]).toBe(argmin(curve.map((value, k) => value + (c - 1) * k * penalty)));
    }
    const flat = bySize.filter(({ counts }) => new Set(counts).size === 1);
    expect([bySize.length, flat.length, flat[0].counts[0]]).toEqual([4, 2, chosen.k]);
    expect(allCharts(report).map(({ name }) => name)).toContain("abc2-sizes");
  });
});

describe("Stock and Watson's rule", () => {
  const rows = range(40).map((t) => [t % 7, (t * t) % 11, t % 5, +(t === 9)]);
  [rows[0][0], rows[20][0], rows[21][0], rows[18][0]] = [500, 600, 700, null];
  const options = { asGiven: true, outliers: "replace", scale: "none", methods: ["ICp2"] } as const;

  it("takes the median of the five original values before, or the series' own", async () => {
    const first = periodRows(await prepare(rows, options)).map(([value]) => value);
    // Before period 20 stand 1, 2, 3, a gap and 5; before period 21 stand 2, 3, a gap, 5 and 600.
    expectClose([first[0], first[20], first[21]], [3, 2.5, 4], 1e-12);
  });

  it("leaves a series whose quartiles are equal, and every format says what it did", async () => {
    const report = await estimate(rows, options);
    expect(report.data.series.map(({ outliers }) => outliers)).toEqual([3, 0, 0, 0]);
    const { message, cells } = warningOf(report, "outliers");
    expect(message).toMatch(/^Replaced 3 outliers \(over 6 /);
    expect(cells[1].message).toContain("(600), and was replaced by 2.5.");
    expect(formatReport(report, "paragraph")).toContain(
      "Stock and Watson (2005), we replaced 3 outliers",
    );
    for (const format of ["full-text", "markdown", "latex"] as const) {
      expect(formatReport(report, format)).toContain("3 outliers replaced");
      expect(formatReport(report, format)).not.toMatch(/outliers (kept|removed)/i);
    }
  });
});

it("Kapetanios's Table 6 has each method's R² and residual correlation", async () => {
  const methods = ["ICp2", "ME", "GOS", "PCp3"];
  const report = await asGiven(panel, { methods, diagnostics: true });
  const [{ flat, rows }] = tablesOf(report, "fit-by-method");
  expect(flat.rows.map(([id]) => id).sort()).toEqual([...methods].sort());
  expect(rows.length).toBeLessThan(methods.length);
  for (const [id, , rSquared, correlation] of flat.rows) {
    const { k } = report.estimates[textOf(id)];
    expect([rSquared, correlation]).toMatchObject([
      { value: report.factors.meanRSquared[k] },
      { value: report.diagnostics.residualCorrelation[k] },
    ]);
  }
  const capped = await asGiven(panel, { methods: ["ME"], kmax: 1, diagnostics: true });
  expect(tablesOf(capped, "fit-by-method")[0].note).toContain("raise kmax for more");
});

it("the cluster design correlates one series' neighbourhood alone", () => {
  const design = { series: 8, periods: 2000, factors: 0, beta: 0.5, neighbours: 2, cluster: true };
  const rows = periodRows(simulate(design));
  const isLinked = (i) => rows.reduce((all, row) => all + row[i] * row[i + 1], 0) / 2000 > 0.2;
  expect(range(7).map(isLinked)).toEqual([true, true, true, true, false, false, false]);
});
