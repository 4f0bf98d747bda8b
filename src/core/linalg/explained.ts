// What factors explain of the cells that were observed. Filled cells lie on the factors, and would raise every share.

import { range, sum } from "../base/numbers";
import type { Matrix } from "./matrix";
import { rowsOf } from "./matrix";
import { meanSquaresOfRows } from "./summaries";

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
export function explainedBy(
  x: Matrix,
  { factors, loadings }: { factors: Matrix; loadings: Matrix },
  gaps: Gaps,
): Explained {
  const { rows: N, cols: T } = x;
  const k = factors.rows;
  const wholes = meanSquaresOfRows(x).map((square) => square * T);
  const gains = rowsOf(loadings).map((own) => Array.from(own, (loading) => T * loading ** 2));
  for (const [i, periods] of gaps.entries()) {
    for (const t of periods) {
      let left = x.data[i * x.stride + t];
      wholes[i] -= left * left;
      for (let j = 0; j < k; j++) {
        const next =
          left - loadings.data[j * loadings.stride + i] * factors.data[j * factors.stride + t];
        gains[j][i] -= left * left - next * next;
        left = next;
      }
    }
  }
  const whole = sum(wholes);
  return {
    rSquared: gains.map((own) => range(N).map((i) => own[i] / wholes[i] || 0)),
    shares: gains.map((own) => sum(own) / whole),
  };
}
