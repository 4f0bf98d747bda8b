import { describe, expect, it } from "vitest";
import { estimate, read, simulate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { describeWith, REFERENCE, shared } from "../support/needs";
import { codesOf, expectClose, periodRows, readJson } from "../support/panels";

describeWith(REFERENCE, "Kapetanios's fixture", () => {
  const fixture = () => readJson(shared("reference/kapetanios/fixture.json"));
  const panel = async () => periodRows(await read(shared("reference/kapetanios/panel.csv")));

  it.each(range(5))("MED case %i matches", async (index) => {
    const expected = fixture().med[index];
    const rows = (await panel()).slice(0, expected.first_rows);
    const { estimates, details } = await estimate(rows, {
      methods: ["MED"],
      medRate: expected.rate,
    });
    expect(estimates.MED.k).toBe(expected.r_hat);
    expect(details.MED).toMatchObject({
      kmax: expected.r_max,
      blockSeries: expected.b,
      blockPeriods: expected.h,
      blocks: expected.blocks,
    });
    for (const [ours, theirs] of [
      ["gap", "gap"],
      ["rate", "beta"],
      ["statistic", "statistic"],
      ["critical", "critical"],
    ]) {
      expectClose(
        details.MED?.tests.map((test) => test[ours]),
        expected.tests.map((test) => test[theirs]),
        1e-8,
      );
    }
    expect(details.MED?.tests.map(({ p }) => p)).toEqual(
      expected.tests.map((test) => test.p_value),
    );
  });

  it.each(["standardize", "none"] as const)("the bound matches under scale %s", async (scale) => {
    const { estimates, details } = await estimate(await panel(), { methods: ["ME"], scale });
    expect(estimates.ME.k).toBe(fixture().max_eigenvalue_rule.r_hat);
    expect(details.ME?.bound).toBeCloseTo(fixture().max_eigenvalue_rule.bound, 12);
  });

  it("the dynamic estimates match", async () => {
    const { bai_ng_2007, amengual_watson, hallin_liska } = fixture().dynamic;
    const { estimates, details } = await estimate(await panel(), { methods: ["dynamic"] });
    expect(details.BN07).toMatchObject({ r: 4, lags: 2, q3: bai_ng_2007[0], q4: bai_ng_2007[1] });
    expect(details.AW).toMatchObject({ qA: amengual_watson[0], qB: amengual_watson[1] });
    expect([estimates.HL.k, estimates.BN07.k, estimates.AW.k]).toEqual([
      hallin_liska.q_hat,
      bai_ng_2007[0],
      amengual_watson[1],
    ]);
    expect(details.HL).toMatchObject({
      window: hallin_liska.M,
      chosen: { from: hallin_liska.first_stable_c },
    });
    const deeper = await estimate(await panel(), { methods: ["HL"], qmax: 9 });
    expectClose(deeper.details.HL?.eigenvalues, hallin_liska.eigenvalues, 1e-8);
  });
});

describe("MED", () => {
  it("searches to 8 unless kmax is set, and takes its options", async () => {
    const panel = simulate({ series: 80, periods: 120 });
    expect((await estimate(panel, { methods: ["MED"] })).details.MED?.kmax).toBe(8);
    const set = await estimate(panel, {
      methods: ["MED"],
      kmax: 12,
      medBlock: 40,
      medLevel: 0.1,
      medRate: 1,
    });
    expect(set.details.MED).toMatchObject({
      kmax: 12,
      blockSeries: 40,
      blockPeriods: 60,
      tests: expect.arrayContaining([expect.objectContaining({ rate: 1 })]),
    });
  });

  it("copes with a series that is flat in some windows", async () => {
    const rows = periodRows(simulate({ series: 40, periods: 200 })).map((cells, t) => [
      t < 180 ? 1 : cells[0],
      ...cells.slice(1),
    ]);
    expect((await estimate(rows, { methods: ["MED"] })).estimates.MED.k).toBe(3);
  });

  it("says why a block size cannot be used", async () => {
    const { estimates } = await estimate(simulate({ series: 20 }), {
      methods: ["MED"],
      medBlock: 20,
    });
    expect(estimates.MED).toEqual({ k: null, reason: expect.stringContaining("fewer series") });
  });
});

describe("the dynamic estimators", () => {
  const methods = ["dynamic"];

  it("choose the lag order by BIC", async () => {
    const innovations = periodRows(simulate({ series: 40, periods: 600, factors: 2, theta: 0.05 }));
    const rows = innovations.map((cells) => [...cells]);
    for (let t = 3; t < rows.length; t++)
      rows[t] = rows[t].map((value, i) => value + 0.6 * rows[t - 3][i]);
    expect(
      (await estimate(rows, { methods, lags: "bic", staticFactors: 2 })).details.BN07?.lags,
    ).toBe(3);
  });

  it("say when q reaches r", async () => {
    const { estimates } = await estimate(simulate({ factors: 2 }), { methods });
    expect(estimates.AW).toMatchObject({ k: 2, atLimit: true });
  });

  it("say when no interval is stable, or the panel is too short", async () => {
    const capped = await estimate(simulate({ factors: 4, theta: 0.001 }), {
      methods,
      qmax: 3,
      bandwidth: 0.1,
    });
    expect(capped.details.HL?.window).toBe(2);
    const stuck = await estimate(simulate({ factors: 1, theta: 1e-6 }), { methods, qmax: 1 });
    expect(stuck.estimates.HL).toEqual({
      k: null,
      reason: expect.stringContaining("No stable interval"),
    });
    const short = await estimate(simulate({ periods: 20 }), { methods, lags: 6, staticFactors: 3 });
    expect(short.estimates.BN07).toEqual({ k: null, reason: expect.stringContaining("too few") });
  });

  it("warn of periods that are uneven or in no known order, but not of weekends", async () => {
    const panel = simulate({ series: 30, periods: 60 });
    const day = (n) => new Date(Date.UTC(2024, 0, 1 + n)).toISOString().slice(0, 10);
    const codes = async (label) =>
      codesOf(await estimate({ ...panel, periods: range(60).map(label) }, { methods }));
    expect(await codes((t) => day(t + 2 * Math.floor(t / 5)))).not.toContain("uneven-periods");
    expect(await codes((t) => String(1900 + t + (t > 30 ? 6 : 0)))).toContain("uneven-periods");
    expect(await codes((t) => `round ${t}a`)).toContain("uneven-periods");
  });
});
