// What factors explain of the cells that were observed. Filled cells lie on the factors, and would raise every share.

import { mean, range, sum } from "../base/numbers";
import type { Components } from "./components";
import type { Matrix } from "./matrix";
import { block, row, rowsOf } from "./matrix";
import { meanSquaresOfRows } from "./summaries";

/** A factor moves a series if it explains this share of it. */
export const MOVED = 0.1;

/** For each series, the periods that were filled. It is empty where nothing was. */
export type Gaps = readonly Int32Array[];

/** What each factor adds to those before it. */
export interface Explained {
  /** rSquared[j][i] */
  rSquared: number[][];
  /** Of the whole panel's variance. */
  shares: number[];
}

/** The factors are uncorrelated, with a mean square of 1, and the loadings are by least squares. */
export function explainedBy(x: Matrix, fit: Components, gaps: Gaps): Explained {
  const T = x.cols;
  const wholes = meanSquaresOfRows(x).map((square) => square * T);
  const gains = rowsOf(fit.loadings).map((own) => Array.from(own, (loading) => T * loading ** 2));
  for (const [i, periods] of gaps.entries()) {
    if (periods.length === 0) continue;
    const series = row(x, i);
    // left[j] is the sum of squares that j factors leave: first in every cell, and then without the filled ones.
    const left = [wholes[i]];
    for (const [j, own] of gains.entries()) left.push(left[j] - own[i]);
    const centre = mean(series);
    let shift = 0;
    for (const t of periods) {
      let residual = series[t];
      shift += residual - centre;
      left[0] -= residual ** 2;
      for (let j = 0; j < gains.length; j++) {
        residual -= at(fit.loadings, j, i) * at(fit.factors, j, t);
        left[j + 1] -= residual ** 2;
      }
    }
    // The fill moves a series' mean, and no factor gets credit for undoing that. No R² is under 0.
    wholes[i] = Math.max(0, left[0] - shift ** 2 / (T - periods.length));
    for (const [j, own] of gains.entries())
      own[i] = Math.min(wholes[i], left[j]) - Math.min(wholes[i], left[j + 1]);
  }
  const whole = sum(wholes);
  return {
    rSquared: gains.map((own) => own.map((gain, i) => gain / wholes[i] || 0)),
    shares: gains.map((own) => sum(own) / whole),
  };
}

/** What each factor explains by itself. They may be correlated, and their shares then overlap. */
export function explainedAlone(
  x: Matrix,
  { factors, loadings }: Components,
  gaps: Gaps,
): Explained {
  const only = (all: Matrix, j: number): Matrix => block(all, j, 0, 1, all.cols);
  const each = range(factors.rows).map((j) =>
    explainedBy(x, { factors: only(factors, j), loadings: only(loadings, j) }, gaps),
  );
  return {
    rSquared: each.map(({ rSquared }) => rSquared[0]),
    shares: each.map(({ shares }) => shares[0]),
  };
}

const at = ({ data, stride }: Matrix, j: number, n: number): number => data[j * stride + n];
