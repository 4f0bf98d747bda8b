// How much of each principal component is noise. The estimate is ours.

import { mean, range, sum } from "../../base/numbers";
import { symmetricEigen } from "../../linalg/eigen";
import {
  addScaled,
  block,
  copy,
  dot,
  fromRows,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { addProduct, gram, innerProducts, multiply } from "../../linalg/product";

/** The pairs of series are taken in squares of this side, so that no N by N matrix is held. */
const SIDE = 320;

/**
 * The share of each of the first k components that is noise, from the eigenvalues alone, if the noise has no favoured
 * direction (Benaych-Georges and Nadakuditi). One that ties with the next is all noise.
 */
export function noiseShares(values: Float64Array, N: number, T: number, k: number): number[] {
  const rest = values.subarray(k, Math.min(N, T - 1));
  return range(k).map((j) => {
    const top = values[j];
    const inverses = rest.map((value) => 1 / (top - value));
    const [a, b] = [T - 1, N].map((size) => {
      const nulls = size - k - rest.length;
      const first = sum(inverses) + nulls / top;
      const second = dot(inverses, inverses) + nulls / (top * top);
      return { first: first / (size - k), ratio: second / first };
    });
    return 1 - ((top * a.first) / (top * (a.ratio + b.ratio) - 1) || 0);
  });
}

/**
 * The noise's covariance along the unit loadings `vectors`, over its mean variance. Only pairs of series that are clearly
 * linked count. `seen` has the residuals' mean squares.
 */
export async function noiseAlong(
  residuals: Matrix,
  seen: readonly number[],
  vectors: Matrix,
  onProgress: (done: number) => Promise<void>,
): Promise<Matrix> {
  const { rows: N, cols: T } = residuals;
  const k = vectors.rows;
  // Taking out the factors leaves 1 - v'v of a series' own variance.
  const own = rowsOf(transpose(vectors)).map((v, i) => seen[i] && seen[i] / (1 - dot(v, v)));
  const weighted = fromRows(rowsOf(vectors).map((v) => v.map((value, i) => value * own[i])));
  const along = innerProducts(weighted, "rows", vectors, "rows");
  // With M = I - VV', what unrelated noise would leave off the diagonal is M D M = (V V'DV - DV) V' - V (DV)'.
  const mixed = multiply(along, vectors);
  addScaled(mixed.data, weighted.data, -1);
  const negated = copy(vectors);
  scaleBy(negated.data, -1);
  const left = transpose(fromRows([...rowsOf(mixed), ...rowsOf(negated)]));
  const right = fromRows([...rowsOf(vectors), ...rowsOf(weighted)]);

  const bars = Float64Array.from(seen, (square) =>
    Math.sqrt(2 * Math.sqrt(Math.log(N) / T) * square),
  );
  const linked = zeros(k, k);
  for (let top = 0; top < N; top += SIDE) {
    await onProgress((top / N) ** 2);
    const rows = Math.min(SIDE, N - top);
    const strip = block(residuals, top, 0, rows, T);
    for (let from = 0; from <= top; from += SIDE) {
      const cols = Math.min(SIDE, N - from);
      const excess =
        from === top
          ? gram(strip, "rows")
          : innerProducts(strip, "rows", block(residuals, from, 0, cols, T), "rows");
      scaleBy(excess.data, 1 / T);
      addProduct(excess, block(left, top, 0, rows, 2 * k), block(right, 0, from, 2 * k, cols), -1);
      keepLinked(excess, bars.subarray(top), bars.subarray(from), from === top);
      const half = innerProducts(excess, "rows", block(vectors, 0, from, k, cols), "rows");
      addProduct(linked, block(vectors, 0, top, k, rows), half, 1);
    }
  }
  // Each pair was met once. Only the directions in which the links add noise are kept.
  addScaled(linked.data, transpose(linked).data, 1);
  const { eigenvalues, axes } = eigenOf(linked);
  for (const [j, axis] of rowsOf(axes).entries())
    for (const a of range(k)) addScaled(row(along, a), axis, Math.max(0, eigenvalues[j]) * axis[a]);
  scaleBy(along.data, 1 / mean(own));
  return along;
}

/** Clears the pairs whose excess covariance is under the product of their bars. On the diagonal, each pair stays once. */
function keepLinked(
  { data, rows, cols }: Matrix,
  rowBars: Float64Array,
  columnBars: Float64Array,
  isDiagonal: boolean,
): void {
  for (let i = 0; i < rows; i++) {
    const last = isDiagonal ? i : cols;
    for (let j = 0; j < cols; j++)
      if (j >= last || Math.abs(data[i * cols + j]) <= rowBars[i] * columnBars[j])
        data[i * cols + j] = 0;
  }
}

/** Of a symmetric matrix that need not be positive: it is shifted until it is. */
function eigenOf(a: Matrix): { eigenvalues: Float64Array; axes: Matrix } {
  const size = Math.sqrt(dot(a.data, a.data));
  if (size === 0) return { eigenvalues: new Float64Array(0), axes: zeros(0, a.rows) };
  const shifted = copy(a);
  for (const j of range(a.rows)) shifted.data[j * a.rows + j] += size;
  const { values, vectors } = symmetricEigen(shifted);
  return { eigenvalues: values.map((value) => value - size), axes: vectors(a.rows) };
}
