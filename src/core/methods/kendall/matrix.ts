// The spatial Kendall matrix: the mean over pairs of periods of d d' / d'd, where d = z_s - z_t.
import { argmax } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import { symmetricEigen } from "../../linalg/eigen";
import {
  addScaled,
  block,
  dot,
  type Matrix,
  row,
  rowsOf,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { addProduct, innerProducts } from "../../linalg/product";

/** Periods this close, against their size, are the same period repeated. */
const TIE = 1e-10;
const TILE = 128;

/** About how many floating-point operations the eigenvalues take. */
export function kendallWork(N: number, T: number): number {
  const m = Math.min(N, T);
  return T * T * (2 * m + 60) + 2 * T * m * m + (N > T ? 5 : 2) * m ** 3;
}

/**
 * Its eigenvalues, largest first, from one row a period. With W_st = 1 / |z_s - z_t|², the sum over
 * pairs is Z'(diag(W 1) - W)Z. That is H + H' for H = Z'(diag(W 1) / 2 - the lower half of W)Z, so
 * each pair is met once, and W is never held whole.
 */
export async function kendallEigenvalues(z: Matrix, runner: Runner): Promise<Float64Array> {
  const { rows: T, cols: m } = z;
  const squares = Float64Array.from(rowsOf(z), (period) => dot(period, period));
  const degrees = new Float64Array(T);
  const half = zeros(T, m);
  const scratch = zeros(TILE, Math.min(T, 8 * TILE));
  const bySeries = transpose(z);
  for (let top = 0; top < T; top += TILE) {
    await runner.pause("Kendall's matrix", (top / T) ** 2);
    const rows = Math.min(TILE, T - top);
    for (let left = 0; left < top + rows; left += scratch.cols) {
      const cols = Math.min(scratch.cols, top + rows - left);
      const weights = block(scratch, 0, 0, rows, cols);
      scratch.data.fill(0);
      addProduct(weights, block(z, top, 0, rows, m), block(bySeries, 0, left, m, cols), 2);
      toWeights(weights, top, left, squares, degrees);
      addProduct(block(half, top, 0, rows, m), weights, block(z, left, 0, cols, m), -1);
    }
  }
  for (let t = 0; t < T; t++) addScaled(row(half, t), row(z, t), degrees[t] / 2);
  const sum = innerProducts(z, "columns", half, "columns");
  addScaled(sum.data, transpose(sum).data, 1);
  return symmetricEigen(sum).values.map((value) => (2 * Math.max(0, value)) / (T * (T - 1)));
}

/** From twice the inner products to W, with 0 on and above its diagonal. */
function toWeights(
  { data, stride, rows, cols }: Matrix,
  top: number,
  left: number,
  squares: Float64Array,
  degrees: Float64Array,
): void {
  for (let a = 0; a < rows; a++) {
    const earlier = Math.min(cols, top + a - left);
    let degree = 0;
    for (let b = 0; b < earlier; b++) {
      const size = squares[top + a] + squares[left + b];
      const distance = size - data[a * stride + b];
      const weight = distance > TIE * size ? 1 / distance : 0;
      data[a * stride + b] = weight;
      degree += weight;
      degrees[left + b] += weight;
    }
    degrees[top + a] += degree;
    data.fill(0, a * stride + earlier, a * stride + cols);
  }
}

/** Rows with the given inner products, by Cholesky's method with pivots: they need not have full rank. */
export function rowsWithProducts(products: Matrix): Matrix {
  const n = products.rows;
  const root = zeros(n, n);
  const rows = rowsOf(root);
  const left = new Float64Array(n).map((_, i) => row(products, i)[i]);
  const rounding = n * Number.EPSILON * left[argmax(left)];
  for (let j = 0; j < n; j++) {
    const pivot = argmax(left);
    if (left[pivot] <= rounding) break;
    const size = Math.sqrt(left[pivot]);
    const known = rows[pivot].subarray(0, j);
    const wanted = row(products, pivot);
    for (let i = 0; i < n; i++) {
      if (left[i] === -Infinity) continue;
      rows[i][j] = (wanted[i] - dot(known, rows[i])) / size;
      left[i] -= rows[i][j] ** 2;
    }
    left[pivot] = -Infinity;
  }
  return root;
}
