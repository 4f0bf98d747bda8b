import { InputError } from "../base/errors";
import { remedy, say } from "../base/message";
import { reductionWork, symmetricEigen } from "./eigen";
import type { Held, Stored } from "./held";
import { block, copy, type Matrix, trace } from "./matrix";
import { addLowerGram, gram, holdLower, type Side } from "./product";
import type { Scale } from "./scale";
import type { Workspace } from "./workspace";

/** The eigenvalues of X'X/T. Throughout the core a prepared panel x has one row a series. */
export interface Spectrum {
  /** All min(N, T), largest first. Those that are rounding error are 0. */
  values: Float64Array;
  /** tails[k] is the sum of the eigenvalues after the first k. */
  tails: Float64Array;
  rank: number;
  /** The Gram matrix of the shorter side, over T. */
  gram: Matrix;
  /** Its leading eigenvectors. */
  vectors(count: number): Matrix;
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

export function spectrumOf(x: Matrix): Spectrum {
  const matrix = shortGram(x);
  const total = trace(matrix);
  if (!(total > 1e-280 && total < 1e280)) {
    throw new InputError(
      say`The variances of the scaled panel are zero, or too large or small to compute with. Use ${STANDARDIZE}.`,
    );
  }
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
  return { values, tails, rank: tails.indexOf(0), gram: matrix, vectors };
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
  const { values } = spectrum;
  return gramWork(x.rows, x.cols) >= ROUGH_WORK && values[0] < ROUGH_SPREAD * values[read - 1];
}

export function defaultKmax(N: number, T: number): number {
  return Math.min(15, Math.ceil(Math.min(N, T) / 3));
}

/** One less than the rank that scaling leaves, so that some residual variance remains. */
export function largestKmax(N: number, T: number, scale: Scale): number {
  return Math.min(scale === "double-demean" ? N - 1 : N, scale === "none" ? T : T - 1) - 1;
}
