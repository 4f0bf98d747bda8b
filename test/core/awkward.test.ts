import { describe, expect, it } from "vitest";
import { estimate } from "../../src";
import { awkward, codesOf, unwritable, warningOf } from "../support/panels";

describe("awkward inputs", () => {
  it.each([
    ["base", 2, []],
    ["noise", 0, []],
    ["exact-rank", 2, ["exact-rank"]],
    ["six-series", 1, ["small-panel"]],
    ["eight-periods", 2, ["small-panel"]],
    ["long-unbalanced", 2, ["filled-cells"]],
  ])("%s has %i factors", async (name, k, codes) => {
    const report = await estimate(awkward(name), { methods: ["all"], diagnostics: true });
    expect(report.recommended?.k).toBe(k);
    expect(codesOf(report)).toEqual(expect.arrayContaining(codes));
    expect(unwritable(report)).toEqual([]);
  });

  it("marks ICp2 at kmax, and says so beside a count that it does not sway", async () => {
    const report = await estimate(awkward("base"));
    expect(report.panel).toEqual({ series: 20, periods: 72 });
    expect(report.estimates.ICp2).toMatchObject({ k: 7, atLimit: true });
    expect(report.recommended?.range).toEqual([2, 2]);
    expect(report.verdict.confidence).toBe("high");
    expect(report.verdict.advice).toContain("ICp2 runs to its limit of 7");
  });

  it("gives the rank by every eigenvalue method, and none at kmax", async () => {
    const report = await estimate(awkward("exact-rank"), { kmax: 2 });
    const counts = Object.entries(report.estimates).filter(([id]) => !id.startsWith("GMM"));
    expect(new Set(counts.map(([, { k }]) => k))).toEqual(new Set([2]));
    expect(codesOf(report)).not.toContain("at-kmax");
  });

  it("warns of levels that are given, and finds 2 in their differences", async () => {
    expect(
      warningOf(await estimate(awkward("levels"), { asGiven: true }), "non-stationary").message,
    ).toContain("With differences: 2 factors. For that, use --transform stationary.");
    const report = await estimate(awkward("levels"), { transform: "diff" });
    expect(report.recommended?.k).toBe(2);
    expect(codesOf(report)).not.toContain("non-stationary");
  });

  it("drops dead columns by name, and changes nothing else", async () => {
    const [base, report] = [
      await estimate(awkward("base")),
      await estimate(awkward("dead-columns")),
    ];
    expect(report.estimates).toEqual(base.estimates);
    expect(warningOf(report, "constant-series").message).toContain("s21");
    expect(warningOf(report, "sparse-series").message).toContain("s22");
  });

  it("names the place of a typo and of a short row", async () => {
    await expect(estimate(awkward("typo"))).rejects.toMatchObject({
      message: expect.stringMatching(/line 14, column "s3": "1.2.5" is not a number/),
      problems: [
        {
          line: 14,
          field: 4,
          message: expect.stringContaining("Write it as a plain number"),
          plain: expect.not.stringContaining("--"),
        },
      ],
    });
    await expect(estimate(awkward("short-row"))).rejects.toThrow(
      /line 31: it has 20 fields .* 21.* may have shifted/,
    );
  });

  it("reports the logarithm of zero, and fills the cells that it spoils", async () => {
    const report = await estimate(awkward("log-of-zero"));
    expect(warningOf(report, "log-of-non-positive").message).toContain("s3 in 1923-05-01");
    expect(report.data.series[2]).toMatchObject({ name: "s3", filled: 2 });
  });
});
