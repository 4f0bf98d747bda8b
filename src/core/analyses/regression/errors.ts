// Standard errors of Bai's coefficients, from the regressors with the factors and the loadings taken out.
import { range } from "../../base/numbers";
import { hasPeriodEffects } from "../../counted/regression/effects";
import type { Descent, Leading, Problem } from "../../counted/regression/interactive";
import type { Effects } from "../../data/options/types";
import { dot, fromRows, type Matrix, row, rowsOf, transpose } from "../../linalg/matrix";
import { addProduct, innerProducts, multiply } from "../../linalg/product";
import { inverse, sandwich } from "./sandwich";

/** In place. */
function without(a: Matrix, { overTime: u, overSeries: v }: Leading): Matrix {
  if (u.rows === 0) return a;
  addProduct(a, innerProducts(a, "rows", u, "rows"), u, -1);
  return addProduct(a, transpose(v), multiply(v, a), -1);
}

/** Each series' inner product of its errors with x, once the components are out of both. They are out of the errors already. */
function scoresOf(x: Matrix, errors: Matrix, { overSeries: v }: Leading): Float64Array {
  const scores = Float64Array.from(range(x.rows), (i) => dot(row(x, i), row(errors, i)));
  if (v.rows === 0) return scores;
  const shared = innerProducts(multiply(v, x), "rows", errors, "rows");
  for (const [j, loadings] of rowsOf(v).entries()) {
    const products = row(shared, j);
    for (let i = 0; i < x.rows; i++) scores[i] -= loadings[i] * products[i];
  }
  return scores;
}

/** In the problem's own units. Null if the factors leave nothing of a regressor, or no freedom. */
export function errorsOf(
  problem: Problem,
  { beta, common }: Descent,
  r: number,
  effects: Effects,
): { clustered: number[]; plain: number[] } | null {
  const errors = without(problem.residual(beta), common);
  const { rows: N, cols: T } = errors;
  const { regressors } = problem;
  const across = r + +hasPeriodEffects(effects);
  const freedom =
    (T - r - +(effects === "series" || effects === "both")) * (N - across) - regressors.length;
  const bread = inverse(problem.momentsWithout(common), 1e-10 * N * T);
  if (!bread || freedom <= 0 || N <= across + 1) return null;
  const scores = transpose(fromRows(regressors.map((x) => scoresOf(x, errors, common))));
  // The small-sample factor is ours: sums within a series have lost only the freedom that is taken across series.
  const inflation = N / (N - across - 1);
  const variance = dot(errors.data, errors.data) / freedom;
  return {
    clustered: sandwich(bread, scores).map((error) => inflation * error),
    plain: regressors.map((_, p) => Math.sqrt(variance * row(bread, p)[p])),
  };
}
