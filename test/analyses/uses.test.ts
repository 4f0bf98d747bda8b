// Risk models, forecasts and factors fitted up to a date, on simulated panels and bad input.

import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { factors, formatReport, prepare, read, risk } from "../../src";
import { firstOrigin, forecastRefit, refitOrigins } from "../../src/core/analyses/forecast/replay";
import { aheadOf } from "../../src/core/analyses/forecast/units";
import { REFITS_AN_ITEM, riskRefit } from "../../src/core/analyses/risk/replay";
import { mean, range, sum } from "../../src/core/base/numbers";
import { normals, randomStream } from "../../src/core/base/random";
import { inlineRunner } from "../../src/core/base/tasks";
import { fromRows, row, transpose } from "../../src/core/linalg/matrix";
import { riskSheet } from "../../src/present/render/sheets";
import { cli, scratch } from "../support/cli";
import {
  codesOf,
  expectClose,
  periodRows,
  readJson,
  seeded,
  unwritable,
  warningOf,
} from "../support/panels";
import { analyse, asGiven, expectNear, months, own, panelOf } from "./support";

const inScratch = scratch();
const QUICK = { methods: ["ER"] };

/** Two factors. The first series follows the first factor a period later. */
function rowsOf(T, N, seed = 1) {
  const normal = normals(randomStream(seed, "uses"));
  const loadings = range(N).map(() => [1 + 0.5 * normal(), normal()]);
  const shocks = range(T + 1).map(() => [normal(), normal()]);
  return range(T).map((t) =>
    loadings.map(
      ([a, b], i) =>
        normal() + (i ? a * shocks[t + 1][0] + b * shocks[t + 1][1] : 2 * shocks[t][0]),
    ),
  );
}
const dated = (rows) => panelOf(rows, months(rows.length));
const changed = (rows, change) =>
  rows.map((cells, t) => cells.map((cell, i) => change(cell, t, i)));
/** The prices whose simple returns are a hundredth of these. */
function pricesOf(rows) {
  const prices = [rows[0].map(() => 100)];
  for (const cells of rows)
    prices.push(prices.at(-1).map((price, i) => price * (1 + cells[i] / 100)));
  return prices;
}
function saved(name, rows) {
  const { series, periods } = dated(rows);
  writeFileSync(
    inScratch(name),
    Papa.unparse([["date", ...series], ...rows.map((cells, t) => [periods[t], ...cells])]),
  );
  return inScratch(name);
}
const cellsOf = (csv) => Papa.parse<never[]>(csv.trim(), { dynamicTyping: true }).data;
const ROWS = rowsOf(150, 12);

describe("a risk model", () => {
  it("has scikit-learn's Ledoit-Wolf figures, with more series than periods and with fewer", async () => {
    const { input, cases } = readJson(own("shrinkage.json"));
    expect(cases.map(({ series, window }) => series > window)).toEqual([true, false]);
    for (const { window, volatility, overPromised, gain } of cases) {
      const found = (await analyse(input, { ...QUICK, risk: true, riskWindow: window })).risk;
      expectClose(
        [found.ledoitWolf, found.ledoitWolfOverPromised, found.ledoitWolfGain],
        [volatility, overPromised, gain],
        1e-9,
      );
    }
  });

  it("exports a symmetric, positive definite covariance that its exposures give", () => {
    const file = saved("wide.csv", rowsOf(100, 110));
    const [exposures, covariance] = ["exposures", "covariance"].map((part) =>
      cellsOf(cli("risk", file, "--risk-window", "40", "--k", "3", "--part", part).stdout),
    );
    expect(exposures[0]).toEqual(["series", "F1", "F2", "F3", "specific variance"]);
    const [model, whole] = [exposures, covariance].map(
      (rows) => new Matrix(rows.slice(1).map((cells) => cells.slice(1))),
    );
    const B = model.subMatrix(0, 109, 0, 2);
    expect([whole.isSymmetric(), new CholeskyDecomposition(whole).isPositiveDefinite()]).toEqual([
      true,
      true,
    ]);
    expectNear(
      whole.to2DArray(),
      B.mmul(B.transpose())
        .add(Matrix.diag(model.getColumn(3)))
        .to2DArray(),
      1e-12,
    );
  });

  it("takes prices to simple returns, says so, and names the series with gaps", async () => {
    const prices = changed(pricesOf(ROWS), (cell, t, i) => (i === 11 && t < 9 ? NaN : cell));
    const { report } = await risk(dated(prices));
    const plain = await risk(dated(ROWS.map((cells) => cells.slice(0, 11))));
    expectClose(
      report.risk.volatility.map((one) => 100 * one),
      plain.report.risk.volatility,
      1e-9,
    );
    expect(warningOf(report, "risk-series").message).toMatch(
      /simple returns.*1 series with gaps: s12/,
    );
  });

  it("sees a crash that the count sets aside, and leaves the count alone", async () => {
    const crashed = dated(changed(ROWS, (cell, t) => (t === 120 ? cell - 60 : cell)));
    const [report, calm] = [
      await analyse(crashed, { risk: true }),
      await analyse(dated(ROWS), { risk: true }),
    ];
    expect([report.data.setAside.length, report.risk.scored]).toEqual([1, 75]);
    expect(report.risk.equalWeights).toBeGreaterThan(4 * calm.risk.equalWeights);
    expect(report.verdict).toEqual((await analyse(crashed)).verdict);
  });

  it("has no exposures for a series that stands still in the last window", async () => {
    const still = changed(ROWS, (cell, t, i) => (i === 3 && t > 60 ? 0 : cell));
    const { report, rows } = await risk(dated(still), { asGiven: true });
    expect([report.risk.constant, rows.length, unwritable(report)]).toEqual([["s4"], 11, []]);
  });

  it.each([
    ["Use a longer sample", ROWS.slice(0, 95), {}],
    ["may be 36 to 90. Use --risk-window 36", ROWS, { riskWindow: 20 }],
    ["may be 36 to 90. Use --risk-window 90", ROWS, { riskWindow: 91 }],
    ['"2.5" is not a positive whole number', ROWS, { riskWindow: 2.5 }],
    ['"0" is not a positive whole number', ROWS, { riskWindow: 0 }],
    ["Use --transform pct-change for prices", pricesOf(ROWS), {}],
    ["transformed differently", ROWS, { transformSeries: ["s2=diff"] }],
    ["3 series without gaps", changed(ROWS, (cell, t, i) => (t === i ? NaN : cell)), {}],
    ["too few series move", changed(ROWS, (cell, t) => (t < 80 ? 0 : cell)), {}],
  ])("is refused, saying %s", async (words, rows, options) => {
    const report = await asGiven(dated(rows), { ...QUICK, risk: true, ...options });
    expect(warningOf(report, "no-risk").message).toContain(words);
    expect([report.risk, report.estimates.ER.k >= 0]).toEqual([null, true]);
  });

  it("refuses a covariance that is too large, and a k that it lacks", async () => {
    const { report } = await risk(dated(ROWS));
    const model = { ...report.risk.model, series: range(7072).map(String) };
    const wide = { ...report, risk: { ...report.risk, model } };
    expect(() => riskSheet(wide, "covariance")).toThrow("Take --part exposures");
    await expect(risk(dated(ROWS), { k: 5 })).rejects.toThrow(
      "at most 4 factors, not 5. Lower `k`",
    );
  });
});

describe("a forecast", () => {
  const forecast = (rows, options) =>
    analyse(dated(rows), { ...QUICK, forecast: ["s1"], ...options });

  it("finds that the factors help the series that follows them, and gives the mean over k", async () => {
    const report = await forecast(ROWS, { forecast: ["S1", "s2"] });
    const [led, other] = report.forecasts;
    expect(led).toMatchObject({ series: "s1", evidence: "clear", period: "2012-07" });
    expect([led.mean < 0.6, other.mean > 0.9, led.relative.length]).toEqual([true, true, 5]);
    expect(led.value).toBeCloseTo(mean(led.byK.slice(1)), 12);
    expect(formatReport(report)).toMatch(/Revisions\s+and\s+publication\s+delays\s+are\s+ignored/);
  });

  it("is the same alone as among others, even those that end earlier", async () => {
    const ragged = changed(ROWS, (cell, t, i) => (i === 1 && t > 147 ? NaN : cell));
    const { forecasts } = await forecast(ragged, { forecast: ["s1", "s2"], horizon: [1, 3] });
    expect(forecasts.map(({ period }) => period)).toEqual([
      "2012-07",
      "2012-09",
      "2012-05",
      "2012-07",
    ]);
    expect((await forecast(ragged, { forecast: ["s2"], horizon: 3 })).forecasts).toEqual([
      forecasts[3],
    ]);
  });

  it("is in the file's units, and asks whether to sum a series that it was given as it is", async () => {
    const prices = pricesOf(ROWS);
    const [price] = (await forecast(prices, { horizon: 3 })).forecasts;
    const [simple] = (await forecast(prices, { horizon: 3, transform: "pct-change" })).forecasts;
    const changes = ROWS.map((cells) => cells.map((cell) => Math.log1p(cell / 100)));
    const asked = warningOf(await forecast(changes, { horizon: 3 }), "forecast-not-summed");
    const summed = await forecast(changes, { horizon: 3, ...asked.fixes[0].options });
    expect([summed.forecasts[0].measure, codesOf(summed).includes(asked.code)]).toEqual([
      "sum",
      false,
    ]);
    expect(price.value).toBeCloseTo(prices.at(-1)[0] * Math.exp(summed.forecasts[0].value), 8);
    expect(simple.byK[0]).toBeCloseTo(price.byK[0], 10);
  });

  it("takes no lag across periods that were left out", async () => {
    const [omitted] = (await forecast(ROWS, { omit: ["2008-01..2008-03"] })).forecasts;
    // Those three origins go, with the one before them and the eleven that have them for lags.
    expect(omitted.scored).toBe((await forecast(ROWS, {})).forecasts[0].scored - 15);
  });

  it("sets extreme periods aside, and warns when it starts from one", async () => {
    const report = await forecast(
      changed(ROWS, (cell, t) => (t === 145 ? cell - 90 : cell)),
      {},
    );
    expect(report.forecasts[0]).toMatchObject({ extreme: ["2012-02"], setAside: 5 });
    expect(codesOf(report)).toContain("forecast-after-extreme");
  });

  it.each([
    ['The nearest are "s1"', ROWS, { forecast: ["ss1"] }],
    ['"s1" is not in the panel (excluded by request)', ROWS, { exclude: ["s1"] }],
    ['"-1" is not a positive whole number', ROWS, { horizon: -1 }],
    ['"1.5" is not a positive whole number', ROWS, { horizon: "1.5" }],
    ["or shorten --horizon", ROWS, { horizon: 1e9 }],
    ["it takes 40 past forecasts", ROWS.slice(0, 80), {}],
    [
      "gaps in its last 12 periods",
      changed(ROWS, (cell, t, i) => (t === 145 && !i ? NaN : cell)),
      {},
    ],
    ["non-stationary", pricesOf(ROWS), { asGiven: true }],
    [
      "no regression could be run",
      changed(ROWS, (cell, t, i) => (i ? cell : t % 2)),
      { asGiven: true },
    ],
  ])("is refused, saying %s", async (words, rows, options) => {
    const report = await forecast(rows, options);
    expect(warningOf(report, "no-forecast").message).toContain(words);
    expect([report.forecasts, report.estimates.ER.k >= 0]).toEqual([null, true]);
  });

  it("leaves the other forecasts and the count standing", () => {
    const flags = [
      "--forecast",
      "s1,nothing",
      "--horizon",
      "0,2",
      "--risk",
      "--risk-window=-5",
      "--methods",
      "WE",
      "--json",
    ];
    const report = JSON.parse(cli("estimate", saved("rows.csv", ROWS), ...flags).stdout);
    expect(report.forecasts).toMatchObject([{ series: "s1", horizon: 2 }]);
    expect(codesOf(report).filter((code) => code.startsWith("no-"))).toEqual([
      "no-risk",
      "no-forecast",
      "no-forecast",
    ]);
    expect(report.count.k).toBe(2);
  });
});

describe("factors fitted up to a date", () => {
  const fitTo = "2008-04";
  const FIT = 100;

  it("are the fit's own up to it, and projected by its means, scales and loadings after it", async () => {
    const file = saved("prices.csv", pricesOf(ROWS));
    const { stdout, stderr } = cli("factors", file, "--fit-to", fitTo);
    const found = cellsOf(stdout)
      .slice(1)
      .map((cells) => cells.slice(1));
    expect(stderr).toContain("up to 2008-04. The factors in the 51 later periods are projected");
    const fit = await factors(file, { to: fitTo });
    const { own: units, loadings } = fit.report.factors;
    const later = ROWS.slice(FIT - 1).map((cells) =>
      cells.map((cell, i) => (Math.log1p(cell / 100) - units.means[i]) / units.units[i]),
    );
    const L = new Matrix(loadings.slice(0, 2)).transpose();
    const expected = new Matrix(later).mmul(L).mmul(inverse(L.transpose().mmul(L)));
    expectNear(found, [...fit.values, ...expected.to2DArray()], 1e-9);
  });

  it.each([
    ["a code for a missing value", "marker", {}],
    ["seasons", "season", {}],
    ["outliers", "typos", { outliers: "remove" }],
    ["a lower frequency", "prices", { every: "quarter" }],
  ])("treat later periods as the fit treats its own, with %s", async (_, name, options) => {
    // The panel's first half comes again after it, so each later period has a twin in the fit.
    const rows = periodRows(await read(`test/fixtures/defaults/${name}.csv`)).slice(0, 120);
    const twice = dated([...rows, ...rows]);
    const { values, report } = await factors(twice, { fitTo: 2009, k: 1, ...options });
    const period = options.every ? 40 : 120;
    const filled = periodRows(await prepare(dated(rows), { part: "filled", ...options })).map(sum);
    const whole = range(filled.length).filter((t) => !filled[t]);
    expect(report.repairs.length + report.data.outliers).toBeGreaterThan(0);
    expectNear(
      whole.map((t) => values[t + period]),
      whole.map((t) => values[t]),
      1e-9,
    );
    // With a cell missing the projection differs from the fill, but not as it would if the cell were kept.
    expectNear(values.slice(period), values.slice(0, -period), 0.5);
  });

  it.each(["1990", "soon"])("refuse %s", async (date) => {
    await expect(factors(dated(ROWS), { fitTo: date })).rejects.toThrow(
      'runs from "2000-01" to "2012-06"',
    );
  });

  it("come with loadings in the series' own units, which give the common part back", async () => {
    const panel = dated(changed(ROWS, (cell, _, i) => i + cell * 3 ** i));
    const options = { k: 2, rotate: "varimax" } as const;
    const paths = await factors(panel, options);
    const { columns, values } = await factors(panel, {
      ...options,
      loadings: true,
      ownUnits: true,
    });
    expect(columns).toEqual(["F1", "F2", "mean", "residual variance"]);
    const rows = periodRows(panel) as number[][];
    const left = values.map(([a, b, centre], i) =>
      mean(paths.values.map(([f, g], t) => (rows[t][i] - centre - a * f - b * g) ** 2)),
    );
    expectClose(
      values.map((cells) => cells[3]),
      left,
      1e-9,
    );
  });
});

describe("what comes after a period moves nothing at or before it", () => {
  /** Later cells get another scale, level and sign, with crashes, gaps and codes for a missing value. */
  function upset(rows, last, seed, withGaps) {
    const uniform = randomStream(seed, "upset");
    return changed(rows, (cell, t, i) => {
      if (t <= last) return cell;
      if (withGaps && uniform() < 0.2) return uniform() < 0.5 ? NaN : -99.99;
      return t % 7 === 0 ? 500 * uniform() : t + (i - 5) * cell;
    });
  }
  const byColumn = (rows) => transpose(fromRows(rows));

  it("in the forecasts", async () => {
    const made = async (rows, horizon, differences) => {
      const x = byColumn(rows);
      const targets = [{ y: row(x, 0), ahead: aheadOf(row(x, 0), differences, horizon), horizon }];
      const refits = await inlineRunner.map(
        forecastRefit,
        { x, targets, kmax: 3, mostLags: 4 },
        refitOrigins(x.cols).length,
        0,
      );
      return refits.flatMap((refit) => refit.made[0]);
    };
    const cases = [
      fc.nat(),
      fc.integer({ min: 55, max: 140 }),
      fc.integer({ min: 1, max: 6 }),
      fc.nat(2),
    ] as const;
    const property = fc.asyncProperty(...cases, async (seed, last, ...how) => {
      const rows = changed(rowsOf(150, 12, seed), (cell, t, i) => (i > 9 && t < 40 ? NaN : cell));
      const [plain, other] = [
        await made(rows, ...how),
        await made(upset(rows, last, seed, true), ...how),
      ];
      const known = last + 1 - firstOrigin(150);
      expect(plain.slice(0, known)).not.toContain(null);
      expect(other.slice(0, known)).toEqual(plain.slice(0, known));
      expect(other[known]).not.toEqual(plain[known]);
    });
    await fc.assert(property, seeded(10));
  });

  it("in the risk models", async () => {
    const returns = async (rows) => {
      const refits = await inlineRunner.map(
        riskRefit,
        { x: byColumn(rows), window: 36, step: 8, kmax: 3 },
        Math.ceil(8 / REFITS_AN_ITEM),
        0,
      );
      return refits
        .flat()
        .flatMap((trials) =>
          range(8).map((t) =>
            trials.map((one) => [one.returns[t], one.deviances[t], one.promised]),
          ),
        );
    };
    const property = fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 40, max: 95 }),
      fc.constantFrom(12, 45),
      async (seed, last, N) => {
        const rows = rowsOf(100, N, seed);
        const [plain, other] = [await returns(rows), await returns(upset(rows, last, seed, false))];
        expect(other.slice(0, last - 35)).toEqual(plain.slice(0, last - 35));
        expect(other[last - 35]).not.toEqual(plain[last - 35]);
      },
    );
    await fc.assert(property, seeded(8));
  });

  it("in the factors fitted up to it", async () => {
    const property = fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 50, max: 110 }),
      fc.boolean(),
      async (seed, last, arePrices) => {
        const drawn = rowsOf(120, 12, seed);
        const rows = changed(arePrices ? pricesOf(drawn) : drawn, (cell, t, i) =>
          t % 31 === i ? NaN : cell,
        );
        const options = { fitTo: months(121)[last], rotate: "varimax" } as const;
        const [plain, other] = [
          await factors(dated(rows), options),
          await factors(dated(upset(rows, last, seed, true)), options),
        ];
        const known = plain.rows.indexOf(options.fitTo) + 1;
        const fit = ({ report: { warnings, ...rest } }) => [rest, warnings.slice(0, -1)];
        expect([other.values.slice(0, known), fit(other)]).toEqual([
          plain.values.slice(0, known),
          fit(plain),
        ]);
        expect(other.values[known]).not.toEqual(plain.values[known]);
      },
    );
    await fc.assert(property, seeded(8));
  });
});
