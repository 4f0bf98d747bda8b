import { type Warning, warning } from "../../data/warning";
import type { Components } from "../../linalg/components";
import { explainedBy } from "../../linalg/explained";
import { rowsOf } from "../../linalg/matrix";
import type { Analysis, AnalysisArgs } from "../analysis";
import { type Chosen, chosenComponents, chosenCount } from "../chosen";
import { MOST_SWEEPS, varimax } from "./varimax";

/** The first k factors, turned. They stay uncorrelated, with a mean square of 1, and fit as before. */
export interface Rotation extends Chosen {
  method: "varimax";
  converged: boolean;
  /** values[j][t] */
  values: number[][];
  /** loadings[j][i], for the series of the report's `factors`. */
  loadings: number[][];
  /** Each one's share of the panel's variance. */
  shares: number[];
  /** rSquared[j][i], over the cells that were observed. Absent if none was filled. */
  rSquared?: number[][];
}

export function rotated(args: AnalysisArgs): Promise<Components & { converged: boolean }> {
  return args.scaled.remember(["varimax", chosenCount(args).k], () =>
    varimax(chosenComponents(args)),
  );
}

/** Which series does each factor stand for? */
export const rotation: Analysis<Rotation> = {
  id: "rotation",
  cost: "instant",
  refusal: { code: "no-rotation", lead: "The factors were not rotated" },
  applies: ({ options }) => options.rotate === "varimax",
  uses: "factors",
  async run(args) {
    const { factors, loadings, converged } = await rotated(args);
    const { x, gaps, data } = args.counted;
    const { shares, rSquared } = explainedBy(x, { factors, loadings }, gaps);
    return {
      ...chosenCount(args),
      method: "varimax",
      converged,
      values: rowsOf(factors).map((factor) => Array.from(factor)),
      loadings: rowsOf(loadings).map((loading) => Array.from(loading)),
      shares,
      ...(data.filled > 0 && { rSquared }),
    };
  },
  warnings({ converged }): Warning[] {
    const message = `Varimax stopped at its limit of ${MOST_SWEEPS} sweeps before settling. Several rotations fit about as well, so read little into this one.`;
    return converged ? [] : [warning("unsettled-rotation", message)];
  },
};
