// The Gram matrix of a window's centred periods, carried from one refit to the next.

import { block, type Matrix, row, total, trace } from "../../linalg/matrix";
import { gram } from "../../linalg/product";

/** What one refit leaves for the next. All of it is about that refit's means, in the returns' own units. */
export interface Overlap {
  /** The series that moved. */
  moving: readonly number[];
  /** The window's periods with each other, over their number. */
  sample: Matrix;
  /** The later periods, a row each; and their products with the window's. */
  later: Matrix;
  cross: Matrix;
  /** The largest trace since the matrix was formed afresh, which its rounding errors are in proportion to. */
  peak: number;
}

/** A trace under this share of its peak has lost too many digits, as when a wild period leaves the window. */
const LEAST_SHARE = 1e-3;

/** The next window's matrix, written over the last one's. Null where it has to be formed afresh. */
export function movedOn(
  last: Overlap,
  moving: readonly number[],
): Pick<Overlap, "sample" | "peak"> | null {
  const { sample, later, cross } = last;
  const [T, step, data] = [sample.rows, later.rows, sample.data];
  const isSame =
    moving.length === last.moving.length && moving.every((i, n) => i === last.moving[n]);
  if (!isSame || 2 * step > T) return null;
  const kept = T - step;
  const corner = gram(later, "rows", 1 / T);
  for (let t = 0, from = step * T + step; t < kept; t++, from += T)
    data.copyWithin(t * T, from, from + kept);
  for (let s = 0; s < step; s++) {
    for (let t = 0; t < kept; t++) {
      const product = cross.data[s * cross.stride + step + t] / T;
      data[(kept + s) * T + t] = product;
      data[t * T + kept + s] = product;
    }
    row(block(sample, kept, kept, step, step), s).set(row(corner, s));
  }
  const peak = Math.max(last.peak, trace(sample));
  centre(sample);
  return trace(sample) > LEAST_SHARE * peak ? { sample, peak } : null;
}

/** Taking the mean period from every period takes the means from the rows and the columns of their Gram matrix. */
function centre(sample: Matrix): void {
  const { rows: T, data } = sample;
  const means = new Float64Array(T);
  for (let s = 0; s < T; s++) for (let t = 0; t < T; t++) means[t] += data[s * T + t];
  const half = total(means) / (2 * T);
  for (let t = 0; t < T; t++) means[t] = (means[t] - half) / T;
  for (let s = 0; s < T; s++) {
    const own = means[s];
    for (let t = 0; t < T; t++) data[s * T + t] -= own + means[t];
  }
}
