// Held-out fit: loadings from the other periods, and factors from the other series, predict each cell.
import { spend } from "../../base/meter";
import { range } from "../../base/numbers";
import { leadingEigen, leadingEigenvaluesWork, ROUGH } from "../../linalg/eigen";
import type { Gaps } from "../../linalg/explained";
import type { Stored } from "../../linalg/held";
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
  selectSquare,
  shift,
  total,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { addLowerGram, gram, holdLower, innerProducts, multiply } from "../../linalg/product";
import { gramWork } from "../../linalg/spectrum";
import { withWorkspace } from "../../linalg/workspace";

export const BLOCKS = 5;
/** A series that is a factor by itself has a leverage of 1, and nothing to be predicted from. */
const LEAST_SPARE = 1e-3;

/** A panel whose series have a mean of 0. */
export interface Centred {
  x: Matrix;
  gaps: Gaps;
  /** Of the shorter side, over T. */
  gram: Matrix;
  /** Single precision serves it. */
  isRough?: boolean;
}

export const heldOutWork = (N: number, T: number, limit: number): number =>
  (N <= T ? gramWork(N, T) : 0) +
  (N <= T ? 3 : 3 + BLOCKS) * N * T * limit +
  BLOCKS * leadingEigenvaluesWork(Math.min(N, T), limit);

/** The share of the observed cells' variance that 0, 1, ..., `limit` factors predict. */
export function heldOutFit(panel: Centred, limit: number): number[] {
  const { x, gaps } = panel;
  const errors = new Float64Array(limit + 1);
  for (let n = 0, from = 0; n < BLOCKS; n++) {
    const length = Math.floor(x.cols / BLOCKS) + +(n < x.cols % BLOCKS);
    const test = copy(block(x, 0, from, x.rows, length));
    // The other periods' means, since those of all the periods are 0.
    const means = Float64Array.from(rowsOf(test), (cells) => {
      const mean = -total(cells) / (x.cols - length);
      shift(cells, -mean);
      return mean;
    });
    const loadings = loadingsWithout(panel, from, length, means, limit);
    const hidden = gaps.map((all) => all.map((t) => t - from).filter((t) => t >= 0 && t < length));
    addErrors(errors, loadings, test, hidden);
    from += length;
  }
  return Array.from(errors, (error) => 1 - error / errors[0]);
}

/** Loadings of unit length, one row a factor, from the periods outside a block. The panel's own Gram matrix gives theirs. */
function loadingsWithout(
  { x, gram: whole, isRough = false }: Centred,
  from: number,
  length: number,
  means: Float64Array,
  limit: number,
): Matrix {
  const { rows: N, cols: T } = x;
  if (N <= T) {
    return withWorkspace((space) => {
      const rest = holdLower(space, whole);
      addLowerGram(rest, block(x, 0, from, N, length), "rows", -1 / T, { isRough });
      addLowerGram(rest, fromRows([means]), "columns", -(T - length) / T);
      return leadingVectors(rest, limit, isRough);
    });
  }
  const kept = range(T).filter((t) => t < from || t >= from + length);
  const rest = selectSquare(whole, kept, zeros(kept.length, kept.length));
  const centres = Float64Array.from(rowsOf(rest), (cells) => total(cells) / cells.length);
  const centre = total(centres) / centres.length;
  rowsOf(rest).forEach((cells, s) => {
    shift(cells, centre - centres[s]);
    addScaled(cells, centres, -1);
  });
  const vectors = leadingVectors(rest, limit, isRough);
  // They sum to 0 over the kept periods, so the series need no centring here.
  const factors = zeros(vectors.rows, T);
  for (const [j, vector] of rowsOf(vectors).entries()) {
    row(factors, j).set(vector.subarray(0, from));
    row(factors, j).set(vector.subarray(from), from + length);
  }
  const loadings = innerProducts(factors, "rows", x, "rows");
  for (const loading of rowsOf(loadings)) scaleBy(loading, 1 / Math.sqrt(dot(loading, loading)));
  return loadings;
}

/** Without those that are rounding error. */
function leadingVectors(a: Stored, limit: number, isRough: boolean): Matrix {
  const count = Math.min(limit, a.rows);
  const { values, vectors } = leadingEigen(a, count, isRough ? ROUGH : 1e-11);
  return vectors(range(count).filter((j) => values[j] > 1e-10 * values[0]).length);
}

/**
 * Adds a block's squared errors for each k. Leaving a series out of the least squares for the factors
 * only divides its residual by one less its leverage. The residuals' squares come from inner products,
 * less what the filled cells add to them.
 */
function addErrors(errors: Float64Array, loadings: Matrix, test: Matrix, hidden: Gaps): void {
  const count = loadings.rows;
  const factors = multiply(loadings, test);
  const among = gram(factors, "rows").data;
  const across = innerProducts(test, "rows", factors, "rows").data;
  const bySeries = transpose(loadings).data;
  for (const [i, cells] of rowsOf(test).entries()) {
    const filled = hidden[i] ?? [];
    const left = Float64Array.from(filled, (t) => cells[t]);
    let [squares, leverage] = [dot(cells, cells), 0];
    for (let k = 0; k < errors.length; k++) {
      const j = k - 1;
      if (k > 0 && j < count) {
        const own = bySeries[i * count + j];
        let along = across[i * count + j];
        for (let m = 0; m < j; m++) along -= bySeries[i * count + m] * among[j * count + m];
        squares += own * (own * among[j * count + j] - 2 * along);
        leverage += own * own;
        for (let n = 0; n < left.length; n++)
          left[n] -= own * factors.data[j * test.cols + filled[n]];
      }
      errors[k] +=
        Math.max(0, squares - dot(left, left)) / Math.max(1 - leverage, LEAST_SPARE) ** 2;
    }
  }
  spend(test.rows * test.cols * count);
}
