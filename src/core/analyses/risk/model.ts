// A factor model of one window's covariance: B B' + diag(d), with factors whose own covariance is the identity.

import { sum } from "../../base/numbers";
import { leadingFit } from "../../linalg/components";
import { addSquares, fromRows, type Matrix, row, scaleBy } from "../../linalg/matrix";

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

/** z is standardised. */
export function axesOf(z: Matrix, kmax: number): { eigenvalues: number[]; vectors: Matrix } {
  const { values, loadings: vectors } = leadingFit(z, kmax);
  for (const [j, value] of values.entries())
    if (value) scaleBy(row(vectors, j), 1 / Math.sqrt(value));
  return { eigenvalues: values.map((value) => (value * z.cols) / (z.cols - 1)), vectors };
}

/** The variance of each of k factors, once it has given up the noise that it picked up: the mean of the later eigenvalues. */
export function strengthsOf(eigenvalues: readonly number[], N: number, k: number): number[] {
  const first = eigenvalues.slice(0, k);
  const noise = (N - sum(first)) / (N - k);
  return first.map((value) => Math.max(0, value - noise));
}

/** What those factors leave of each standardised series. */
export function specificShares(vectors: Matrix, strengths: readonly number[]): Float64Array {
  const left = new Float64Array(vectors.cols).fill(1);
  for (let j = 0; j < strengths.length; j++) {
    addSquares(left, row(vectors, j), -strengths[j]);
  }
  for (let i = 0; i < left.length; i++) if (left[i] < LEAST_SPECIFIC) left[i] = LEAST_SPECIFIC;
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
