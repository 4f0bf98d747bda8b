// The spatial Kendall matrix: the mean over pairs of periods of d d' / d'd, where d = z_s - z_t.
import { argmax, median, spread } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import { symmetricEigen } from "../../linalg/eigen";
import {
  addScaled,
  dot,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { innerProducts } from "../../linalg/product";
import { halfLaplacian } from "./pairs";

const CENTRE_PERIODS = 15;

/** About how many floating-point operations the eigenvalues take, counting those in single precision as halves. */
export function kendallWork(N: number, T: number): number {
  const m = Math.min(N, T);
  return T * T * (m + 30) + 2 * T * m * m + (N > T ? 5 : 2) * m ** 3;
}

/** Its eigenvalues, largest first, from one row a period. `z` is written over. */
export async function kendallEigenvalues(z: Matrix, runner: Runner): Promise<Float64Array> {
  const T = z.rows;
  // The matrix ignores the origin and the unit. A wild period drags the mean away from all the others,
  // and would make every pair of them look close.
  const some = spread(T - 1, CENTRE_PERIODS).map((t) => row(z, t));
  const centre = some[0].map((_, i) => median(some.map((period) => period[i])));
  for (const period of rowsOf(z)) addScaled(period, centre, -1);
  scaleBy(z.data, Math.sqrt(z.data.length / dot(z.data, z.data)));
  const sum = innerProducts(z, "columns", await halfLaplacian(z, runner), "columns");
  addScaled(sum.data, transpose(sum).data, 1);
  return symmetricEigen(sum).values.map((value) => (2 * Math.max(0, value)) / (T * (T - 1)));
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
