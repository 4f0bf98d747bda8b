// Each model of each window, tried on the periods that follow it.

import type { Task } from "../../base/tasks";
import { block, type Matrix } from "../../linalg/matrix";
import { withWorkspace } from "../../linalg/workspace";
import { factorTrials } from "./factored";
import { fitWindow } from "./model";
import { PeriodGram } from "./periods";
import { shrunkTrial } from "./shrunk";
import { sidesOf, type Trial } from "./trial";

export interface Replay {
  /** Complete returns, one row a series. */
  x: Matrix;
  window: number;
  /** The periods from one refit to the next. */
  step: number;
  kmax: number;
}

/** The refits of an item follow one another, so that each can use the last one's products. */
export const REFITS_AN_ITEM = 8;

/** For each refit: k = 0 to kmax, and then Ledoit-Wolf. Null if too few series move in a window, or a covariance is singular. */
export const riskRefit: Task<Replay, Trial[][] | null> = {
  name: "risk-refit",
  item(replay, index) {
    const { x, window, step } = replay;
    const first = window + index * REFITS_AN_ITEM * step;
    const end = Math.min(x.cols, first + REFITS_AN_ITEM * step);
    return withWorkspace((space) => {
      const periods = x.rows > window ? new PeriodGram(space, window) : null;
      const refits: Trial[][] = [];
      for (let start = first; start < end; start += step) {
        const trials = refitAt(replay, start, periods);
        if (!trials) return null;
        refits.push(trials);
      }
      return refits;
    });
  },
};

function refitAt(
  { x, window, step, kmax }: Replay,
  start: number,
  periods: PeriodGram | null,
): Trial[] | null {
  return withWorkspace((space) => {
    const fit = fitWindow(space, block(x, 0, start - window, x.rows, window), kmax);
    if (!fit) return null;
    const later = block(x, 0, start, x.rows, Math.min(step, x.cols - start));
    const sides = sidesOf(later, fit.moving, fit.means);
    const trials = [...factorTrials(space, fit, sides), shrunkTrial(space, fit, sides, periods)];
    return trials.every((trial) => trial !== null) ? trials : null;
  });
}
