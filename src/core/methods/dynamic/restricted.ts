// The two estimators that look for q shocks among the innovations of r static factors.

import { argmin, power, range, sum } from "../../base/numbers";
import { leadingEigenvalues, symmetricEigen } from "../../linalg/eigen";
import { copy, type Matrix, rowsOf, scaleBy, trace } from "../../linalg/matrix";
import { addProduct, gram, innerProducts } from "../../linalg/product";
import { shortGram, tailsOf } from "../../linalg/spectrum";
import type { MethodArgs } from "../args";
import { logCriterion, p2 } from "../bai-ng";
import { type Method, notApplicable, type Outcome, within } from "../method";
import { after, type FactorVar, factorVar, residuals } from "./var";

function fromVar(count: (fit: FactorVar, args: MethodArgs) => Outcome): Method["estimate"] {
  return async (args) => {
    const { scaled, kmax, options } = args;
    const key = ["var", kmax, options.staticFactors, options.k, options.lags];
    const fit = await scaled.remember(key, () => factorVar(args));
    if (typeof fit === "string") return notApplicable(fit);
    return fit === 0 ? { k: 0, note: "There are no static factors." } : count(fit, args);
  };
}

/** The cut-off is M / min(N, T)^(1/2 - DELTA). */
const M = 1;
const DELTA = 0.1;

export const baiNg2007: Method = {
  id: "BN07",
  title: "Rank of the VAR innovations",
  about:
    "Fits a VAR to the static factors and counts the directions in which its innovations really vary. " +
    "It inherits any error in r, and loses shocks when the noise is large.",
  paper: "baiNg2007",
  work: ({ N, T, kmax }) => 4 * N * T * kmax,
  estimate: fromVar(({ factors, past, r, lags, note }, { scaled, N, T }) => {
    // The components keep their own variances here.
    const innovations = residuals(after(factors, lags), past);
    const { values, tails } = scaled.standardized.spectrum.leading(r);
    for (const [j, u] of rowsOf(innovations).entries()) scaleBy(u, Math.sqrt(values[j] / tails[0]));
    const squares = symmetricEigen(gram(innovations, "rows")).values.map((c) => c * c);
    const total = sum(squares) || 1;
    const d1 = range(r, 1).map((k) => Math.sqrt((squares[k] ?? 0) / total));
    const d2 = range(r, 1).map((k) => Math.sqrt(sum(squares.subarray(k)) / total));
    const cutoff = M / power(Math.min(N, T), 0.5 - DELTA);
    const [q3, q4] = [d1, d2].map((d) => 1 + d.findIndex((value) => value < cutoff));
    return {
      ...within(q3, r),
      note: `This is q3; q4 is ${q4}. ${note}`,
      details: { BN07: { r, lags, q3, q4, d1, d2, cutoff } },
    };
  }),
};

function icp2Curve(x: Matrix, r: number): number[] {
  const matrix = shortGram(x);
  const tails = tailsOf(trace(matrix), leadingEigenvalues(matrix, r, 1e-10));
  return logCriterion(tails, x.rows, r, p2(x.rows, x.cols));
}

export const amengualWatson: Method = {
  id: "AW",
  title: "Factors in the innovations",
  about:
    "Removes what lagged factors predict, and counts the factors in what is left with ICp2. " +
    "Persistent errors send it up to r, and large noise hides shocks from it.",
  paper: "amengualWatson2007",
  work: ({ N, T }) => 2 * N * T * Math.min(N, T),
  estimate: fromVar(({ factors, loadings, past, r, lags, note }, { scaled }) => {
    const panel = after(scaled.standardized.x, lags);
    const coefficients = innerProducts(after(factors, lags), "rows", past, "rows");
    const viaVar = innerProducts(loadings, "columns", coefficients, "columns");
    const curveA = icp2Curve(addProduct(copy(panel), viaVar, past, -1), r);
    const curveB = icp2Curve(residuals(panel, past), r);
    const [qA, qB] = [curveA, curveB].map(argmin);
    return {
      ...within(qB, r),
      note: `This is version B; version A gives ${qA}. ${note}`,
      details: { AW: { r, lags, qA, qB, curveA, curveB } },
    };
  }),
};
