import { spend } from "../base/meter";
import { hold, partOf, type Stored, viewOf } from "./held";
import { type Found, lanczos, lanczosPairs, type Operator, surePairs } from "./lanczos";
import { block, copy, type Matrix } from "./matrix";
import { type Tridiagonal, tridiagonalEigenvalues, tridiagonalEigenvectors } from "./tridiagonal";
import { padded, type Workspace, withWorkspace } from "./workspace";

// Every matrix here is symmetric and positive semidefinite.

export interface Eigen {
  /** Largest first. */
  values: Float64Array;
  /** The leading unit eigenvectors, as rows. */
  vectors(count: number): Matrix;
}

/** The full decomposition, by Householder reduction. Vectors are computed when asked for. */
export function symmetricEigen(a: Stored): Eigen {
  const n = a.rows;
  const stride = padded(n);
  const { reduced, unit, reflectors } = withWorkspace((space) => {
    const unit = unitOf(space, a);
    const address = load(space, a, unit);
    const reduced = reduce(space, address, n);
    return { reduced, unit, reflectors: space.view(address, triangleSize(n)).slice() };
  });
  const scaled = tridiagonalEigenvalues(reduced);
  return {
    values: scaled.map((value) => value * unit),
    vectors(count) {
      const vectors = tridiagonalEigenvectors(reduced, scaled.subarray(0, count));
      return withWorkspace((space) => {
        const from = space.reserve(reflectors.length);
        const x = space.reserve(count * stride);
        space.heap.set(reflectors, from / 8);
        space.write(x, vectors, stride);
        space.kernels.applyReflectors(from, n, stride, x, count);
        return space.read(x, vectors, stride);
      });
    },
  };
}

/** Whether the full reduction is cheaper than Lanczos's iteration. */
const isDense = (n: number, count: number): boolean => n < 100 + 6 * count;

/** The `count` largest eigenvalues, to about the given relative accuracy; 0 beyond the last. */
export function leadingEigenvalues(a: Stored, count: number, tolerance: number): Float64Array {
  const n = a.rows;
  return withWorkspace((space) => {
    const unit = unitOf(space, a);
    const values = isDense(n, count)
      ? tridiagonalEigenvalues(reduce(space, load(space, a, unit), n))
      : iterate(space, a, unit, count, tolerance, lanczos).values;
    return new Float64Array(count).map((_, j) => Math.max(0, values[j] ?? 0) * unit);
  });
}

/** The same with vectors. It has `count` eigenvalues at least, which must not be more than a's size. */
export function leadingEigen(a: Stored, count: number, tolerance: number): Eigen {
  return isDense(a.rows, 2 * count) ? symmetricEigen(a) : iteratedEigen(a, count, tolerance);
}

/** The same by Lanczos's iteration, whatever the size, unless ties stop it. */
export function iteratedEigen(a: Stored, count: number, tolerance: number): Eigen {
  return pairsBy(lanczosPairs, a, count, tolerance) ?? symmetricEigen(a);
}

/** The same, if it is sure that none was missed, and that a has full rank but for any that centring took. */
export function sureEigen(a: Stored, count: number, isCentred: boolean): Eigen | null {
  const solve: typeof lanczos = (space, operator, ...rest) =>
    surePairs(space, { ...operator, isCentred }, ...rest);
  return pairsBy(solve, a, count, 1e-11);
}

function pairsBy(solve: typeof lanczos, a: Stored, count: number, tolerance: number): Eigen | null {
  return withWorkspace((space) => {
    const unit = unitOf(space, a);
    const { values, vectors } = iterate(space, a, unit, count, tolerance, solve);
    if (!vectors) return null;
    return {
      values: Float64Array.from(values, (value) => value * unit),
      vectors: (some) => copy(block(vectors, 0, 0, some, a.rows)),
    };
  });
}

/** From this tolerance up the iteration tries single precision, whose products take half the time. */
export const ROUGH = 1e-6;
/** What that adds to an eigenvalue, as a share of the largest entry. */
const ROUGH_ERROR = 1e-7;

function iterate(
  space: Workspace,
  a: Stored,
  unit: number,
  count: number,
  tolerance: number,
  solve: typeof lanczos,
): Found {
  const run = (isRough: boolean): Found =>
    withWorkspace(() => solve(space, operatorOf(space, a, unit, isRough), count, tolerance));
  const rough = tolerance >= ROUGH && run(true);
  return rough && rough.values[count - 1] * tolerance >= ROUGH_ERROR ? rough : run(false);
}

/** a / unit, from its lower triangle. */
function operatorOf(space: Workspace, stored: Stored, unit: number, isRough: boolean): Operator {
  const { kernels } = space;
  const size = stored.rows;
  const n = padded(size);
  const triangle = space.reserve((n * (n + 4)) / (isRough ? 4 : 2));
  const work = space.reserve(4 * n);
  for (let r = 0; r < size; r += 4) {
    const four = partOf(stored, r, 0, Math.min(4, size - r), Math.min(size, r + 4));
    const { address, stride } = hold(space, four, { ...four, stride: n, address: work });
    kernels.packTriangle(+isRough, triangle, address, stride, r, size, 1 / unit);
  }
  const apply = (y: number, x: number): void => {
    kernels.triangleTimes(+isRough, y, triangle, n, x, work);
    spend(1.3 * size ** 2);
  };
  return { size, complex: false, isRough, apply };
}

/** About how many floating-point operations leadingEigenvalues takes. */
export function leadingEigenvaluesWork(n: number, count: number): number {
  return isDense(n, count) ? reductionWork(n) + 200 * n ** 2 : 1.3 * n ** 2 * (60 + 4 * count);
}

/** A power of two near the largest entry. A matrix is divided by it, so that nothing overflows. */
function unitOf(space: Workspace, stored: Stored): number {
  const a = viewOf(space, stored);
  let largest = 1e-300;
  for (let i = 0; i < a.rows; i++) largest = Math.max(largest, a.data[i * a.stride + i]);
  return 2 ** Math.floor(Math.log2(largest));
}

const triangleSize = (n: number): number => (padded(n) * (padded(n) + 2)) / 2;

/** Copies in the lower triangle of a / unit, and gives its address. */
function load(space: Workspace, stored: Stored, unit: number): number {
  const n = stored.rows;
  const address = space.reserve(triangleSize(n));
  const a = viewOf(space, stored);
  for (let i = 0; i < n; i++) {
    const start = space.kernels.rowOf(address, i) >>> 0;
    space.heap.set(a.data.subarray(i * a.stride, i * a.stride + i + 1), start / 8);
    if (unit !== 1) space.kernels.scale(start, start, 1 / unit, i + 1);
  }
  return address;
}

const STEPS_AT_ONCE = 64;

export const reductionWork = (n: number): number => 1.3 * n ** 3;

function reduce(space: Workspace, address: number, n: number): Tridiagonal {
  const d = space.reserve(n);
  const e = space.reserve(n);
  const work = space.zeros(4 * padded(n));
  for (let top = n - 1; top >= 0; top -= STEPS_AT_ONCE) {
    space.kernels.tridiagonalise(address, top, STEPS_AT_ONCE, padded(n), d, e, work);
    spend(reductionWork(top + 1) - reductionWork(Math.max(0, top + 1 - STEPS_AT_ONCE)));
  }
  return { diagonal: space.view(d, n).slice(), links: space.view(e, n - 1).slice() };
}
