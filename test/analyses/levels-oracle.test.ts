// As meaning-oracle.test.ts, for PANIC, the break test and the Kendall matrix.
import { describe, expect, it } from "vitest";
import { read } from "../../src";
import { countsIn, partsAround } from "../../src/core/analyses/breaks";
import { limitWeights } from "../../src/core/analyses/breaks/likelihood";
import { limitDraws } from "../../src/core/analyses/breaks/limit";
import { adfP } from "../../src/core/analyses/levels/tables";
import { argmax, quantile, range } from "../../src/core/base/numbers";
import { randomStream } from "../../src/core/base/random";
import { fromRows, rowsOf, transpose } from "../../src/core/linalg/matrix";
import { scaledCopy } from "../../src/core/linalg/scale";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { expectClose, periodRows, readJson } from "../support/panels";
import { asGiven, expectNear, own, panelOf } from "./support";

const RELATIVE = 1e-6;

const expectStart = (actual, expected) =>
  expectClose(actual.slice(0, expected.length), expected, RELATIVE);

const standardised = (panel) => scaledCopy(transpose(fromRows(periodRows(panel))), "standardize");

/** `inputOf` gives a panel, and the options that prepare it. */
function matches(fixture, inputOf) {
  it("runs PANIC", async () => {
    for (const { input, r, trend, ...e } of fixture().levels) {
      const [panel, options] = await inputOf(input);
      const asked = { ...options, levels: true, k: r, levelsTrend: trend ? "yes" : "no" };
      const { levels } = await asGiven(panel, asked);
      const { lags, bandwidth, trends, rough, rejected, idiosyncratic } = e;
      expect(levels, input).toMatchObject({
        factors: r,
        lags,
        bandwidth,
        trends,
        rough,
        rejected,
        idiosyncratic,
      });
      expectClose(
        levels.tests.map(({ statistic }) => statistic),
        e.MQc,
        RELATIVE,
      );
      expectStart([levels.pooled, ...levels.adf], [e.pooled, ...e.first_adf]);
      expectNear(levels.unitRootShare, e.unit_root_share, 1e-8);
      expect(levels.ipc && [levels.ipc.IPC1.k, levels.ipc.IPC2.k]).toEqual(
        idiosyncratic === "stationary" ? [e.IPC1, e.IPC2] : null,
      );
      for (const id of levels.ipc && e.ipc_curves ? ["IPC1", "IPC2"] : [])
        expectClose(levels.ipc[id].curve, e.ipc_curves[id], RELATIVE);
    }
  });

  it("gives the ADF ratio's p-value", () => {
    for (const { t, trend, p } of fixture().adf_p) expectClose([adfP(t, trend)], [p], RELATIVE);
  });

  it("tests for a break, and dates it only if it rejects", async () => {
    for (const { input, kmax, r, counts, ...e } of fixture().breaks) {
      const [panel, options] = await inputOf(input);
      const { breaks, factors } = await asGiven(panel, { ...options, breaks: true, kmax });
      expect([breaks.factors, breaks.firstCandidate + argmax(breaks.ratios)]).toEqual([
        r,
        e.periods_before,
      ]);
      const weights = limitWeights(fromRows(factors.values.slice(0, r)));
      expectStart([breaks.statistic, ...weights], [e.supLR, ...e.first_weights]);
      expectNear(breaks.p, e.p, e.p_tolerance);
      expect(breaks.statistic > breaks.critical).toBe(e.p <= 0.05);
      expect([breaks.firstPeriodAfter, breaks.counts]).toEqual(
        e.p <= 0.05 ? [e.first_period_after, counts] : [null, null],
      );
      const parts = countsIn(partsAround(standardised(panel), e.periods_before), kmax);
      expect(parts).toEqual({ before: counts.before, after: counts.after });
    }
  });

  it("counts by the Kendall matrix", async () => {
    for (const { input, kmax, ...e } of fixture().kendall) {
      const [panel, options] = await inputOf(input);
      const { estimates, details } = await asGiven(panel, {
        ...options,
        methods: ["kendall"],
        kmax,
      });
      expect([estimates.MKTCR.k, estimates.MKED.k]).toEqual([e.MKTCR, e.MKED]);
      expectStart(details.kendall.eigenvalues, e.first_eigenvalues);
      expectStart(details.kendall.ratios, e.first_criteria.MKTCR);
    }
  });
}

describe("on our simulated panels", () =>
  matches(
    () => readJson(own("levels.json")),
    async (name) => [await read(own(`${name}.csv`)), {}],
  ));

describeWith(REFERENCE, "on the reference's panels", () => {
  const fixture = () => readJson(shared("reference/levels/fixture.json"));
  const fileOf = (name) => {
    const { file } = fixture().inputs[name];
    return shared(file.startsWith("shared/") ? file.slice(7) : `reference/levels/${file}`);
  };
  const changes = (rows, periods) =>
    panelOf(
      rows.slice(1).map((row, t) => row.map((value, i) => value - rows[t][i])),
      periods.slice(1),
    );
  const steps = {
    walks: (rows) => [panelOf(rows.map((row) => row.slice(0, 24)))],
    broken: (rows) => [panelOf(rows.map((row) => row.slice(24)))],
    returns: (rows, { periods }) => [
      changes(
        rows.map((row) => row.map(Math.log)),
        periods,
      ),
    ],
    "yield-changes"(rows, { series, periods }) {
      const some = rows.map((row) => row.filter((_, i) => series[i] !== "CMT_20Y"));
      const kept = range(rows.length).filter((t) => some[t].every(Number.isFinite));
      return [
        changes(
          kept.map((t) => some[t]),
          kept.map((t) => periods[t]),
        ),
      ];
    },
    "french-levels"(rows) {
      const sums = rows[0].map(() => 0);
      const add = (value, i) => {
        sums[i] += Math.log1p(value / 100);
        return sums[i];
      };
      return [panelOf(rows.map((row) => row.map(add)))];
    },
    async "fredmd-levels"(_, panel) {
      const { series } = await read(fileOf("fredmd"));
      const exclude = panel.series.filter((name) => !series.includes(name));
      return [panel, { from: "1960", to: "2018", exclude }];
    },
    "fredmd-reversed"(_, panel) {
      const rows = rowsOf(transpose(standardised(panel))).map((row) => Array.from(row));
      return [
        panelOf(
          rows.map((row, t) => (t < 354 ? row : row.reverse())),
          panel.periods,
        ),
      ];
    },
  };
  const inputOf = async (name) => {
    const panel = await read(fileOf(name));
    return steps[name]?.(periodRows(panel), panel) ?? [panel];
  };
  matches(fixture, inputOf);

  it("runs Onatski's test", async () => {
    for (const { input, k1, ...e } of fixture().onatski) {
      const [panel] = await inputOf(input);
      const { estimates, details } = await asGiven(panel, { methods: ["ON09"], kmax: k1 });
      expect(estimates.ON09.k, input).toBe(e.count);
      expectStart(details.ON09.eigenvalues, e.first_eigenvalues);
      expectClose(details.ON09.ratios, e.ratios, RELATIVE);
    }
  });

  it("answers unasked for the Treasury's yields and for share prices", async () => {
    const [yields, prices] = await Promise.all(
      ["yields", "prices"].map((name) => asGiven(fileOf(name))),
    );
    expect(yields.levels).toMatchObject({
      factors: 3,
      trends: 2,
      idiosyncratic: "stationary",
      rough: true,
      logs: "none",
    });
    expect(prices.levels).toMatchObject({
      factors: 2,
      trends: 2,
      idiosyncratic: "unit roots",
      ipc: null,
      logs: "all",
    });
  });

  it("draws the break test's null distribution", () => {
    for (const { weights, value, tolerance_with_10000_draws } of fixture().limit_95) {
      const draws = limitDraws(Float64Array.from(weights), randomStream(1, "test"), 10_000);
      expectNear(quantile(draws, 0.95), value, tolerance_with_10000_draws);
    }
  });
});
