import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { it } from "vitest";
import { range } from "../../src/core/base/numbers";
import { inlineRunner } from "../../src/core/base/tasks";
import { fromRows, rowsOf } from "../../src/core/linalg/matrix";
import { kendallEigenvalues } from "../../src/core/methods/kendall/matrix";
import { expectClose, noise } from "../support/panels";

/** The definition, pair by pair. */
function byPairs(periods) {
  const [T, m] = [periods.length, periods[0].length];
  const sum = range(m).map(() => new Float64Array(m));
  for (let s = 1; s < T; s++) {
    for (let t = 0; t < s; t++) {
      const d = periods[s].map((value, i) => value - periods[t][i]);
      const length = d.reduce((total, value) => total + value * value, 0);
      for (let i = 0; i < m && length > 0; i++)
        for (let j = 0; j < m; j++) sum[i][j] += (d[i] * d[j]) / length;
    }
  }
  const mean = new Matrix(sum).mul(2 / (T * (T - 1)));
  return new EigenvalueDecomposition(mean, { assumeSymmetric: true }).realEigenvalues.reverse();
}

const drawn = (T, m) => rowsOf(noise(T, m)).map((period) => Array.from(period));

it.each([
  ["a size that fills no tile", () => drawn(37, 11)],
  ["several chunks of periods", () => drawn(2101, 3)],
  ["huge units", () => drawn(90, 9).map((period) => period.map((x) => 1e100 * x + 1e101))],
  ["one wild period", () => drawn(90, 9).map((period, t) => period.map((x) => (t ? x : 1e9 * x)))],
  ["repeated periods", () => range(300).map((t) => drawn(20, 5)[t % 20])],
  [
    "two tight clusters",
    () => drawn(270, 9).map((period, t) => period.map((x, i) => x + (t % 2) * (i === 0 ? 300 : 0))),
  ],
])("equals the sum over pairs, for %s", async (_, make) => {
  const periods = make();
  expectClose(await kendallEigenvalues(fromRows(periods), inlineRunner), byPairs(periods), 1e-6);
});
