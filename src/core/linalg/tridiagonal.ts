import { randomStream } from "../base/random";
import { type Matrix, zeros } from "./matrix";
import { type Workspace, withWorkspace } from "./workspace";

/** A symmetric tridiagonal matrix; links[i] joins rows i and i + 1. */
export interface Tridiagonal {
  diagonal: ArrayLike<number>;
  links: ArrayLike<number>;
}

/** Every eigenvalue, largest first. */
export function tridiagonalEigenvalues(matrix: Tridiagonal): Float64Array {
  const n = matrix.diagonal.length;
  return withWorkspace((space) => {
    const [d, e] = load(space, matrix);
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
  const [count, n] = [values.length, matrix.diagonal.length];
  return withWorkspace((space) => {
    const [d, e] = load(space, matrix);
    const [rows, shifts, work] = [count * n, count, 5 * n].map((size) => space.reserve(size));
    space.heap.set(startsOf(count * n), rows / 8);
    space.heap.set(values, shifts / 8);
    space.kernels.inverseIteration(rows, shifts, count, d, e, n, work);
    return space.read(rows, zeros(count, n), n);
  });
}

function load(space: Workspace, { diagonal, links }: Tridiagonal): [d: number, e: number] {
  const [d, e] = [space.reserve(diagonal.length), space.zeros(diagonal.length)];
  space.heap.set(diagonal, d / 8);
  space.heap.set(links, e / 8);
  return [d, e];
}

let starts = new Float64Array(0);

/** Every iteration starts from the first numbers of one stream, so they are drawn once. */
function startsOf(count: number): Float64Array {
  if (starts.length < count) {
    const uniform = randomStream(0, "eigenvectors");
    starts = new Float64Array(count).map(() => uniform() - 0.5);
  }
  return starts.subarray(0, count);
}
