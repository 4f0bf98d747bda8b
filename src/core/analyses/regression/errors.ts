// Standard errors of Bai's coefficients, from the regressors with the factors and the loadings taken out.
import { range } from "../../base/numbers";
import { hasPeriodEffects } from "../../counted/regression/effects";
import type { Descent, Leading, Problem } from "../../counted/regression/interactive";
import type { Effects } from "../../data/options/types";
import { copy, dot, fromRows, type Matrix, row, transpose } from "../../linalg/matrix";
import { addProduct, innerProducts, multiply } from "../../linalg/product";
import { inverse, sandwich } from "./sandwich";

/** In place. */
function without(a: Matrix, { overTime: u, overSeries: v }: Leading): Matrix {
  if (u.rows === 0) return a;
  addProduct(a, innerProducts(a, "rows", u, "rows"), u, -1);
  return addProduct(a, transpose(v), multiply(v, a), -1);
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
  const z = problem.regressors.map((regressor) => without(copy(regressor), common));
  const across = r + +hasPeriodEffects(effects);
  const freedom = (T - r - +(effects === "series" || effects === "both")) * (N - across) - z.length;
  const bread = inverse(fromRows(z.map((a) => z.map((b) => dot(a.data, b.data)))), 1e-10 * N * T);
  if (!bread || freedom <= 0 || N <= across + 1) return null;
  const scores = fromRows(range(N).map((i) => z.map((a) => dot(row(a, i), row(errors, i)))));
  // The small-sample factor is ours: sums within a series have lost only the freedom that is taken across series.
  const inflation = N / (N - across - 1);
  const variance = dot(errors.data, errors.data) / freedom;
  return {
    clustered: sandwich(bread, scores).map((error) => inflation * error),
    plain: z.map((_, p) => Math.sqrt(variance * row(bread, p)[p])),
  };
}
