// Bai, Duan and Han (2024): the likelihood ratio of one change in the second moments of the factors.
import { range } from "../../base/numbers";
import { cholesky } from "../../linalg/cholesky";
import { symmetricEigen } from "../../linalg/eigen";
import { type Matrix, row, rowsOf, transpose, zeros } from "../../linalg/matrix";
import { gram } from "../../linalg/product";

/** The fewest periods on either side of a break: 15% of them. */
export const shortestPart = (T: number): number => Math.ceil((15 * T) / 100);

/**
 * -k ln det S1 - (T - k) ln det S2 for each k from the shortest part on, where S1 and S2 are the
 * means of f f' over the first k periods and the rest. Null if one of them is singular.
 */
export function likelihoodRatios(factors: Matrix): number[] | null {
  const { rows: r, cols: T } = factors;
  const shortest = shortestPart(T);
  const whole = gram(factors, "rows").data;
  const first = new Float64Array(r * r);
  const part = zeros(r, r);
  const logDeterminant = (periods: number): number => {
    if (!cholesky(part)) return NaN;
    let total = 0;
    for (let j = 0; j < r; j++) {
      const variance = part.data[j * r + j] ** 2 / periods;
      total += variance > 1e-12 ? Math.log(variance) : NaN;
    }
    return total;
  };
  const ratios: number[] = [];
  for (const [t, f] of rowsOf(transpose(factors))
    .slice(0, T - shortest)
    .entries()) {
    for (let a = 0; a < r; a++) for (let b = 0; b <= a; b++) first[a * r + b] += f[a] * f[b];
    const k = t + 1;
    if (k < shortest) continue;
    part.data.set(first);
    const before = logDeterminant(k);
    for (let at = 0; at < r * r; at++) part.data[at] = whole[at] - first[at];
    ratios.push(-k * before - (T - k) * logDeterminant(T - k));
  }
  return ratios.some(Number.isNaN) ? null : ratios;
}

/**
 * The eigenvalues of the long-run covariance of the distinct cells of f f' - I. With Bartlett's
 * weights over b = floor(sqrt T) lags, that is the second moment of their moving sums of b + 1 terms.
 */
export function limitWeights(factors: Matrix): Float64Array {
  const { rows: r, cols: T } = factors;
  const lags = Math.floor(Math.sqrt(T));
  const cells = range(r).flatMap((a) => range(a + 1).map((b) => [a, b]));
  const sums = zeros(cells.length, T + lags);
  cells.forEach(([a, b], cell) => {
    const [f, g, moving] = [row(factors, a), row(factors, b), row(sums, cell)];
    const at = (t: number): number => (a === b ? f[t] * f[t] - 1 : Math.SQRT2 * f[t] * g[t]);
    let total = 0;
    for (let t = 0; t < moving.length; t++) {
      total += (t < T ? at(t) : 0) - (t > lags ? at(t - lags - 1) : 0);
      moving[t] = total;
    }
  });
  const { values } = symmetricEigen(gram(sums, "rows", 1 / (T * (lags + 1))));
  return values.map((value) => Math.max(0, value));
}
