// Turns a panel of an outcome and its regressors into the panel y - X b, which every method then counts.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { sum } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import { listed, plural, quoted } from "../../base/words";
import type { Effects, Scale } from "../../data/options/types";
import { defaultKmax } from "../../linalg/spectrum";
import type { Draft } from "../../prepare/draft";
import { type Prepared, prepare } from "../../prepare/prepare";
import { madeStationary } from "../../prepare/repairs/trends";
import { transformed } from "../../prepare/transformed";
import type { Input } from "../input";
import { untouched } from "../preparations";
import { EFFECTS_IN_WORDS, hasPeriodEffects } from "./effects";
import { type InteractiveFit, interactiveEffects, type Redundant } from "./interactive";
import { completeSample, panelOf, variablesOf } from "./sample";

export const REGRESSION_FACTORS = remedy("regressFactors", "the factors allowed for");

export interface Regression
  extends Pick<InteractiveFit, "standardized" | "loss" | "steps" | "converged"> {
  /** By regressor: the b of the y - X b that is counted, with `factors` allowed for. For a paper, see `estimates`. */
  coefficients: Record<string, number>;
  outcome: string;
  regressors: string[];
  effects: Effects;
  /** R: how many factors were allowed for in estimating the coefficients. */
  factors: number;
  /** The regressors of rank R or less, for which the factors can stand in. */
  lowRank: string[];
  /** Each regressor's transformation, as one of McCracken and Ng's codes. */
  codes: number[];
}

interface Regressed extends Prepared {
  scale: Scale;
  regression: Regression;
  redone(): Draft;
}

export async function regressed(input: Input, runner: Runner): Promise<Regressed> {
  const { panel, preparation, regression: requested } = input;
  const names = variablesOf(panel);
  const [outcome, ...regressors] = names;
  const effects = requested.effects ?? "series";
  const { stack, ...sample } = completeSample(input);
  const [N, T] = [sample.series.length, sample.periods.length];
  const R = requested.regressFactors ?? defaultKmax(N, T);
  const most = Math.min(N, T) - (effects === "none" ? 1 : 2);
  if (R > most) {
    throw new InputError(
      say`${plural(R, "factor")} would leave nothing of ${plural(N, "series")} over ${plural(T, "period")}. Lower ${REGRESSION_FACTORS} to ${most} or fewer.`,
    );
  }
  const fit = await interactiveEffects(stack, N, R, effects, runner);
  if ("cause" in fit) throw new InputError(redundancy(fit, names, effects));

  const residual = panelOf(fit.panel, sample);
  const steps = untouched({
    scale: hasPeriodEffects(effects) ? "double-demean" : preparation.scale,
    exclude: sample.records.flatMap(({ name, dropped }) => (dropped ? [name] : [])),
  });
  const prepared = await prepare(residual, steps, runner);
  const series = sample.records.map((record, i) => ({ ...prepared.data.series[i], ...record }));
  const data = {
    ...prepared.data,
    ...sample.done,
    outliers: sum(series.map(({ outliers }) => outliers)),
    series,
    periodsRead: sample.panel.periods.length,
  };
  // A closure over `fit` would keep its panel in memory for as long as `redone` lives.
  const { beta, loss, converged, lowRank } = fit;
  const codes = sample.codes.slice(1);
  return {
    ...prepared,
    scale: steps.scale,
    redone: () => transformed(residual, steps).draft,
    repairs: [...sample.repairs, ...madeStationary(data, { outcome, regressors, codes })],
    warnings: [...prepared.warnings.filter(({ code }) => code !== "outliers"), ...sample.warnings],
    // The fit hides the padding.
    suspects: { ...prepared.suspects, padded: sample.padded },
    data,
    regression: {
      coefficients: Object.fromEntries(regressors.map((name, p) => [name, beta[p]])),
      outcome,
      regressors,
      standardized: fit.standardized,
      effects,
      factors: R,
      loss,
      steps: fit.steps,
      converged,
      lowRank: regressors.filter((_, p) => lowRank[p]),
      codes,
    },
  };
}

function redundancy({ variable, cause }: Redundant, names: string[], effects: Effects): string {
  const name = quoted(names[variable]);
  const after = effects === "none" ? "" : ` once the ${EFFECTS_IN_WORDS[effects]} are taken out`;
  if (cause === "effects")
    return `${name} is zero${after}. ${variable ? "Leave it out, or choose" : "Choose"} other effects.`;
  if (variable === 0)
    return `the regressors account for ${name} exactly. Leave out the one that repeats it.`;
  return `${name} is collinear with ${listed(names.slice(1, variable).map(quoted))}${after}. Leave one of them out.`;
}
