// A factor model of one window's covariance: B B' + diag(d), with factors whose own covariance is the identity.

import { range, sum } from "../../base/numbers";
import { FOR_VECTORS, leadingFit } from "../../linalg/components";
import { iteratedEigen, symmetricEigen } from "../../linalg/eigen";
import type { Held } from "../../linalg/held";
import { fromRows, type Matrix, row, scaleBy } from "../../linalg/matrix";
import { holdShortGram } from "../../linalg/spectrum";
import { type Centring, holdStandardised } from "../../linalg/summaries";
import type { Workspace } from "../../linalg/workspace";

/** The leading eigenvalues of a correlation matrix, and their unit vectors as rows. */
export interface Axes {
  eigenvalues: number[];
  vectors: number[][];
}

/** It gives the exposures for every k up to the number of its eigenvalues. */
export interface RiskModel extends Axes {
  series: string[];
  /** Each series' standard deviation, per period and in the returns' own units. */
  deviations: number[];
  /** The first and the last period of its window. */
  from: string;
  to: string;
}

/** Of a series' variance. Without a floor, a portfolio would rest on a series that the factors seem to explain in full. */
const LEAST_SPECIFIC = 0.01;

/** One window's series that move, standardised in the workspace, and the axes of their correlations. */
export interface WindowFit extends Centring {
  moving: number[];
  z: Held;
  /** The lower triangle of that of z's shorter side. */
  gram: Held;
  eigenvalues: number[];
  vectors: Matrix;
}

/** The leading vectors of returns take about 3.5 of Lanczos's steps each, which pays from about this size. */
const isIterated = (n: number, kmax: number): boolean => n >= 40 + 4 * kmax;

/** Null if too few series move for kmax factors. */
export function fitWindow(space: Workspace, x: Matrix, kmax: number): WindowFit | null {
  const moving = movingIn(x);
  if (moving.length <= kmax) return null;
  const { z, means, units } = holdStandardised(space, x, moving);
  const gram = holdShortGram(space, z);
  const eigen = isIterated(gram.rows, kmax)
    ? iteratedEigen(gram, kmax, FOR_VECTORS)
    : symmetricEigen(gram);
  const { values, loadings: vectors } = leadingFit(z, kmax, eigen);
  for (const [j, value] of values.entries())
    if (value) scaleBy(row(vectors, j), 1 / Math.sqrt(value));
  const eigenvalues = values.map((value) => (value * z.cols) / (z.cols - 1));
  return { moving, z, means, units, gram, eigenvalues, vectors };
}

/** The series that move in these periods. */
function movingIn(x: Matrix): number[] {
  return range(x.rows).filter((i) => {
    const start = i * x.stride;
    for (let t = 1; t < x.cols; t++) if (x.data[start + t] !== x.data[start]) return true;
    return false;
  });
}

/** The variance of each of k factors, once it has given up the noise that it picked up: the mean of the later eigenvalues. */
export function strengthsOf(eigenvalues: readonly number[], N: number, k: number): number[] {
  const first = eigenvalues.slice(0, k);
  const noise = (N - sum(first)) / (N - k);
  return first.map((value) => Math.max(0, value - noise));
}

/** What those factors leave of each standardised series. */
export function specificShares(
  vectors: Matrix,
  strengths: readonly number[],
  left: Float64Array = new Float64Array(vectors.cols),
): Float64Array {
  const { data, stride } = vectors;
  for (let i = 0; i < left.length; i++) {
    let share = 1;
    for (let j = 0, at = i; j < strengths.length; j++, at += stride)
      share -= strengths[j] * data[at] * data[at];
    left[i] = Math.max(share, LEAST_SPECIFIC);
  }
  return left;
}

export interface Exposures {
  /** exposures[j][i] */
  exposures: number[][];
  specific: number[];
}

/** Per period, and in the returns' own units. */
export function exposuresOf({ eigenvalues, vectors, deviations }: RiskModel, k: number): Exposures {
  const strengths = strengthsOf(eigenvalues, deviations.length, k);
  const shares = specificShares(fromRows(vectors, deviations.length), strengths);
  return {
    exposures: strengths.map((strength, j) =>
      vectors[j].map((value, i) => value * Math.sqrt(strength) * deviations[i]),
    ),
    specific: deviations.map((deviation, i) => shares[i] * deviation * deviation),
  };
}

/** Row i of the covariance. Its terms are summed in one order, so the matrix is exactly symmetric. */
export function covarianceRow({ exposures, specific }: Exposures, i: number): Float64Array {
  const cells = new Float64Array(specific.length);
  for (const own of exposures) for (let n = 0; n < cells.length; n++) cells[n] += own[i] * own[n];
  cells[i] += specific[i];
  return cells;
}
