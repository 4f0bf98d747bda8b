import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { estimate, read, simulate } from "../../src";
import { quantile, range } from "../../src/core/base/numbers";
import { moments } from "../../src/core/linalg/summaries";
import { findOutliers } from "../../src/core/prepare/outliers";
import { transform } from "../../src/core/prepare/transform";
import { awkward, codesOf, expectClose, periodRows, seeded, warningOf } from "../support/panels";

const methods = ["ICp2", "ED"];
const rows = () => periodRows(simulate({ series: 30, periods: 80, factors: 2, theta: 1 }));
const edited = (edit) => rows().map((cells, t) => cells.map((value, i) => edit(value, t, i)));

describe("transformations", () => {
  const { log } = Math;
  it.each([
    [1, [1, 2, 6, 12]],
    [2, [NaN, 1, 4, 6]],
    [3, [NaN, NaN, 3, 2]],
    [4, [0, log(2), log(6), log(12)]],
    [5, [NaN, log(2), log(3), log(2)]],
    [6, [NaN, NaN, log(1.5), -log(1.5)]],
    [7, [NaN, NaN, 1, -1]],
  ])("applies code %i", (code, expected) => {
    const x = Float64Array.of(1, 2, 6, 12);
    transform(x, code);
    expect(Array.from(x, (value) => value.toFixed(12))).toEqual(
      expected.map((value) => value.toFixed(12)),
    );
  });

  it("reports a zero divisor", () => {
    expect(transform(Float64Array.of(1, 0, 6, 12), 7).undefinedAt).toEqual([1]);
  });

  it("takes a differenced straight line for a constant, despite rounding", async () => {
    const report = await estimate(
      edited((value, t, i) => (i ? value : 1000 + 0.1 * t)),
      { methods, transform: "diff" },
    );
    expect(report.data.series[0].dropped).toBe("it is constant");
  });
});

describe("outliers", () => {
  it("finds the same cells with and without the shortcut", () => {
    const cell = fc.oneof(
      { weight: 30, arbitrary: fc.integer({ min: -5, max: 5 }) },
      fc.integer({ min: -150, max: 150 }),
      fc.constant(NaN),
    );
    fc.assert(
      fc.property(fc.array(cell, { minLength: 4, maxLength: 60, size: "max" }), (cells) => {
        const sorted = cells.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
        const reach = 10 * (quantile(sorted, 0.75) - quantile(sorted, 0.25));
        const expected = range(cells.length).filter(
          (t) => reach > 0 && Math.abs(cells[t] - quantile(sorted, 0.5)) > reach,
        );
        const x = Float64Array.from(cells);
        expect(findOutliers(x, moments(x))).toEqual(expected);
      }),
      seeded(500),
    );
  });

  it("only warns without codes, and removes on request", async () => {
    const spiked = edited((value, t, i) => (t === 5 && i === 3 ? 50 : value));
    const kept = await estimate(spiked, { methods });
    expect(kept.data).toMatchObject({ outliers: 1, outliersRemoved: false, filled: 0 });
    expect(warningOf(kept, "outliers").cells).toMatchObject([{ series: "s4", period: "6" }]);
    expect((await estimate(spiked, { methods, outliers: "remove" })).data).toMatchObject({
      outliersRemoved: true,
      filled: 1,
    });
  });
});

describe("missing cells", () => {
  const gappy = () =>
    edited((value, t, i) =>
      (i === 2 && t < 3) || (i === 4 && t > 9) || (t === 40 && i > 5) ? NaN : value,
    );

  it.each([
    ["em", { series: 29, periods: 79 }, "filled-cells"],
    ["drop-series", { series: 28, periods: 79 }, "incomplete-series"],
    ["drop-periods", { series: 29, periods: 76 }, "incomplete-periods"],
  ] as const)("%s says what it did", async (missing, panel, code) => {
    const report = await estimate(gappy(), { methods, missing });
    expect(report.panel).toEqual(panel);
    expect(codesOf(report)).toEqual(
      expect.arrayContaining(["sparse-series", "sparse-periods", code]),
    );
  });

  it.each([
    [30, 80],
    [80, 30],
  ])("EM recovers the variance of %i series over %i periods", async (series, periods) => {
    const whole = periodRows(simulate({ series, periods, factors: 2, theta: 0.01 }));
    const holed = whole.map((cells, t) =>
      cells.map((value, i) => ((t + 3 * i) % 11 ? value : null)),
    );
    const [a, b] = [
      await estimate(whole, { methods, scale: "none" }),
      await estimate(holed, { methods, scale: "none", emKmax: 2 }),
    ];
    expectClose(b.eigenvalues.slice(0, 2), a.eigenvalues.slice(0, 2), 0.01);
  });

  it("does not let kmax change the filling", async () => {
    const [a, b] = [
      await estimate(gappy(), { methods, kmax: 1 }),
      await estimate(gappy(), { methods, kmax: 9 }),
    ];
    expect(a.eigenvalues).toEqual(b.eigenvalues);
  });
});

describe("scaling", () => {
  it.each([
    ["none", 64],
    ["demean", 14],
  ] as const)("%s has the variance worked out by hand", async (scale, sumOfSquares) => {
    const panel = [
      [1, 4, 1],
      [2, 3, -1],
      [3, 2, 1],
      [4, 1, -1],
    ];
    expect((await estimate(panel, { methods, scale })).totalVariance).toBeCloseTo(
      sumOfSquares / 4,
      12,
    );
  });

  it("double demeaning removes a shock that all series share alike", async () => {
    const options = { methods, scale: "double-demean" } as const;
    const shifted = await estimate(
      edited((value, t, i) => value + 50 * Math.sin(t * t) + i),
      options,
    );
    expectClose(shifted.eigenvalues, (await estimate(rows(), options)).eigenvalues, 1e-10);
  });

  it("standardises series of any size to the same result", async () => {
    const report = await estimate(edited((value, _, i) => value * [1e-200, 1, 1e200][i % 3]));
    const plain = await estimate(rows());
    expectClose(report.eigenvalues, plain.eigenvalues, 1e-12);
    expect(report.totalVariance).toBeCloseTo((30 * 79) / 80, 10);
    expect(report.verdict).toEqual(plain.verdict);
    expectClose(report.recommended.probabilities, plain.recommended.probabilities, 1e-10);
  });

  it("does not mistake one huge series for exact rank 1", async () => {
    await expect(
      estimate(
        edited((value, _, i) => (i ? value : value * 1e12)),
        { scale: "demean" },
      ),
    ).rejects.toThrow(/differ so much in size/);
    await expect(
      estimate(
        edited((value) => value * 1e200),
        { scale: "demean" },
      ),
    ).rejects.toThrow(/scale: "standardize"/);
  });
});

describe("selection", () => {
  it.each([
    [{ from: "1921", to: "1922" }, "1921-01-01", "1922-12-01"],
    [{ from: "1921Q2", to: "Mar 1923" }, "1921-04-01", "1923-03-01"],
    [{ from: "1921-02-01", transform: "diff" }, "1921-02-01", "1925-12-01"],
  ] as const)("keeps the periods of %o", async (options, first, last) => {
    const { periods } = (await estimate(awkward("base"), { methods, ...options })).data;
    expect([periods[0], periods.at(-1)]).toEqual([first, last]);
  });

  it("excludes series in any letter case, even with commas in their names", async () => {
    const panel = await read(awkward("base"));
    panel.series[1] = "Korea, Rep.";
    const report = await estimate(panel, { methods, exclude: ["S1", "Korea", "Rep."] });
    expect(report.data.series.filter(({ dropped }) => dropped).map(({ name }) => name)).toEqual([
      "s1",
      "Korea, Rep.",
    ]);
  });

  it("refuses what it cannot find", async () => {
    await expect(estimate(awkward("base"), { exclude: ["s99"] })).rejects.toThrow(
      /nothing is named "s99"/,
    );
    await expect(estimate(awkward("base"), { from: "soon" })).rejects.toThrow(/`from` "soon"/);
    await expect(estimate(awkward("base"), { from: "1990" })).rejects.toThrow(
      /leaves 20 series and 0 periods/,
    );
  });

  it("names a duplicate that is given, and offers to exclude it", async () => {
    const doubled = rows().map((cells) => [...cells, 7 - 3 * cells[4]]);
    expect(
      warningOf(await estimate(doubled, { methods, asGiven: true }), "duplicate-series"),
    ).toMatchObject({
      message: expect.stringContaining("s31 repeats s5"),
      fixes: [{ options: { exclude: ["s31"] } }],
    });
  });
});
