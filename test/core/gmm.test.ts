import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { estimate, read, simulate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { fromRows, selectRows, transpose } from "../../src/core/linalg/matrix";
import { scaledCopy } from "../../src/core/linalg/scale";
import { choose, criterion, degrees, pValue } from "../../src/core/methods/ahn-perez/rules";
import { jPath } from "../../src/core/methods/ahn-perez/statistic";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { expectClose, periodRows, readJson, seeded } from "../support/panels";

const methods = ["ahn-perez"];
const bySeries = (panel) => transpose(fromRows(periodRows(panel)));

/** J as the paper defines it: two-stage least squares, then GMM with the weight held fixed. */
function literalJ(rows, P, L, { lags, block }) {
  const T = rows.length;
  const y = new Matrix(rows.map((r) => r.slice(0, P - L)));
  const x = new Matrix(rows.map((r) => [1, ...r.slice(P - L, P)]));
  const h = new Matrix(rows.map((r) => [1, ...r.slice(P)]));
  const u = Matrix.sub(y, x.mmul(solve(h.mmul(solve(h, x)), y)));
  const timesInstruments = (a) =>
    new Matrix(range(T).map((t) => a.getRow(t).flatMap((v) => h.getRow(t).map((w) => v * w))));
  const m = timesInstruments(u);
  const W = m.transpose().mmul(m);
  for (let j = 1; j <= lags; j++) {
    const S = m
      .subMatrix(j, T - 1, 0, m.columns - 1)
      .transpose()
      .mmul(m.subMatrix(0, T - 1 - j, 0, m.columns - 1));
    W.add(Matrix.add(S, S.transpose()).mul(1 - j / (lags + 1)));
  }
  W.div(T);
  if (block) W.mul(Matrix.eye(P - L).kroneckerProduct(Matrix.ones(h.columns, h.columns)));
  const c = Matrix.columnVector(timesInstruments(y).mean("column"));
  const D = Matrix.eye(P - L).kroneckerProduct(h.transpose().mmul(x).div(T));
  const d = Matrix.sub(
    c,
    D.mmul(solve(D.transpose().mmul(solve(W, D)), D.transpose().mmul(solve(W, c)))),
  );
  return T * d.transpose().mmul(solve(W, d)).get(0, 0);
}

it("the fast J equals the literal two-step J", () => {
  const side = fc.integer({ min: 2, max: 5 });
  const weight = fc.constantFrom(
    { lags: 0, block: false },
    { lags: 1, block: false },
    { lags: 3, block: false },
    { lags: 0, block: true },
  );
  fc.assert(
    fc.property(
      side,
      side,
      fc.integer({ min: 70, max: 300 }),
      weight,
      fc.nat(),
      (P, Q, periods, weight, seed) => {
        const panel = simulate({ series: P + Q, periods, factors: seed % 4 }, seed);
        const rows = periodRows(panel).map((cells) => cells.map((value, i) => 3 + value * (i + 1)));
        const expected = range(Math.min(P, Q)).map((L) => literalJ(rows, P, L, weight));
        expectClose(jPath(scaledCopy(bySeries(panel), "standardize"), P, weight), expected, 1e-7);
      },
    ),
    seeded(60),
  );
});

describeWith(REFERENCE, "the GMM fixture", () => {
  it.each(range(6))("case %i matches", async (index) => {
    const fixture = readJson(shared("reference/ahn-perez/fixture.json")).cases[index];
    const x = scaledCopy(
      bySeries(await read(shared("reference/ahn-perez/fixture.csv"))),
      "standardize",
    );
    const sizes = { P: fixture.g.length, Q: fixture.z.length, rows: x.cols, start: 0 };
    const path =
      jPath(selectRows(x, [...fixture.g, ...fixture.z]), sizes.P, {
        block: fixture.block,
        lags: fixture.bandwidth,
      }) ?? [];
    expectClose(path, fixture.J, 1e-8);
    expect(path.map((_, L) => degrees(sizes, L))).toEqual(fixture.df);
    expectClose(
      path.map((J, L) => pValue(J, degrees(sizes, L))),
      fixture.p,
      1e-6,
    );
    for (const rule of ["BIC", "BIC2", "BIC3", "AIC"] as const)
      expectClose(criterion(rule, path, sizes), fixture.criteria[rule], 1e-6, 1);
    for (const start of [0, 1]) {
      for (const [rule, L] of Object.entries(fixture[`chosen_l_min_${start}`]))
        expect(choose(rule as "SHT", path, { ...sizes, start })).toBe(L);
    }
  });
});

describe("GMM", () => {
  it.each([
    [
      12,
      500,
      { transposed: false, weight: "white", drawn: 12, rule: "BIC", limit: 5, rough: false },
    ],
    [12, 250, { weight: "block", rule: "BIC2" }],
    [128, 720, { weight: "block", drawn: 24, rule: "BIC", limit: 11 }],
    [
      300,
      120,
      { transposed: true, weight: "block", drawn: 12, rule: "BIC2", limit: 4, rough: true },
    ],
    [1000, 12, { transposed: true, weight: "white", rule: "BIC" }],
  ])("chooses its settings for N = %i, T = %i", async (series, periods, settings) => {
    const report = await estimate(simulate({ series, periods, factors: 2, theta: 1 }), { methods });
    expect(report.details.GMM?.settings).toMatchObject(settings);
    expect(report.estimates[`GMM-${report.details.GMM?.settings.rule}`]).toMatchObject({
      k: 2,
      share: expect.any(Number),
    });
  });

  it.each([
    [{ series: 30, periods: 50 }, {}, "GMM-BIC", /needs 60 periods/],
    [{ series: 3, periods: 300 }, {}, "GMM-BIC", /nothing to choose/],
    [{ series: 40, periods: 300 }, {}, "GMM-SHT", /no p-value/],
    [{ series: 40, periods: 300 }, { gmmWeight: "white", gmmSeries: 40 }, "GMM-BIC", /singular/],
  ] as const)("gives no k, and the reason, for %o with %o", async (design, options, id, reason) => {
    const report = await estimate(simulate(design), { methods, ...options });
    expect(report.estimates[id]).toEqual({ k: null, reason: expect.stringMatching(reason) });
  });

  it.each([
    [14, 0],
    [25, 0],
    [25, 1],
  ])("never passes a collapse as a finding (N = %i, from L = %i)", async (series, gmmStart) => {
    const panel = simulate({ design: "ahn-perez", series, periods: 250 });
    const report = await estimate(panel, {
      methods,
      gmmWeight: "white",
      gmmSeries: series,
      gmmStart,
    });
    expect(report.details.GMM?.votes.BIC?.[gmmStart]).toBeGreaterThan(0.5);
    expect(report.estimates["GMM-BIC"]).toEqual({
      k: null,
      reason: expect.stringContaining("smallest count"),
    });
  });

  it("does report 0 for pure noise", async () => {
    expect(
      (await estimate(simulate({ series: 10, periods: 600, factors: 0 }), { methods })).estimates[
        "GMM-BIC"
      ].k,
    ).toBe(0);
  });

  it("hints at a weak factor", async () => {
    const hints = [];
    for (const seed of range(12)) {
      const panel = simulate({ design: "ahn-perez", series: 12, periods: 250, snr2: 0.15 }, seed);
      const { estimates, details } = await estimate(panel, { methods, gmmWeight: "white" });
      if (details.GMM?.withWeakFactors)
        hints.push([estimates["GMM-BIC2"].k, details.GMM.withWeakFactors]);
    }
    expect(hints).toContainEqual([2, 3]);
  });

  it("has no say in the recommendation, even for few series over many periods", async () => {
    const panel = simulate({ design: "ahn-perez", series: 12, periods: 500 });
    const expected = { k: 3, rule: "whitened-edge", from: ["WE"] };
    expect((await estimate(panel)).recommended).toMatchObject(expected);
    expect((await estimate(panel, { gmmInstruments: ["s1", "s2"] })).recommended).toMatchObject(
      expected,
    );
  });

  describe("with a factor that only the first of six groups has", () => {
    const common = periodRows(simulate({ series: 48, periods: 1500, factors: 1, theta: 0.5 }));
    const local = periodRows(simulate({ series: 8, periods: 1500, factors: 1, theta: 0 }, 2));
    const rows = common.map((cells, t) =>
      cells.map((value, i) => value + (i < 8 ? local[t][0] * 3 : 0)),
    );
    const gmmGroups = {
      members: range(48).map((i): [string, string] => [`s${i + 1}`, `g${Math.floor(i / 8) + 1}`]),
    };

    it("group means count the common one alone", async () => {
      const report = await estimate(rows, { methods, gmmGroups });
      expect(report.details.GMM?.settings).toMatchObject({ variant: "group-means", variables: 6 });
      expect(report.estimates["GMM-BIC2"].k).toBe(1);
    });

    it("leaving that group out removes it", async () => {
      const { details, estimates } = await estimate(rows, {
        methods,
        gmmGroups,
        gmmLeaveOut: true,
        gmmPartitions: 30,
      });
      const modes = details.GMM?.leaveOut?.map(
        (run) => "votes" in run && run.votes.BIC?.findIndex((share) => share > 0.5),
      );
      expect(estimates["GMM-BIC"].k).toBe(2);
      expect(modes).toEqual([1, 2, 2, 2, 2, 2]);
    });

    it("instruments count only the factors that they share", async () => {
      const count = async (gmmInstruments) =>
        (await estimate(rows, { methods, gmmInstruments })).estimates["GMM-BIC"].k;
      expect(await count(["s20", "s21", "s22", "s23"])).toBe(1);
      expect(await count(["s1", "s21", "s22", "s23"])).toBe(2);
    });

    it("equalised periods keep the count", async () => {
      expect((await estimate(rows, { methods, gmmEqualize: true })).estimates["GMM-BIC"].k).toBe(2);
    });
  });
});
