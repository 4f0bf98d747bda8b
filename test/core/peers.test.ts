// Compares with other systems' recorded results. The reference folder's data/README.md says how each was made.
import { expect, it } from "vitest";
import { estimate } from "../../src";
import { bestExplained } from "../../src/present/facts";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { codesOf, expectClose, readJson } from "../support/panels";

describeWith(REFERENCE, "other systems' answers", () => {
  const peers = (file) => readJson(shared("data/peers.json"))[file];
  const methods = ["bai-ng", "onatski", "ahn-horenstein"];

  it.each(
    ["fredmd", "sw2005", "french49"].flatMap((name) =>
      [8, 20].map((kmax) => [name, kmax] as const),
    ),
  )("equal ours on %s at kmax %i", async (name, kmax) => {
    const peer = peers(`clean/${name}.csv`);
    const report = await estimate(shared(`data/clean/${name}.csv`), {
      kmax,
      methods,
      asGiven: true,
    });
    expect(report.panel).toEqual({ series: peer.series, periods: peer.periods });
    expect(
      Object.fromEntries(Object.keys(peer.k[kmax]).map((id) => [id, report.estimates[id].k])),
    ).toEqual(peer.k[kmax]);
    for (const [id, curve] of Object.entries<number[]>(peer.dfms_curves_from_k1)) {
      expectClose(report.estimates[id].curve?.slice(1), curve.slice(0, kmax), 1e-9, 1);
    }
    const correlation = report.eigenvalues
      .slice(0, 20)
      .map((value) => (value * peer.periods) / (peer.periods - 1));
    expectClose(correlation, peer.dfms_correlation_eigenvalues, 1e-11);
  });

  it("McCracken and Ng's code agrees on raw FRED-MD, with no options", async () => {
    const peer = peers("raw/fredmd_2019-10.csv");
    const report = await estimate(shared("data/raw/fredmd_2019-10.csv"));
    expect(report.panel).toEqual({ series: 128, periods: 727 });
    expect(report.data).toMatchObject({ outliers: 89, filled: peer.missing + 89 });
    expect(report.estimates.ICp2.k).toBe(7);
    expect(report.factors.meanRSquared[7]).toBeCloseTo(peer.r_squared, 12);
    expectClose(
      report.eigenvalues.slice(0, 12).map((value) => value / report.totalVariance),
      peer.shares,
      1e-11,
    );
    expect(bestExplained(report, 7).map(([i]) => report.factors.series[i])).toEqual(
      peer.top_series_by_factor,
    );
    expect(report.verdict.headline).toBe("7 factors: 1 clear, 6 weaker");
    expect(report.verdict.advice).toContain("ICp2 also says 7");
    expect(codesOf(report)).not.toContain("non-stationary");
  });

  it("R's nowcasting agrees on Bai-Ng 2007", async () => {
    const report = await estimate(shared("data/clean/fredmd.csv"), {
      methods: ["BN07"],
      staticFactors: 7,
      asGiven: true,
    });
    expect(report.estimates.BN07.k).toBe(5);
  });

  it.each([
    ["sp500_prices_2024-2025.csv", "log-diff", 2],
    ["treasury_daily_2000.csv", "diff", 3],
    ["treasury_h15_cmt.csv", "diff", 3],
  ])("%s in levels gets the count of %s: %i", async (name, transform, k) => {
    const [levels, changes] = await Promise.all(
      [{}, { transform }].map((more) =>
        estimate(shared(`data/raw/${name}`), { methods: ["WE"], ...more }),
      ),
    );
    expect(levels.count).toEqual({ ...changes.count, k });
    expect(levels.data).toEqual({ ...changes.data, isByRule: true });
    expect(codesOf(changes)).not.toContain("non-stationary");
  });
});
