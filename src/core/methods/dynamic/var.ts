// The VAR on the static factors, shared by Bai-Ng (2007) and Amengual-Watson.

import { argmin, range, sum } from "../../base/numbers";
import { plural } from "../../base/words";
import { type Components, components } from "../../linalg/components";
import { symmetricEigen } from "../../linalg/eigen";
import { block, copy, fromRows, type Matrix, rowsOf, scaleBy } from "../../linalg/matrix";
import { addProduct, gram, innerProducts, multiply } from "../../linalg/product";
import type { MethodArgs } from "../args";
import { icp2Count } from "../bai-ng";

const MOST_BIC_LAGS = 12;

export interface FactorVar extends Components {
  r: number;
  lags: number;
  /** Orthonormal rows that span the lagged factors, over the periods after the first `lags`. */
  past: Matrix;
  note: string;
}

/** The fitted VAR; 0 if there are no static factors; or why it cannot be fitted. */
export function factorVar({ scaled, N, T, kmax, options }: MethodArgs): FactorVar | 0 | string {
  const { x, spectrum } = scaled.standardized;
  const given = options.staticFactors ?? options.k;
  const r = given ?? icp2Count(spectrum, N, T, kmax);
  if (r === 0) return 0;
  if (r >= spectrum.rank)
    return `r = ${r} leaves no residual variance. Give an r below ${spectrum.rank}.`;
  const fits = (p: number): boolean => T - p > (p + 1) * r;
  const least = options.lags === "bic" ? 1 : options.lags;
  if (!fits(least)) {
    return `${T} periods are too few for a VAR of ${r} factors with ${least} lags. Lower r or the lags.`;
  }
  const fit = components(x, spectrum, r);
  // BIC needs periods to spare, or the determinant of the longest VAR tends to 0.
  const spare = range(MOST_BIC_LAGS, 1).filter((p) => p === 1 || fits(2 * p)).length;
  const lags = options.lags === "bic" ? lagsByBic(fit.factors, spare) : options.lags;
  const byIcp2 = r === kmax ? "ICp2's limit" : "ICp2's count";
  const source =
    options.staticFactors !== null ? "as given" : given !== null ? "the k chosen" : byIcp2;
  const note =
    `It starts from ${plural(r, "static factor")} (${source}) and a VAR with ${plural(lags, "lag")}` +
    (options.lags === "bic" ? `, chosen by BIC from 1 to ${spare}.` : ".");
  return { ...fit, r, lags, past: pastOf(fit.factors, lags, lags), note };
}

export function after(a: Matrix, start: number): Matrix {
  return block(a, 0, start, a.rows, a.cols - start);
}

/** The rows of `target` less their projection on the orthonormal rows of `past`. */
export function residuals(target: Matrix, past: Matrix): Matrix {
  return addProduct(copy(target), innerProducts(target, "rows", past, "rows"), past, -1);
}

/** Collinear lags are dropped, as least squares of minimum norm would. */
function pastOf(factors: Matrix, lags: number, start: number): Matrix {
  const lagged = fromRows(
    range(lags, 1).flatMap((lag) =>
      rowsOf(block(factors, 0, start - lag, factors.rows, factors.cols - start)),
    ),
  );
  const { values, vectors } = symmetricEigen(gram(lagged, "rows"));
  const basis = multiply(
    vectors(values.filter((value) => value > 1e-12 * values[0]).length),
    lagged,
  );
  for (const [j, direction] of rowsOf(basis).entries())
    scaleBy(direction, 1 / Math.sqrt(values[j]));
  return basis;
}

/** ln det of the residual covariance + p r^2 ln(T) / T, on the periods that every order has. */
function lagsByBic(factors: Matrix, most: number): number {
  const T = factors.cols - most;
  const scores = range(most, 1).map((p) => {
    const covariance = gram(
      residuals(after(factors, most), pastOf(factors, p, most)),
      "rows",
      1 / T,
    );
    const logs = symmetricEigen(covariance).values.map((value) => Math.log(Math.max(value, 1e-12)));
    return sum(logs) + (p * factors.rows ** 2 * Math.log(T)) / T;
  });
  return 1 + argmin(scores);
}
