// Bai's coefficients on a panel with gaps. Each sweep fits b and the loadings given the factors, and then b and the
// factors given the loadings. Ours: a gap counts as a zero of small weight, or the fit in the gaps could grow for ever.
import { range } from "../../base/numbers";
import {
  addScaled,
  block,
  dot,
  fromRows,
  type Matrix,
  rowsOf,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { addProduct, innerProducts } from "../../linalg/product";
import { MOST_SWEEPS, orthonormal, RowFits, variablesIn } from "./cells";
import { type Fit, leading, momentsOf, type Problem } from "./problem";

const GAP_WEIGHT = 0.01;

/** The panel with a row for each series, or for each period. */
interface Side {
  stack: Matrix;
  gaps: Int32Array[];
  /** The constant that each row has a coefficient on, if it has fixed effects. */
  constant: Matrix;
}

/** What one half of a sweep finds for each row. */
interface Half {
  beta: Float64Array;
  basis: Matrix;
  coefficients: Matrix;
}

/** Sweeps from a start until the errors move by less than `tolerance` of the outcome's norm. */
export function sweeper(
  problem: Problem,
  R: number,
  tolerance: number,
): (start: Float64Array, pause: () => Promise<void>) => Promise<Fit> {
  const { stack, variables, cells, constants } = problem;
  const turned = fromRows(variables.flatMap((one) => rowsOf(transpose(one))));
  const series = { stack, gaps: cells.gaps, constant: constants.overTime };
  const periods = { stack: turned, gaps: cells.gapsByPeriod, constant: constants.overSeries };
  const [moments, byPeriod] = [momentsOf(variables), variablesIn(turned, stack.cols)];
  return async (start, pause) => {
    let factors = rowsOf(leading(problem.residual(start), R).overTime);
    let [errors, before] = [0, 1].map(() => zeros(stack.cols, cells.series.length));
    let periodEffects: Float64Array | null = null;
    for (let steps = 1; ; steps++) {
      await pause();
      const first = half(problem, moments, series, factors, periodEffects);
      const [seriesEffects, loadings] = split(first, series);
      const second = half(problem, moments, periods, loadings, seriesEffects);
      [periodEffects, factors] = split(second, periods);
      [errors, before] = [before, errors];
      errorsOf(byPeriod, periods, second, seriesEffects, errors);
      addScaled(before.data, errors.data, -1);
      const converged = dot(before.data, before.data) <= tolerance * tolerance * cells.count;
      if (!converged && steps < MOST_SWEEPS) continue;
      const loss = dot(errors.data, errors.data) / cells.count;
      const common = { overTime: basisOf(series, factors), overSeries: second.basis, loss };
      return { beta: second.beta, common, steps, converged };
    }
  };
}

const basisOf = ({ constant }: Side, vectors: Float64Array[]): Matrix =>
  fromRows(orthonormal([...rowsOf(constant).map((one) => one.slice()), ...vectors]), constant.cols);

/** The rows' fixed effects, and their other coefficients. */
function split({ coefficients }: Half, { constant }: Side): [Float64Array | null, Float64Array[]] {
  const all = rowsOf(transpose(coefficients));
  if (constant.rows === 0) return [null, all];
  return [all[0].map((value) => value * constant.data[0]), all.slice(1)];
}

/** Regresses y, less the `effects` of the other side, on the regressors and on each row's own multiples of the vectors. */
function half(
  problem: Problem,
  moments: Matrix,
  side: Side,
  vectors: Float64Array[],
  effects: Float64Array | null,
): Half {
  const { stack, gaps } = side;
  const basis = basisOf(side, vectors);
  const fits = new RowFits(basis, gaps, GAP_WEIGHT);
  const products = innerProducts(stack, "rows", basis, "rows");
  const parts = variablesIn(products, gaps.length);
  const P = parts.length - 1;
  const right = moments.data.slice(1, P + 1);
  // The regressors have no such effects left, so only y's products with the basis change.
  if (effects) lessEffects(parts[0], basis, gaps, effects);
  fits.whiten(products);
  const fitted = momentsOf(parts);
  addScaled(right, fitted.data.subarray(1, P + 1), -1);
  addScaled(fitted.data, moments.data, -1);
  const left = fromRows(rowsOf(block(fitted, 1, 1, P, P)).map((one) => one.map((value) => -value)));
  const beta = problem.solution(left, right);
  const [coefficients] = parts;
  for (const p of range(P)) addScaled(coefficients.data, parts[p + 1].data, -beta[p]);
  fits.solve(coefficients);
  return { beta, basis, coefficients };
}

/** Takes the effects' weighted products with the basis from each row's. */
function lessEffects(
  { data }: Matrix,
  basis: Matrix,
  gaps: readonly Int32Array[],
  effects: Float64Array,
): void {
  rowsOf(basis).forEach((vector, j) => {
    const whole = dot(vector, effects);
    for (let i = 0; i < gaps.length; i++) {
      const own = gaps[i];
      let missed = 0;
      for (let g = 0; g < own.length; g++) missed += vector[own[g]] * effects[own[g]];
      data[i * basis.rows + j] -= whole - (1 - GAP_WEIGHT) * missed;
    }
  });
}

/** Each times the root of its weight. */
function errorsOf(
  [y, ...regressors]: readonly Matrix[],
  { gaps }: Side,
  { beta, basis, coefficients }: Half,
  effects: Float64Array | null,
  errors: Matrix,
): void {
  const { data, cols } = errors;
  data.set(y.data);
  for (const [p, regressor] of regressors.entries()) addScaled(data, regressor.data, -beta[p]);
  addProduct(errors, coefficients, basis, -1);
  const root = Math.sqrt(GAP_WEIGHT);
  for (let t = 0; t < gaps.length; t++) {
    if (effects) for (let i = 0; i < cols; i++) data[t * cols + i] -= effects[i];
    const own = gaps[t];
    for (let g = 0; g < own.length; g++) data[t * cols + own[g]] *= root;
  }
}
