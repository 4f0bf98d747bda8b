// Bai (2009): the b that minimises the mean square which R components leave of W = y - X b.
import { range, sum } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import type { Effects } from "../../data/options/types";
import { symmetricEigen } from "../../linalg/eigen";
import {
  addScaled,
  block,
  dot,
  fromRows,
  type Matrix,
  rowsOf,
  scaleBy,
  trace,
  zeros,
} from "../../linalg/matrix";
import { innerProducts, multiply } from "../../linalg/product";
import { applyScale } from "../../linalg/scale";
import { shortGram } from "../../linalg/spectrum";
import { hasPeriodEffects, removePeriodMeans } from "./effects";

export const MOST_STEPS = 500;
const MOST_HALVINGS = 30;

export interface InteractiveFit {
  beta: number[];
  /** For variables that have a mean square of 1 once the effects are out. */
  standardized: number[];
  /** The mean square that the R components leave. */
  loss: number;
  steps: number;
  converged: boolean;
  /** y - X b, factors and all; one row a series. */
  panel: Matrix;
  /** Whether each regressor has rank R or less, so that the factors can stand in for it. */
  lowRank: boolean[];
}

/** A variable, counted from the outcome at 0, that the effects or the regressors before it account for. */
export interface Redundant {
  variable: number;
  cause: "effects" | "regressors";
}

/** Unit singular vectors, as rows, and the mean square that they leave. */
export interface Leading {
  overTime: Matrix;
  overSeries: Matrix;
  loss: number;
}

/** `stack` holds the N series of y, then those of each regressor, packed. Each is a view of it. */
export const variablesIn = (stack: Matrix, N: number): Matrix[] =>
  range(stack.rows / N).map((v) => ({
    ...block(stack, v * N, 0, N, stack.cols),
    data: stack.data.subarray(v * N * stack.cols, (v + 1) * N * stack.cols),
  }));

/** `stack` is written over. */
export function problemOf(stack: Matrix, N: number, effects: Effects): Problem | Redundant {
  const variables = variablesIn(stack, N);
  const sizes = variables.map((variable) => removeEffectsAndScale(variable, effects));
  if (sizes.includes(0)) return { variable: sizes.indexOf(0), cause: "effects" };
  const problem = new Problem(stack, variables, sizes);
  const repeated = problem.firstRedundant();
  return repeated === null ? problem : { variable: repeated, cause: "regressors" };
}

/** `stack` is written over. */
export async function interactiveEffects(
  stack: Matrix,
  N: number,
  R: number,
  effects: Effects,
  runner: Runner,
): Promise<InteractiveFit | Redundant> {
  const problem = problemOf(stack, N, effects);
  if ("cause" in problem) return problem;
  const { sizes, regressors } = problem;
  const { beta, common, steps, converged } = await problem.fit(R, runner);
  const panel = problem.residual(beta);
  scaleBy(panel.data, sizes[0]);
  return {
    beta: problem.inUnits(beta),
    standardized: Array.from(beta),
    loss: common.loss * sizes[0] ** 2,
    steps,
    converged,
    panel,
    lowRank: regressors.map((regressor) => leading(regressor, R).loss <= 1e-10),
  };
}

/** Leaves a mean square of 1, and returns what it divided by; 0 if the effects leave nothing. */
function removeEffectsAndScale(x: Matrix, effects: Effects): number {
  const before = dot(x.data, x.data);
  if (effects === "series" || effects === "both") applyScale(x, "demean");
  if (hasPeriodEffects(effects)) removePeriodMeans(x);
  const after = dot(x.data, x.data);
  if (!(after > 1e-16 * before)) return 0;
  const size = Math.sqrt(after / x.data.length);
  scaleBy(x.data, 1 / size);
  return size;
}

function leading(w: Matrix, R: number): Leading {
  const square = shortGram(w);
  const eigen = symmetricEigen(square);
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

export interface Descent {
  beta: Float64Array;
  /** Of y - X b. */
  common: Leading;
  steps: number;
  converged: boolean;
}

/** The outcome and the regressors, each with a mean square of 1. */
export class Problem {
  readonly regressors: Matrix[];
  /** Their inner products. */
  private readonly moments: Matrix;
  private readonly cells: number;
  private readonly scratch: Matrix;
  private shared?: { R: number; overTime: Matrix };

  constructor(
    private readonly stack: Matrix,
    private readonly variables: Matrix[],
    /** What each variable was divided by. */
    readonly sizes: number[],
  ) {
    this.regressors = variables.slice(1);
    const flat = this.regressors.map(({ data }) => data);
    this.moments = fromRows(flat.map((a) => flat.map((b) => dot(a, b))));
    this.cells = variables[0].data.length;
    this.scratch = zeros(variables[0].rows, variables[0].cols);
  }

  /** The loss can have several minima, so it is the best of three starts. */
  async fit(R: number, runner: Runner): Promise<Descent> {
    const pooled = (common: Partial<Leading>): Float64Array =>
      this.slopes(this.variables[0], common);
    const starts = [pooled({})];
    if (R > 0)
      starts.push(
        new Float64Array(this.regressors.length),
        pooled({ overTime: this.sharedOverTime(R) }),
      );
    const fits: Descent[] = [];
    for (const start of starts)
      fits.push(
        await this.descend(start, R, () => runner.pause("Fitting the regression", fits.length / 3)),
      );
    return fits.reduce((a, b) => (b.common.loss < a.common.loss ? b : a));
  }

  /** The first R components of all the variables together. Those of fewer are their start. */
  private sharedOverTime(R: number): Matrix {
    if (!this.shared || this.shared.R < R)
      this.shared = { R, overTime: leading(this.stack, R).overTime };
    const { overTime } = this.shared;
    return block(overTime, 0, 0, Math.min(R, overTime.rows), overTime.cols);
  }

  /** Coefficients, or their standard errors, in the variables' own units. */
  inUnits(values: ArrayLike<number>): number[] {
    return Array.from(values, (value, p) => (value * this.sizes[0]) / this.sizes[p + 1]);
  }

  /** The first regressor that those before it span; 0 if together they span the outcome. */
  firstRedundant(): number | null {
    const isSingular = (n: number): boolean =>
      symmetricEigen(block(this.moments, 0, 0, n, n)).values[n - 1] <= 1e-13 * this.cells;
    const repeated = range(this.regressors.length, 1).find(isSingular);
    if (repeated !== undefined) return repeated;
    const { data } = this.residual(this.slopes(this.variables[0], {}));
    return dot(data, data) <= 1e-20 * this.cells ? 0 : null;
  }

  /** y - X b. Each call writes over the last one's result. */
  residual(beta: Float64Array): Matrix {
    const { data } = this.scratch;
    data.set(this.variables[0].data);
    for (const [p, regressor] of this.regressors.entries())
      addScaled(data, regressor.data, -beta[p]);
    return this.scratch;
  }

  /** Gauss-Newton steps, each halved until the loss does not rise. */
  private async descend(
    start: Float64Array,
    R: number,
    pause: () => Promise<void>,
  ): Promise<Descent> {
    let beta = start;
    let common = leading(this.residual(beta), R);
    for (let steps = 1; steps <= MOST_STEPS; steps++) {
      await pause();
      const move = this.slopes(this.scratch, common);
      const distance = sum(rowsOf(this.moments).map((moments, p) => move[p] * dot(moments, move)));
      if (distance <= 1e-16 * this.cells) return { beta, common, steps, converged: true };
      // The loss is a difference from a mean square near 1, and no finer than its rounding error.
      const allowed = common.loss * (1 + 1e-12) + 1e-14;
      const from = beta;
      for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        beta = from.map((b, p) => b + move[p] / 2 ** halvings);
        common = leading(this.residual(beta), R);
        if (common.loss <= allowed) break;
      }
    }
    return { beta, common, steps: MOST_STEPS, converged: false };
  }

  /** The regressors' inner products, with the components taken out of each. */
  momentsWithout(common: Partial<Leading>, parts = this.partsOfRegressors(common)): Matrix {
    return fromRows(
      rowsOf(this.moments).map((moments, p) =>
        moments.map((moment, q) => moment - takenOut(parts[p], parts[q])),
      ),
    );
  }

  private partsOfRegressors(common: Partial<Leading>): Float64Array[][] {
    return this.regressors.map((regressor) => partsOf(regressor, common));
  }

  /** The slopes of `target` on the regressors, with the components taken out of each. */
  private slopes(target: Matrix, common: Partial<Leading>): Float64Array {
    const [own, parts] = [partsOf(target, common), this.partsOfRegressors(common)];
    const right = Float64Array.from(
      this.regressors,
      ({ data }, p) => dot(data, target.data) - takenOut(own, parts[p]),
    );
    return leastNormSolution(this.momentsWithout(common, parts), right, 1e-13 * this.cells);
  }
}

/** Au, v'A and v'Au, as far as u and v are given. */
function partsOf(a: Matrix, { overTime: u, overSeries: v }: Partial<Leading>): Float64Array[] {
  if (!u?.rows) return [];
  const alongTime = innerProducts(a, "rows", u, "rows");
  const across = v?.rows ? [multiply(v, a), multiply(v, alongTime)] : [];
  return [alongTime, ...across].map(({ data }) => data);
}

/** What <A, B> loses with u taken out over time and v across the series: <Au, Bu> + <v'A, v'B> - <v'Au, v'Bu>. */
const takenOut = (a: readonly Float64Array[], b: readonly Float64Array[]): number =>
  sum(a.map((part, i) => (i < 2 ? 1 : -1) * dot(part, b[i])));

/** Solves a x = b, leaving out the directions in which a is `zero` or less. */
function leastNormSolution(a: Matrix, b: Float64Array, zero: number): Float64Array {
  const x = new Float64Array(b.length);
  if (trace(a) <= zero) return x;
  const { values, vectors } = symmetricEigen(a);
  for (const [j, vector] of rowsOf(vectors(b.length)).entries())
    if (values[j] > zero) addScaled(x, vector, dot(vector, b) / values[j]);
  return x;
}
