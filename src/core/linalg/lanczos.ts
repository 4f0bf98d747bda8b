import { randomStream } from "../base/random";
import { type Matrix, shift, total, zeros } from "./matrix";
import { multiply } from "./product";
import { type Tridiagonal, tridiagonalEigenvalues, tridiagonalEigenvectors } from "./tridiagonal";
import { padded, type Workspace } from "./workspace";

/** A positive semidefinite matrix, known by its product with vectors in the workspace. */
export interface Operator {
  size: number;
  /** Hermitian: a vector is padded(size) real parts, then as many imaginary parts. */
  complex: boolean;
  /** Its products are in single precision, which cannot tell ties apart. */
  isRough?: boolean;
  /** A vector of ones is in its null space, and the iteration keeps clear of that. */
  isCentred?: boolean;
  /** y = A x. It may not reserve memory. */
  apply(y: number, x: number): void;
}

/** Largest first, with unit vectors as rows. A rough operator whose run closes gives neither. */
export interface Found {
  values: number[];
  vectors?: Matrix;
}

/** Checks are further apart while the values still move by more than this share. */
const FAR = 0.01;
const STEPS_BETWEEN_CHECKS = { near: 4, far: 12 };
/** Relative to the largest eigenvalue, smaller quantities are rounding error. */
const ROUNDING = 1e-13;
const ROUGH_ROUNDING = 1e-6;

/**
 * The leading eigenvalues by Lanczos's iteration with full reorthogonalisation. It stops when none
 * of them moves by more than `tolerance` of itself between checks, and after `size` steps at most.
 * A run that closes on an invariant subspace is followed by another outside it, which finds the
 * other copies of tied eigenvalues.
 */
export function lanczos(
  space: Workspace,
  operator: Operator,
  count: number,
  tolerance: number,
): Found {
  const mark = space.top;
  const basis = new Basis(space, operator);
  let found: number[] = [];
  while (basis.steps < operator.size) {
    const { values, closed } = run(basis, count, tolerance, found[0] ?? 0);
    if (closed && operator.isRough) break;
    const nothingNew = found.length >= count && values[0] <= found[count - 1] + ROUNDING * found[0];
    found = [...found, ...values].sort((a, b) => b - a).slice(0, count);
    if (!closed || nothingNew) break;
  }
  space.top = mark;
  return { values: found };
}

/** With their vectors, for a real operator. It gives nothing if the run closed early, as ties make it. */
export function lanczosPairs(
  space: Workspace,
  operator: Operator,
  count: number,
  tolerance: number,
): Found {
  const mark = space.top;
  const basis = new Basis(space, operator);
  const { values, closed, reduced } = run(basis, count, tolerance, 0);
  const vectors = closed ? null : multiply(tridiagonalEigenvectors(reduced, values), basis.copy());
  space.top = mark;
  return vectors ? { values: Array.from(values), vectors } : { values: [] };
}

/** The rest of the matrix is searched to this accuracy, and must stay ten times as far below the last value found. */
const SEARCH = 1e-4;
/** Times the last value found, over the squared steps: a zero eigenvalue would have drawn the least one lower, but for one chance in 1,000. */
const CLEAR_OF_ZERO = 60;

/**
 * As `lanczosPairs`, where the iteration can vouch for what the full decomposition would show: that it has missed no
 * eigenvalue, as it misses the twin of a tied one, and that none is zero (Kuczynski and Wozniakowski 1992).
 */
export function surePairs(
  space: Workspace,
  operator: Operator,
  count: number,
  tolerance: number,
): Found {
  const basis = new Basis(space, operator);
  const { values, closed, reduced } = run(basis, count, tolerance, 0);
  const [last, least] = [values[count - 1], tridiagonalEigenvalues(reduced)[basis.steps - 1]];
  if (closed || least < (CLEAR_OF_ZERO * last) / (basis.steps - count) ** 2) return { values: [] };
  const vectors = multiply(tridiagonalEigenvectors(reduced, values), basis.copy());
  const [rest] = run(basis, 1, SEARCH, values[0]).values;
  return rest < (1 - 10 * SEARCH) * last ? { values: Array.from(values), vectors } : { values: [] };
}

function run(
  basis: Basis,
  count: number,
  tolerance: number,
  knownNorm: number,
): { values: Float64Array; closed: boolean; reduced: Tridiagonal } {
  const diagonal: number[] = [];
  const links: number[] = [];
  let previous: Float64Array | undefined;
  let nextCheck = 2 * count + 8;
  let norm = knownNorm;
  let link = basis.restart();
  for (;;) {
    const step = basis.advance(link);
    link = step.link;
    diagonal.push(step.diagonal);
    norm = Math.max(norm, step.diagonal);
    const closed =
      link <= (basis.operator.isRough ? ROUGH_ROUNDING : ROUNDING) * norm || basis.isComplete;
    if (closed || diagonal.length === nextCheck) {
      const values = tridiagonalEigenvalues({ diagonal, links }).subarray(0, count);
      const isWithin = (share: number): boolean | undefined =>
        previous?.every((before, j) => values[j] - before <= share * values[j] + ROUNDING * norm);
      if (closed || isWithin(tolerance)) return { values, closed, reduced: { diagonal, links } };
      nextCheck += STEPS_BETWEEN_CHECKS[isWithin(FAR) === false ? "far" : "near"];
      previous = values;
    }
    links.push(link);
  }
}

/** Orthonormal vectors at the top of the workspace. A complex q is stored with i q beside it. */
class Basis {
  steps = 0;
  private readonly parts: number;
  private readonly length: number;
  private readonly residual: number;
  private readonly weights: number;
  private readonly vectors: number;
  private readonly uniform = randomStream(0, "lanczos");

  constructor(
    private readonly space: Workspace,
    readonly operator: Operator,
  ) {
    this.parts = operator.complex ? 2 : 1;
    this.length = this.parts * padded(operator.size);
    this.residual = space.reserve(this.length);
    this.weights = space.reserve(this.length);
    this.vectors = space.top;
  }

  get isComplete(): boolean {
    return this.steps === this.operator.size;
  }

  /** Of a real basis. */
  copy(): Matrix {
    return this.space.read(this.vectors, zeros(this.steps, this.operator.size), this.length);
  }

  /** Makes the residual a random vector outside the basis, and returns its length. */
  restart(): number {
    const x = this.space.view(this.residual, this.length).fill(0);
    for (let part = 0; part < this.parts; part++) {
      const start = (part * this.length) / 2;
      for (let i = 0; i < this.operator.size; i++) x[start + i] = this.uniform() - 0.5;
    }
    this.project(0);
    return this.project(0);
  }

  /** Adds the residual, of the given length, to the basis and takes the next one. */
  advance(residualLength: number): { diagonal: number; link: number } {
    const { space, length, parts, residual } = this;
    const q = this.vectors + 8 * length * parts * this.steps++;
    space.top = q;
    space.reserve(length * parts);
    space.kernels.scale(q, residual, 1 / residualLength, length);
    if (parts === 2) {
      space.kernels.scale(q + 8 * length, q + 4 * length, -1, length / 2);
      space.kernels.scale(q + 12 * length, q, 1, length / 2);
    }
    this.operator.apply(residual, q);
    const diagonal = space.kernels.dot(residual, q, length);
    this.project(Math.max(0, this.steps - 2));
    return { diagonal, link: this.project(0) };
  }

  /** Removes the basis vectors from `first` on from the residual, and returns its length. */
  private project(first: number): number {
    const { kernels } = this.space;
    const { length, residual, weights } = this;
    const from = this.vectors + 8 * length * this.parts * first;
    const rows = this.parts * (this.steps - first);
    kernels.dotRows(weights, from, rows, length, residual);
    kernels.subtractRows(residual, from, rows, length, weights);
    if (this.operator.isCentred) {
      const cells = this.space.view(residual, this.operator.size);
      shift(cells, -total(cells) / cells.length);
    }
    return Math.sqrt(kernels.dot(residual, residual, length));
  }
}
