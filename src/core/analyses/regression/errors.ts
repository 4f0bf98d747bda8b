// Fixed effects' and Bai's coefficients and their errors, from the regressors with the factors and the loadings taken out.
import { range } from "../../base/numbers";
import { setGaps } from "../../counted/regression/cells";
import type { Fit, Problem } from "../../counted/regression/problem";
import { dot, fromRows, type Matrix, row, scaleBy } from "../../linalg/matrix";
import { inverse, sandwich } from "./sandwich";

/** One estimator's result, in the variables' own units. */
export interface Slopes {
  beta: number[];
  errors: number[];
  /** Those for independent errors of one size. */
  plain?: number[];
  /** The series and periods that it used, by their places in the sample. */
  series: number[];
  periods: number[];
  cells: number;
  /** Over those series and periods, with NaN in the gaps. The next fit may write over them. */
  residuals: Matrix;
}

/** Null if the r factors leave nothing of a regressor, or no freedom. */
export function slopesOf(problem: Problem, { common }: Fit, r: number): Slopes | null {
  const { series, periods, gaps, count } = problem.cells;
  const { beta, errors, regressors, moments } = problem.given(common);
  const [N, T, P] = [series.length, periods.length, beta.length];
  const [a, b] = [r + problem.constants.overTime.rows, r + problem.constants.overSeries.rows];
  const freedom = count - N * a - T * b + a * b - P;
  const bread = inverse(moments, 1e-10 * count);
  if (!bread || freedom <= 0 || N <= b + 1) return null;
  const scores = fromRows(
    range(N).map((i) => regressors.map((x) => dot(row(x, i), row(errors, i)))),
  );
  // Without factors this is plm's "sss". With them it is ours: sums within a series have lost only the freedom that is taken across series.
  const inflation = r ? N / (N - b - 1) : Math.sqrt(((N / (N - 1)) * (count - 1)) / (count - P));
  const variance = dot(errors.data, errors.data) / freedom;
  scaleBy(errors.data, problem.sizes[0]);
  return {
    beta: problem.inUnits(beta),
    errors: problem.inUnits(sandwich(bread, scores).map((error) => inflation * error)),
    plain: problem.inUnits(range(P).map((p) => Math.sqrt(variance * row(bread, p)[p]))),
    series,
    periods,
    cells: count,
    residuals: setGaps(errors, gaps, NaN),
  };
}
