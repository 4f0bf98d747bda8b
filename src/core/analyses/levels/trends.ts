// Bai and Ng (2004): how many of the factors are trends, by MQc.
import { mean, range } from "../../base/numbers";
import { cholesky, whitenRows } from "../../linalg/cholesky";
import { symmetricEigen } from "../../linalg/eigen";
import { addScaled, block, copy, type Matrix, rowsOf, transpose, zeros } from "../../linalg/matrix";
import { addProduct, gram, innerProducts, multiply } from "../../linalg/product";
import { mqCritical } from "./tables";

export interface TrendTest {
  /** The number of trends under the null. */
  trends: number;
  /** Null where the factors are collinear once detrended, which no set of trends is. */
  statistic: number | null;
  critical: number;
}

/** In place, from differences back to levels. */
export function cumulate(values: Float64Array): Float64Array {
  for (let t = 1; t < values.length; t++) values[t] += values[t - 1];
  return values;
}

/** Takes out the mean, in place, and with `trend` the least-squares line. */
export function detrend(values: Float64Array, trend: boolean): void {
  const n = values.length;
  const level = mean(values);
  let along = 0;
  for (let t = 0; trend && t < n; t++) along += (t - (n - 1) / 2) * values[t];
  const slope = (12 * along) / (n * (n * n - 1));
  for (let t = 0; t < n; t++) values[t] -= level + slope * (t - (n - 1) / 2);
}

/** The tests of r, r - 1, ..., 1 trends among the factors in levels, one a row. */
export function trendTests(factors: Matrix, trend: boolean, bandwidth: number): TrendTest[] {
  const r = factors.rows;
  if (r === 0) return [];
  const f = copy(factors);
  for (const factor of rowsOf(f)) detrend(factor, trend);
  const y = multiply(symmetricEigen(gram(f, "rows")).vectors(r), f);
  return range(r).map((fewer) => ({
    trends: r - fewer,
    statistic: mqc(block(y, 0, 0, r - fewer, y.cols), bandwidth),
    critical: mqCritical(r - fewer, trend),
  }));
}

/** The first number of trends that is not rejected. */
export const trendsAmong = (tests: readonly TrendTest[]): number =>
  tests.find(({ statistic, critical }) => statistic !== null && statistic >= critical)?.trends ?? 0;

/** n (v - 1), with v the least root of the first-order autoregression, corrected for serial correlation. */
function mqc(y: Matrix, bandwidth: number): number | null {
  const { rows: m, cols: n } = y;
  const root = gram(block(y, 0, 0, m, n - 1), "rows");
  if (!cholesky(root)) return null;
  // In these coordinates the lagged values are orthonormal.
  const byPeriod = transpose(y);
  whitenRows(root, byPeriod);
  const [past, now] = [0, 1].map((first) => block(byPeriod, first, 0, n - 1, m));
  const cross = innerProducts(past, "columns", now, "columns");
  const u = addProduct(copy(now), past, cross, -1);
  for (const j of range(bandwidth, 1)) {
    const [early, late] = [0, j].map((first) => block(u, first, 0, n - 1 - j, m));
    const weight = 1 - j / (bandwidth + 1);
    addScaled(cross.data, innerProducts(early, "columns", late, "columns").data, -weight);
  }
  // The eigenvalue routine takes positive semidefinite matrices, so the roots are shifted up.
  const shift = Math.hypot(...cross.data);
  const symmetric = zeros(m, m);
  for (const half of [cross, transpose(cross)]) addScaled(symmetric.data, half.data, 0.5);
  for (const j of range(m)) symmetric.data[j * m + j] += shift;
  return n * (symmetricEigen(symmetric).values[m - 1] - shift - 1);
}
