// Bai's coefficients on a panel with gaps. Each sweep fits b and the loadings given the factors, and then b and the
// factors given the loadings. Ours: a gap counts as a zero of small weight, or the fit in the gaps could grow for ever.
import { range } from "../../base/numbers";
import {
  addScaled,
  dot,
  fromRows,
  type Matrix,
  rowsOf,
  scaleBy,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { addProduct, innerProducts } from "../../linalg/product";
import { MOST_SWEEPS, maskOf, orthonormal, RowFits, variablesIn } from "./cells";
import { type Fit, leading, momentsOf, type Problem } from "./problem";

const GAP_WEIGHT = 0.01;
/** Once a sweep moves the errors by less than this share of the outcome's norm, the path is straight enough to extend. */
const STRAIGHT = 1e-2;
/** A search whose errors come within this share of an earlier one's will end where that did. */
const SAME_END = 5e-2;

/** The panel with a row for each series, or for each period. */
interface Side {
  stack: Matrix;
  mask: Matrix | null;
  /** The constant that each row has a coefficient on, if it has fixed effects. */
  constant: Matrix;
}

/** What one half of a sweep hands to the other: a value for each row, of its fixed effect and of each component. */
interface Found {
  effects: Float64Array | null;
  vectors: Float64Array[];
}

interface Half extends Found {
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
  const [N, T] = [cells.series.length, cells.periods.length];
  const turned = fromRows(variables.flatMap((one) => rowsOf(transpose(one))));
  const series = { stack, mask: maskOf(cells.gaps, T), constant: constants.overTime };
  const periods = {
    stack: turned,
    mask: maskOf(cells.gapsByPeriod, N),
    constant: constants.overSeries,
  };
  const [moments, byPeriod] = [momentsOf(variables), variablesIn(turned, T)];
  const ends: { fit: Fit; errors: Float64Array }[] = [];
  return async (start, pause) => {
    let from: Found = {
      effects: null,
      vectors: rowsOf(leading(problem.residual(start), R).overTime),
    };
    let [errors, before] = [zeros(T, N), zeros(T, N)];
    let path: Found[] = [];
    let [steps, lowest, isLeap] = [0, Infinity, false];
    for (;;) {
      await pause();
      const first = half(problem, moments, series, from);
      const second = half(problem, moments, periods, first);
      errorsOf(byPeriod, cells.gapsByPeriod, second, first.effects, errors);
      const squares = dot(errors.data, errors.data);
      if (++steps < MOST_SWEEPS && isLeap && !(squares <= lowest)) {
        [from, path, isLeap] = [path[2], [], false];
        continue;
      }
      const move = Math.sqrt(distance(errors.data, before.data) / cells.count);
      const converged = move <= tolerance && !isLeap;
      if (converged || steps >= MOST_SWEEPS) {
        const common = {
          overTime: basisOf(series, second.vectors),
          overSeries: second.basis,
          loss: squares / cells.count,
        };
        const fit = { beta: second.beta, common, steps, converged };
        if (converged) ends.push({ fit, errors: errors.data });
        return fit;
      }
      const end =
        move < STRAIGHT &&
        ends.find((one) => distance(one.errors, errors.data) <= SAME_END * SAME_END * squares);
      if (end) return end.fit;
      path = isLeap || move >= STRAIGHT ? [second] : [...path, second];
      isLeap = path.length === 3;
      [from, lowest, errors, before] = [isLeap ? leap(path) : second, squares, before, errors];
    }
  };
}

function distance(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) * (a[i] - b[i]);
  return squares;
}

/**
 * Where three sweeps in a row are heading, by Varadhan and Roland's (2008) squared extrapolation. Only the span of the
 * factors matters, so each sweep's is taken as the projection on it of the first's.
 */
function leap(path: readonly Found[]): Found {
  const spans = path.map(({ vectors }) => orthonormal(vectors.map((one) => one.slice())));
  const [a, b, c] = spans.map((span, n) => {
    const projections = spans[0].map((vector) => {
      const projection = new Float64Array(vector.length);
      for (const one of span) addScaled(projection, one, dot(one, vector));
      return projection;
    });
    const { effects } = path[n];
    return fromRows(effects ? [...projections, effects] : projections);
  });
  const step = b.data.map((value, i) => value - a.data[i]);
  const bend = c.data.map((value, i) => value - b.data[i] - step[i]);
  const reach = Math.max(1, Math.sqrt(dot(step, step) / (dot(bend, bend) || Infinity)));
  addScaled(a.data, step, 2 * reach);
  addScaled(a.data, bend, reach * reach);
  const vectors = rowsOf(a);
  return { effects: (path[0].effects && vectors.pop()) ?? null, vectors };
}

const basisOf = ({ constant }: Side, vectors: readonly Float64Array[]): Matrix =>
  fromRows(orthonormal([...rowsOf(constant), ...vectors].map((one) => one.slice())), constant.cols);

/** Regresses y, less the other side's effects, on the regressors and on each row's own multiples of the other side's vectors. */
function half(problem: Problem, moments: Matrix, side: Side, { effects, vectors }: Found): Half {
  const { stack, mask, constant } = side;
  const basis = basisOf(side, vectors);
  const fits = new RowFits(basis, mask, GAP_WEIGHT);
  const products = innerProducts(stack, "rows", basis, "rows");
  const parts = variablesIn(products, stack.rows / moments.rows);
  const [coefficients, ...regressors] = parts;
  // The regressors have no such effects left, so only y's products with the basis change.
  if (effects) lessEffects(coefficients, basis, mask, effects);
  fits.whiten(products);
  const left = momentsOf(parts);
  scaleBy(left.data, -1);
  addScaled(left.data, moments.data, 1);
  const [right, ...square] = rowsOf(left).map((one) => one.subarray(1));
  const beta = problem.solution(fromRows(square), right);
  for (const [p, { data }] of regressors.entries()) addScaled(coefficients.data, data, -beta[p]);
  fits.solve(coefficients);
  const found = rowsOf(transpose(coefficients));
  const own = constant.rows ? found[0].map((value) => value * constant.data[0]) : null;
  return { beta, basis, coefficients, effects: own, vectors: found.slice(constant.rows) };
}

/** Takes the effects' weighted products with the basis from each row's. */
function lessEffects(
  products: Matrix,
  basis: Matrix,
  mask: Matrix | null,
  effects: Float64Array,
): void {
  const terms = zeros(basis.cols, basis.rows);
  for (const [j, vector] of rowsOf(basis).entries()) {
    const whole = dot(vector, effects);
    for (let t = 0; t < vector.length; t++) terms.data[t * basis.rows + j] = vector[t] * effects[t];
    for (let at = j; at < products.data.length; at += basis.rows) products.data[at] -= whole;
  }
  if (mask) addProduct(products, mask, terms, 1 - GAP_WEIGHT);
}

/** Each times the root of its weight; one row a period. */
function errorsOf(
  [y, ...regressors]: readonly Matrix[],
  gaps: readonly Int32Array[],
  { beta, basis, coefficients }: Half,
  effects: Float64Array | null,
  errors: Matrix,
): void {
  const { data, cols } = errors;
  data.set(y.data);
  for (const p of range(beta.length)) addScaled(data, regressors[p].data, -beta[p]);
  addProduct(errors, coefficients, basis, -1);
  const root = Math.sqrt(GAP_WEIGHT);
  for (let t = 0; t < gaps.length; t++) {
    if (effects) for (let i = 0; i < cols; i++) data[t * cols + i] -= effects[i];
    const own = gaps[t];
    for (let g = 0; g < own.length; g++) data[t * cols + own[g]] *= root;
  }
}
