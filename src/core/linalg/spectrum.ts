import { InputError } from "../base/errors";
import { remedy, say } from "../base/message";
import { sum } from "../base/numbers";
import { type Eigen, reductionWork, sureEigen, symmetricEigen } from "./eigen";
import type { Held, Stored } from "./held";
import { block, copy, type Matrix, rowsOf, total as totalOf, trace } from "./matrix";
import { addLowerGram, gram, holdLower, type Side } from "./product";
import type { Scale } from "./scale";
import type { Workspace } from "./workspace";

/** Eigenvalues, largest first, of which those that are rounding error are 0; and their vectors. */
export interface Scree extends Eigen {
  /** tails[k] is the sum of the eigenvalues after the first k. */
  tails: ArrayLike<number>;
}

/** The eigenvalues of X'X/T. Throughout the core a prepared panel x has one row a series. */
export interface Spectrum {
  /** The first `count` at least, or all min(N, T). A large panel's others are computed only if they are asked for. */
  leading(count: number): Scree;
  all(): Scree;
  /** The sum of them all. */
  total: number;
  rank: number;
  /** The Gram matrix of the shorter side, over T. */
  gram: Matrix;
}

export const STANDARDIZE = remedy("scale", "standardised series", "standardize");

export const shortSide = (x: Stored): Side => (x.rows <= x.cols ? "rows" : "columns");

export function shortGram(x: Stored): Matrix {
  return gram(x, shortSide(x), 1 / x.cols);
}

/** Its lower triangle, left in the workspace. */
export function holdShortGram(space: Workspace, x: Stored, isRough = false): Held {
  const sum = holdLower(space, Math.min(x.rows, x.cols));
  return addLowerGram(sum, x, shortSide(x), 1 / x.cols, { isRough });
}

export const gramWork = (N: number, T: number): number => (N * T * Math.min(N, T)) / 2;

export const spectrumWork = (N: number, T: number): number =>
  gramWork(N, T) + reductionWork(Math.min(N, T));

/** At this size the leading eigenvalues take about as long as all of them; at 1,400, under half as long. */
const LARGE = 1000;
/** As many as the verdict reads. */
const LEADING = 36;
/** The iteration's tails are differences from the trace, so they must be at least this share of it. */
const LEAST_TAIL = 0.02;

export function spectrumOf(x: Matrix, large = LARGE): Spectrum {
  const matrix = shortGram(x);
  const [n, total] = [matrix.rows, trace(matrix)];
  if (!(total > 1e-280 && total < 1e280)) {
    throw new InputError(
      say`The variances of the scaled panel are zero, or too large or small to compute with. Use ${STANDARDIZE}.`,
    );
  }
  let whole: Scree | undefined;
  const all = (): Scree => (whole ??= wholeScree(matrix));
  const isCentred = n >= large && sum(rowsOf(matrix).map(totalOf)) < Number.EPSILON * n * total;
  const first = n >= large ? sureEigen(matrix, LEADING, isCentred) : null;
  const tails = first && tailsOf(total, first.values);
  if (first && tails && tails[LEADING] > LEAST_TAIL * total) {
    const leading = (count: number): Scree => (count > LEADING ? all() : { ...first, tails });
    return { leading, all, total, rank: n - +isCentred, gram: matrix };
  }
  const rank = all().values.findLastIndex((value) => value > 0) + 1;
  return { leading: all, all, total: all().tails[0], rank, gram: matrix };
}

function wholeScree(matrix: Matrix): Scree {
  const eigen = symmetricEigen(matrix);
  const rounding = 4 * Math.max(50, matrix.rows) * Number.EPSILON * eigen.values[0];
  const values = eigen.values.map((value) => (value > rounding ? value : 0));
  // Summed from the small end, so that nothing cancels.
  const tails = new Float64Array(values.length + 2);
  for (let k = values.length - 1; k >= 0; k--) tails[k] = tails[k + 1] + values[k];
  // The repairs, the screens and the analyses all ask for them, and each may write over its own.
  let known: Matrix | undefined;
  const vectors = (count: number): Matrix => {
    if (!known || known.rows < count) known = eigen.vectors(count);
    return copy(block(known, 0, 0, count, known.cols));
  };
  return { values, tails, vectors };
}

/** Tails from the trace and the leading eigenvalues alone, kept above rounding error. */
export function tailsOf(total: number, leading: ArrayLike<number>): number[] {
  const tails = [total];
  for (let k = 0; k < leading.length; k++) {
    tails.push(Math.max(tails[k] - leading[k], 1e-12 * total));
  }
  return tails;
}

const ROUGH_WORK = 2e7;
const ROUGH_SPREAD = 1000;

/** Single precision serves a panel that is large, if the eigenvalues that are read lie within three orders of magnitude. */
export function allowsRough(
  { x, spectrum }: { x: Matrix; spectrum: Spectrum },
  read: number,
): boolean {
  const { values } = spectrum.leading(read);
  return gramWork(x.rows, x.cols) >= ROUGH_WORK && values[0] < ROUGH_SPREAD * values[read - 1];
}

export function defaultKmax(N: number, T: number): number {
  return Math.min(15, Math.ceil(Math.min(N, T) / 3));
}

/** One less than the rank that scaling leaves, so that some residual variance remains. */
export function largestKmax(N: number, T: number, scale: Scale): number {
  return Math.min(scale === "double-demean" ? N - 1 : N, scale === "none" ? T : T - 1) - 1;
}
