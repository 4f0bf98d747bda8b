// The cut-offs that the manual states, each from both sides.
import { expect, it } from "vitest";
import { estimate, simulate } from "../../src";
import { range } from "../../src/core/base/numbers";
import { usefulCount } from "../../src/core/methods/held-out/useful";
import { edgeSearch } from "../../src/core/methods/onatski";
import { analyse, panelOf } from "../analyses/support";
import { periodRows } from "../support/panels";

it("ED takes a gap of twice the edge's slope, and none that is narrower", () => {
  // On this edge the slope is 1, whichever eigenvalue it starts from.
  const withGap = (gap) =>
    Float64Array.from(range(20), (j) => 100 - Math.cbrt(j * j) + (j === 0 ? gap - 1 : 0));
  expect([1.99, 2.01].map((gap) => edgeSearch(withGap(gap), 8))).toMatchObject([
    { k: 0 },
    { k: 1, threshold: expect.closeTo(2, 9) },
  ]);
});

it("CV keeps a factor that adds 1.5%", () => {
  expect([0.0149, 0.0151].map((gain) => usefulCount([0, 0.3, 0.3 + gain]))).toEqual([1, 2]);
});

it("BN07's cut-off is min(N, T) to the power of -0.4", async () => {
  const { details } = await estimate(simulate({ series: 32, periods: 100 }), { methods: ["BN07"] });
  expect(details.BN07.cutoff).toBeCloseTo(0.25, 12);
});

it("a cell is an outlier from 10 interquartile ranges on, and wild from 30", async () => {
  const found = async (ranges) => {
    const rows = periodRows(simulate({ series: 30, periods: 101, factors: 1 }));
    // The first series has its median at 0, and its quartiles at -1 and 1.
    for (const t of range(101)) rows[t][0] = [-1, 1, 0][t % 3];
    rows[1][0] = 2 * ranges;
    const { data, repairs } = await analyse(panelOf(rows));
    return repairs.some(({ id }) => id === "wild-cells") ? "wild" : data.outliers;
  };
  expect(await Promise.all([9.9, 10.1, 29.9, 30.1].map(found))).toEqual([0, 1, 1, "wild"]);
});

it("a break is found at 5%, and not at 10%", async () => {
  const tests = [];
  for (const seed of [169, 195])
    tests.push(
      (await analyse(simulate({ series: 30, periods: 120, factors: 2 }, seed), { breaks: true }))
        .breaks,
    );
  expect(tests.map(({ p }) => Math.ceil(p / 0.05))).toEqual([1, 2]);
  expect(tests.map(({ periodsBefore }) => periodsBefore !== null)).toEqual([true, false]);
});

it("the halves of the sample share no period", async () => {
  const { robustness } = await analyse(simulate({ series: 30, periods: 81 }), { robustness: true });
  expect(robustness.map(({ panel }) => panel.periods)).toEqual([81, 40, 41]);
});
