// Lam and Yao (2012): the steepest fall among the eigenvalues of M, the sum over lags of S S', where S is
// the autocovariance matrix at that lag. Errors that are white noise leave no trace in M.

import { metered } from "../base/meter";
import { argmin, range } from "../base/numbers";
import { plural } from "../base/words";
import { leadingEigenvalues, reductionWork } from "../linalg/eigen";
import { block, type Matrix, rowsOf, scaleBy, trace, zeros } from "../linalg/matrix";
import { addGram, innerProducts } from "../linalg/product";
import type { MethodArgs } from "./args";
import { type Method, notApplicable, within } from "./method";
import type { ScaledPanel } from "./scaled-panel";

const TOLERANCE = 1e-10;
/** Relative to M's first eigenvalue, smaller ones are rounding error. */
const ROUNDING = 1e-12;

/** A wide panel's principal components give M the same eigenvalues, and there are at most T of them. */
function fewestRows({ x, spectrum }: ScaledPanel): Matrix {
  if (x.rows <= x.cols) return x;
  const { values, vectors } = spectrum.all();
  const scores = vectors(spectrum.rank);
  for (const [j, score] of rowsOf(scores).entries()) scaleBy(score, Math.sqrt(x.cols * values[j]));
  return scores;
}

/** M's leading eigenvalues, as shares of their sum; none if M is zero. */
function shares(scaled: ScaledPanel, lags: number, count: number): number[] {
  const z = fewestRows(scaled);
  const sum = zeros(z.rows, z.rows);
  for (const lag of range(lags, 1)) {
    const pairs = z.cols - lag;
    const [later, earlier] = [lag, 0].map((from) => block(z, 0, from, z.rows, pairs));
    const autocovariance = innerProducts(later, "rows", earlier, "rows");
    // M is in the fourth power of the series' units, which could overflow.
    scaleBy(autocovariance.data, 1 / (pairs * scaled.spectrum.leading(1).values[0]));
    addGram(sum, autocovariance, "rows", 1);
  }
  const values = Array.from(leadingEigenvalues(sum, count, TOLERANCE));
  return values.filter((value) => value > ROUNDING * values[0]).map((value) => value / trace(sum));
}

function work({ N, T, options }: MethodArgs): number {
  const m = Math.min(N, T);
  return options.lyLags * m * m * (T + m / 2) + (N > T ? 3 : 1) * reductionWork(m);
}

export const lamYao: Method = {
  id: "LY",
  title: "Autocovariance ratio",
  about:
    "Takes the steepest fall among the eigenvalues of the panel's autocovariances, so errors that are correlated only across series do not mislead it. " +
    "It needs factors that persist and errors that do not, and it never says 0.",
  paper: "lamYao2012",
  work,
  async estimate(args) {
    const { scaled, T, kmax, depth, options, runner } = args;
    const lags = options.lyLags;
    if (T < lags + 2) {
      return notApplicable(
        `${T} periods are too few for ${plural(lags, "lag")}. Give it ${T - 2} or fewer.`,
      );
    }
    const count = Math.max(kmax, depth) + 1;
    const leading = await scaled.remember(["ly", lags, count], () =>
      metered(runner, work(args), () => shares(scaled, lags, count)),
    );
    const eigenvalues = leading.slice(0, kmax + 1);
    const limit = eigenvalues.length - 1;
    if (limit < 1) return notApplicable("The autocovariances have under two non-zero eigenvalues.");
    const ratios = range(limit).map((j) => eigenvalues[j + 1] / eigenvalues[j]);
    return {
      ...within(argmin(ratios) + 1, limit),
      ...(limit < kmax && { note: `Searched to ${limit} only: the later eigenvalues are zero.` }),
      details: { LY: { lags, eigenvalues, ratios } },
    };
  },
};
