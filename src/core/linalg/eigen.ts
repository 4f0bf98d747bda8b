import { spend } from "../base/meter";
import { type Stored, viewOf } from "./held";
import { lanczos, lanczosPairs, type Operator } from "./lanczos";
import { block, copy, type Matrix, zeros } from "./matrix";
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
  const reflectors = zeros(n, stride);
  const { reduced, unit } = withWorkspace((space) => {
    const loaded = load(space, a);
    const reduced = reduce(space, loaded.address, n);
    space.read(loaded.address, reflectors, stride);
    return { reduced, unit: loaded.unit };
  });
  const scaled = tridiagonalEigenvalues(reduced);
  return {
    values: scaled.map((value) => value * unit),
    vectors(count) {
      const vectors = tridiagonalEigenvectors(reduced, scaled.subarray(0, count));
      return withWorkspace((space) => {
        const from = space.reserve(n * stride);
        const x = space.reserve(count * stride);
        space.write(from, reflectors, stride);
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
export function leadingEigenvalues(a: Matrix, count: number, tolerance: number): Float64Array {
  const n = a.rows;
  return withWorkspace((space) => {
    const { address, unit } = load(space, a);
    const values = isDense(n, count)
      ? tridiagonalEigenvalues(reduce(space, address, n))
      : lanczos(space, operatorAt(space, address, n), count, tolerance);
    return new Float64Array(count).map((_, j) => Math.max(0, values[j] ?? 0) * unit);
  });
}

/** The same with vectors. It has `count` eigenvalues at least, which must not be more than a's size. */
export function leadingEigen(a: Matrix, count: number, tolerance: number): Eigen {
  return isDense(a.rows, 2 * count) ? symmetricEigen(a) : iteratedEigen(a, count, tolerance);
}

/** The same by Lanczos's iteration, whatever the size, unless ties stop it. */
export function iteratedEigen(a: Stored, count: number, tolerance: number): Eigen {
  const n = a.rows;
  const found = withWorkspace((space) => {
    const { address, unit } = load(space, a);
    const pairs = lanczosPairs(space, operatorAt(space, address, n), count, tolerance);
    return pairs && { ...pairs, values: pairs.values.map((value) => value * unit) };
  });
  if (!found) return symmetricEigen(a);
  return { values: found.values, vectors: (some) => copy(block(found.vectors, 0, 0, some, n)) };
}

function operatorAt(space: Workspace, address: number, size: number): Operator {
  const apply = (y: number, x: number): void => {
    space.kernels.symmetricTimes(y, address, padded(size), x);
    spend(1.3 * size ** 2);
  };
  return { size, complex: false, apply };
}

/** About how many floating-point operations leadingEigenvalues takes. */
export function leadingEigenvaluesWork(n: number, count: number): number {
  return isDense(n, count) ? reductionWork(n) + 200 * n ** 2 : 1.3 * n ** 2 * (60 + 4 * count);
}

/** Copies in the lower block triangle, divided by a power of two so that nothing overflows. */
function load(space: Workspace, stored: Stored): { address: number; unit: number } {
  const n = stored.rows;
  const stride = padded(n);
  const address = space.reserve(stride * stride);
  const a = viewOf(space, stored);
  let largest = 1e-300;
  for (let i = 0; i < n; i++) largest = Math.max(largest, a.data[i * a.stride + i]);
  const unit = 2 ** Math.floor(Math.log2(largest));
  for (let i = 0; i < stride; i++) {
    const start = address / 8 + i * stride;
    const used = i < n ? Math.min(n, padded(i + 1)) : 0;
    space.heap.set(a.data.subarray(i * a.stride, i * a.stride + used), start);
    if (used < padded(i + 1)) space.heap.fill(0, start + used, start + stride);
    if (unit !== 1) space.kernels.scale(8 * start, 8 * start, 1 / unit, used);
  }
  return { address, unit };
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
