// An outcome and its regressors on some cells, with the fixed effects out and each at a mean square of 1.
import { range, sum } from "../../base/numbers";
import type { Effects } from "../../data/options/types";
import { FOR_VECTORS } from "../../linalg/components";
import { leadingEigen, symmetricEigen } from "../../linalg/eigen";
import {
  addScaled,
  block,
  dot,
  fromRows,
  type Matrix,
  rowsOf,
  scaleBy,
  selectSquare,
  trace,
  zeros,
} from "../../linalg/matrix";
import { innerProducts, multiply } from "../../linalg/product";
import { shortGram } from "../../linalg/spectrum";
import { type Cells, type Common, takeOut, variablesIn } from "./cells";
import { constantsOf } from "./effects";
import { type Squares, squaresOf } from "./squares";

/** Under this mean square, of variables that had 1, only rounding error is left. */
const ROUNDING = 1e-13;

/** Singular vectors, and the mean square that they leave. */
export interface Leading extends Common {
  loss: number;
}

/** Where a search for Bai's coefficients ended. */
export interface Fit {
  beta: Float64Array;
  /** Of y - X b, with the constants of the fixed effects first. */
  common: Leading;
  steps: number;
  converged: boolean;
}

export class Problem {
  /** y, and then the regressors. Their gaps are zeros. */
  readonly variables: Matrix[];
  readonly regressors: Matrix[];
  readonly constants: Common;
  /** What each variable was divided by; 0 if the effects leave nothing of it. */
  readonly sizes: number[];
  /** The regressors' inner products. */
  readonly moments: Matrix;
  private readonly scratch: Matrix;
  private spare?: Matrix[];
  private squares?: Squares | null;
  private shared?: { R: number; overTime: Matrix };

  /** `stack` has zeros in the gaps, and is written over. */
  constructor(
    readonly stack: Matrix,
    readonly cells: Cells,
    effects: Effects,
  ) {
    const [N, T] = [cells.series.length, cells.periods.length];
    this.variables = variablesIn(stack, N);
    this.regressors = this.variables.slice(1);
    this.constants = constantsOf(effects, N, T);
    const before = this.variables.map(({ data }) => dot(data, data));
    takeOut(this.variables, cells, this.constants);
    this.sizes = this.variables.map(({ data }, v) => {
      const after = dot(data, data);
      const size = after > 1e-16 * before[v] ? Math.sqrt(after / cells.count) : 0;
      scaleBy(data, size && 1 / size);
      return size;
    });
    this.moments = momentsOf(this.regressors);
    this.scratch = zeros(N, T);
  }

  /** Coefficients, or their standard errors, in the variables' own units. */
  inUnits(values: ArrayLike<number>): number[] {
    return Array.from(values, (value, p) => (value * this.sizes[0]) / this.sizes[p + 1]);
  }

  /** Whether these regressors are linearly dependent. */
  areDependent(some: readonly number[]): boolean {
    const square = selectSquare(this.moments, some, zeros(some.length, some.length));
    return symmetricEigen(square).values[some.length - 1] <= ROUNDING * this.cells.count;
  }

  /** Whether the regressors account for the outcome. */
  isExact(): boolean {
    const { data } = this.residual(this.slopes(this.variables[0], {}));
    return dot(data, data) <= 1e-20 * this.cells.count;
  }

  /** y - X b. Each call writes over the last one's result. */
  residual(beta: ArrayLike<number>, variables = this.variables): Matrix {
    const { data } = this.scratch;
    data.set(variables[0].data);
    for (const p of range(beta.length)) addScaled(data, variables[p + 1].data, -beta[p]);
    return this.scratch;
  }

  /** y - X b, as `residual` gives it, and its first R components. */
  decomposed(beta: Float64Array, R: number): { residual: Matrix; common: Leading } {
    if (this.squares === undefined)
      this.squares = squaresOf(this.moments, this.slopes(this.variables[0], {}), (b) =>
        this.residual(b),
      );
    const residual = this.residual(beta);
    return { residual, common: leading(residual, R, this.squares?.(beta)) };
  }

  /** Least squares; zero; and least squares net of the first R components of all the variables together. */
  starts(R: number): Float64Array[] {
    // Those of fewer components are the start of those of more.
    if (!this.shared || this.shared.R < R)
      this.shared = { R, overTime: leading(this.stack, R).overTime };
    const all = this.shared.overTime;
    const overTime = block(all, 0, 0, Math.min(R, all.rows), all.cols);
    const [y] = this.variables;
    return [
      this.slopes(y, {}),
      new Float64Array(this.regressors.length),
      this.slopes(y, { overTime }),
    ];
  }

  /** The slopes of `target` on the regressors, with the components taken out of each as if no cell were missing. */
  slopes(target: Matrix, common: Partial<Common>): Float64Array {
    const own = partsOf(target, common);
    const parts = this.regressors.map((regressor) => partsOf(regressor, common));
    const right = Float64Array.from(
      this.regressors,
      ({ data }, p) => dot(data, target.data) - takenOut(own, parts[p]),
    );
    const left = rowsOf(this.moments).map((moments, p) =>
      moments.map((moment, q) => moment - takenOut(parts[p], parts[q])),
    );
    return this.solution(fromRows(left), right);
  }

  /** Solves the normal equations, leaving out the directions in which nothing is left of the regressors. */
  solution(moments: Matrix, right: Float64Array): Float64Array {
    const [x, zero] = [new Float64Array(right.length), ROUNDING * this.cells.count];
    if (trace(moments) <= zero) return x;
    const { values, vectors } = symmetricEigen(moments);
    for (const [j, vector] of rowsOf(vectors(right.length)).entries())
      if (values[j] > zero) addScaled(x, vector, dot(vector, right) / values[j]);
    return x;
  }

  /** Least squares on the cells that were observed, given the factors and the loadings. It writes over the last residual. */
  given(common: Common): {
    beta: Float64Array;
    errors: Matrix;
    regressors: Matrix[];
    moments: Matrix;
  } {
    this.spare ??= this.regressors.map(({ rows, cols }) => zeros(rows, cols));
    const left = [this.scratch, ...this.spare];
    for (const [v, { data }] of left.entries()) data.set(this.variables[v].data);
    // What is not taken out enters b only in its square.
    takeOut(left, this.cells, common, 1e-15);
    const [y, ...regressors] = left;
    const moments = momentsOf(regressors);
    const right = Float64Array.from(regressors, ({ data }) => dot(data, y.data));
    const beta = this.solution(moments, right);
    return { beta, errors: this.residual(beta, left), regressors, moments };
  }
}

export function momentsOf(all: readonly { data: Float64Array }[]): Matrix {
  const moments = zeros(all.length, all.length);
  for (const p of range(all.length))
    for (const q of range(p + 1))
      moments.data[p * all.length + q] = moments.data[q * all.length + p] = dot(
        all[p].data,
        all[q].data,
      );
  return moments;
}

/** `square` is w's short Gram matrix. */
export function leading(w: Matrix, R: number, square = shortGram(w)): Leading {
  const eigen = leadingEigen(square, Math.min(R, square.rows), FOR_VECTORS);
  const rank = eigen.values.findIndex((value, j) => j >= R || value <= 1e-13 * eigen.values[0]);
  const count = rank < 0 ? R : rank;
  const loss = Math.max(0, trace(square) - sum(eigen.values.subarray(0, count))) / w.rows;
  if (count === 0) return { overTime: zeros(0, w.cols), overSeries: zeros(0, w.rows), loss };
  const short = eigen.vectors(count);
  const isTall = w.rows <= w.cols;
  const long = isTall ? multiply(short, w) : innerProducts(short, "rows", w, "rows");
  for (const vector of rowsOf(long)) scaleBy(vector, 1 / Math.sqrt(dot(vector, vector)));
  return { overTime: isTall ? long : short, overSeries: isTall ? short : long, loss };
}

/** Au, v'A and v'Au, as far as u and v are given. */
function partsOf(a: Matrix, { overTime: u, overSeries: v }: Partial<Common>): Float64Array[] {
  if (!u?.rows) return [];
  const alongTime = innerProducts(a, "rows", u, "rows");
  const across = v?.rows ? [multiply(v, a), multiply(v, alongTime)] : [];
  return [alongTime, ...across].map(({ data }) => data);
}

/** What <A, B> loses with u taken out over time and v across the series: <Au, Bu> + <v'A, v'B> - <v'Au, v'Bu>. */
const takenOut = (a: readonly Float64Array[], b: readonly Float64Array[]): number =>
  sum(a.map((part, i) => (i < 2 ? 1 : -1) * dot(part, b[i])));
