import { randomStream } from "../base/random";
import { dot, type Matrix, row, scaleBy, zeros } from "./matrix";
import { withWorkspace } from "./workspace";

/** A symmetric tridiagonal matrix; links[i] joins rows i and i + 1. */
export interface Tridiagonal {
  diagonal: ArrayLike<number>;
  links: ArrayLike<number>;
}

const INVERSE_ITERATIONS = 4;

/** Every eigenvalue, largest first. */
export function tridiagonalEigenvalues({ diagonal, links }: Tridiagonal): Float64Array {
  const n = diagonal.length;
  return withWorkspace((space) => {
    const d = space.reserve(n);
    const e = space.zeros(n);
    space.heap.set(diagonal, d / 8);
    space.heap.set(links, e / 8);
    if (!space.kernels.tridiagonalEigenvalues(d, e, n)) {
      throw new Error("The eigenvalue iteration did not converge.");
    }
    return space.view(d, n).slice().sort().reverse();
  });
}

/**
 * Unit eigenvectors (rows) for the given eigenvalues of a matrix whose norm is near 1, by inverse
 * iteration. Each is kept orthogonal to those before it, which separates tied eigenvalues.
 */
export function tridiagonalEigenvectors(matrix: Tridiagonal, values: Float64Array): Matrix {
  const vectors = zeros(values.length, matrix.diagonal.length);
  const uniform = randomStream(0, "eigenvectors");
  values.forEach((value, j) => {
    const x = row(vectors, j);
    for (let i = 0; i < x.length; i++) x[i] = uniform() - 0.5;
    // A shift just off the eigenvalue amplifies all the vectors of a tie alike.
    const solve = shiftedSolver(matrix, value + 16 * Number.EPSILON * Math.abs(values[0]));
    for (let step = 0; step < INVERSE_ITERATIONS; step++) {
      solve(x);
      orthogonalise(vectors, j);
      scaleBy(x, 1 / Math.sqrt(dot(x, x)));
    }
  });
  return vectors;
}

/** Takes each earlier row out of row j. One pass subtracts a row and finds the product with the next. */
function orthogonalise({ data, cols }: Matrix, j: number): void {
  const own = j * cols;
  let product = 0;
  for (let t = 0; t < cols; t++) product += data[own + t] * data[t];
  for (let earlier = 0; earlier < own; earlier += cols) {
    const along = product;
    product = 0;
    for (let t = 0; t < cols; t++) {
      const rest = data[own + t] - along * data[earlier + t];
      data[own + t] = rest;
      product += rest * data[earlier + cols + t];
    }
  }
}

/** Solves (T - shift I) y = x in place. The shift is near an eigenvalue, so rows are pivoted. */
function shiftedSolver({ diagonal, links }: Tridiagonal, shift: number): (x: Float64Array) => void {
  const n = diagonal.length;
  const pivots = new Float64Array(n);
  const first = new Float64Array(n);
  const second = new Float64Array(n);
  const multipliers = new Float64Array(n);
  const swapped = new Uint8Array(n);
  const nonZero = (x: number): number => (Math.abs(x) < Number.EPSILON ? Number.EPSILON : x);
  let lead = diagonal[0] - shift;
  let next = n > 1 ? links[0] : 0;
  for (let i = 0; i < n - 1; i++) {
    const below = diagonal[i + 1] - shift;
    const beyond = i + 2 < n ? links[i + 1] : 0;
    const swap = Math.abs(links[i]) > Math.abs(lead);
    swapped[i] = swap ? 1 : 0;
    pivots[i] = nonZero(swap ? links[i] : lead);
    first[i] = swap ? below : next;
    second[i] = swap ? beyond : 0;
    multipliers[i] = (swap ? lead : links[i]) / pivots[i];
    lead = (swap ? next : below) - multipliers[i] * first[i];
    next = swap ? -multipliers[i] * beyond : beyond;
  }
  pivots[n - 1] = nonZero(lead);
  return (x) => {
    for (let i = 0; i < n - 1; i++) {
      const upper = x[i + swapped[i]];
      x[i + 1] = x[i + 1 - swapped[i]] - multipliers[i] * upper;
      x[i] = upper;
    }
    let one = 0;
    let two = 0;
    for (let i = n - 1; i >= 0; i--) {
      x[i] = (x[i] - first[i] * one - second[i] * two) / pivots[i];
      two = one;
      one = x[i];
    }
  };
}
