import { range } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import { listed, plural, quoted } from "../../base/words";
import type { Regression } from "../../counted/regression/fit";
import { problemOf, variablesIn } from "../../counted/regression/interactive";
import { completeSample, type Sample } from "../../counted/regression/sample";
import { type Warning, warning } from "../../data/warning";
import { isSure } from "../../methods/recommend";
import type { Analysis, AnalysisArgs } from "../analysis";
import { chosenIfAny } from "../chosen";
import { Z_95 } from "../normal";
import { cce, type Slopes } from "./cce";
import { errorsOf } from "./errors";
import { type Estimates, type RegressionEstimate, tabled } from "./table";

/** What are the coefficients, and how far do they depend on the estimator? */
export const estimates: Analysis<Estimates> = {
  id: "regression-estimates",
  cost: "seconds",
  applies: (args) => args.counted.regression !== null,
  uses: "k",
  async run(args) {
    const { regression } = args.counted;
    if (!regression) return null;
    const k = chosenIfAny(args)?.k ?? args.recommended?.k ?? 0;
    const most = Math.min(Math.max(k, args.count?.k ?? 0) + 2, Math.min(args.N, args.T) - 2);
    let taken: Sample | undefined;
    const sample = (): Sample => (taken ??= completeSample(args.input));
    // CCE comes first, since Bai's fit writes over the sample.
    const pesaran = await args.scaled.remember(["cce"], () => byCce(sample(), regression));
    const bai = await args.scaled.remember(["bai", most], () =>
      byFactors(sample(), regression, most, args.runner),
    );
    const missed = [...new Set([0, k])].filter((r) => !bai.some(({ factors }) => factors === r));
    const lacking = [
      ...missed.map(
        (r) =>
          `There is no estimate with ${plural(r, "factor")}: they leave nothing of a regressor, or too few series or periods.`,
      ),
      ...(typeof pesaran === "string" ? [pesaran] : []),
    ];
    return { k, estimates: [...bai, ...(typeof pesaran === "string" ? [] : pesaran)], lacking };
  },
  warnings: (result, args) => [
    ...result.lacking.map((cause) => warning("no-estimate", cause)),
    ...doubtful(result, args),
  ],
};

const byName = ({ regressors }: Regression, values: number[]): Record<string, number> =>
  Object.fromEntries(regressors.map((name, p) => [name, values[p]]));

async function byFactors(
  { stack, series }: Sample,
  regression: Regression,
  most: number,
  runner: Runner,
): Promise<RegressionEstimate[]> {
  const problem = problemOf(stack, series.length, regression.effects);
  if ("cause" in problem) return [];
  const found: RegressionEstimate[] = [];
  // From the most factors down, so that one decomposition gives every fit its start.
  for (const r of range(most + 1).reverse()) {
    const fit = await problem.fit(r, runner);
    const errors = errorsOf(problem, fit, r, regression.effects);
    if (!errors) continue;
    found.unshift({
      estimator: r ? "IFE" : "FE",
      factors: r,
      coefficients: byName(regression, problem.inUnits(fit.beta)),
      standardErrors: byName(regression, problem.inUnits(errors.clustered)),
      plainErrors: byName(regression, problem.inUnits(errors.plain)),
      ...(!fit.converged && { unsettled: true }),
    });
  }
  return found;
}

/** Or why it does not apply. */
function byCce(
  { stack, series, records }: Sample,
  regression: Regression,
): RegressionEstimate[] | string {
  const needed = 2 * regression.regressors.length + 3;
  if (stack.cols < needed)
    return `CCE needs ${needed} periods for ${plural(regression.regressors.length, "regressor")}, and there are ${stack.cols}. Use more periods${regression.regressors.length > 1 ? " or fewer regressors" : ""} to get it.`;
  const found = cce(variablesIn(stack, series.length));
  if (typeof found === "number")
    return `CCE does not apply: in ${quoted(records[series[found]].name)} a regressor is constant, is the same as in every series, or repeats another.`;
  const estimate = (estimator: "CCEP" | "CCEMG", { beta, errors }: Slopes): RegressionEstimate => ({
    estimator,
    factors: null,
    coefficients: byName(regression, beta),
    standardErrors: byName(regression, errors),
  });
  return [estimate("CCEP", found.pooled), estimate("CCEMG", found.meanGroup)];
}

/** The intervals fail where some series' noise rivals the factors. These are the two signs of that. */
function doubtful(
  result: Estimates,
  { counted: { regression, data }, recommended }: AnalysisArgs,
): Warning[] {
  const rivals = tabled(result).filter(({ factors }) => factors === null || factors === result.k);
  const apart = (regression?.regressors ?? []).filter((name) =>
    rivals.some((a) =>
      rivals.some(
        (b) =>
          Math.abs(a.coefficients[name] - b.coefficients[name]) >
          Z_95 * Math.hypot(a.standardErrors[name], b.standardErrors[name]),
      ),
    ),
  );
  const signs = [
    data.trending
      ? "what the regressors leave looks non-stationary"
      : recommended && !isSure(recommended) && "the number of factors is uncertain",
    apart.length > 0 &&
      `Bai's and the CCE estimates for ${listed(apart.map(quoted), 4)} differ by more than their errors allow`,
  ].flatMap((sign) => sign || []);
  if (signs.length === 0) return [];
  const message = `The standard errors may be far too small: ${signs.join(", and ")}. They hold only where the factors are strong, so report more than one estimator.`;
  return [warning("doubtful-errors", message)];
}
