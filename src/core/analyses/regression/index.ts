import { say } from "../../base/message";
import { listed, plural } from "../../base/words";
import { REGRESSION_FACTORS, type Regression } from "../../counted/regression/fit";
import { type Warning, warning } from "../../data/warning";
import type { Analysis, AnalysisArgs } from "../analysis";

/** Are any factors left in my regression? The fit changes the panel, so it has run by now: see counted/. */
export const regression: Analysis<Regression> = {
  id: "regression",
  cost: "instant",
  applies: (args) => args.counted.regression !== null,
  uses: "count",
  run: (args) => args.counted.regression,
  warnings: (result, args) => [...tooFew(result, args), ...unreliable(result)],
};

function tooFew({ factors }: Regression, args: AnalysisArgs): Warning[] {
  const k = (args.count ?? args.followed)?.k ?? 0;
  if (k === 0 || k < factors) return [];
  const regressFactors = Math.min(2 * k + 2, Math.min(args.N, args.T) - 2);
  const message = say`The count of ${k} reaches the ${plural(factors, "factor")} that the regression allowed for. With too few, the coefficients and the count are both biased; too many cost little. Raise ${REGRESSION_FACTORS}.`;
  const fixes =
    regressFactors > factors
      ? [{ label: `Allow for ${regressFactors} factors`, options: { regressFactors } }]
      : undefined;
  return [warning("regression-factors", message, { fixes })];
}

function unreliable({ lowRank, factors, converged, steps }: Regression): Warning[] {
  const rank = say`The factors can stand in for a regressor of rank ${factors} or less, such as a treatment dummy, and its coefficient may then be far off. That is so of ${listed(lowRank)}. Lower ${REGRESSION_FACTORS} to the count, and compare.`;
  const rough = `The regression stopped at its limit of ${plural(steps, "step")} before settling, so its coefficients are rough.`;
  return [
    ...(lowRank.length ? [warning("low-rank-regressor", rank)] : []),
    ...(converged ? [] : [warning("unsettled-regression", rough)]),
  ];
}
