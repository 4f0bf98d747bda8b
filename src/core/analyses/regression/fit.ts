// Turns a panel of an outcome and its regressors into the panel y - X b, which every method then counts.
import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { sum } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import { counted, listed, quoted } from "../../base/words";
import type { Effects, Options } from "../../data/options/types";
import type { Panel } from "../../data/panel";
import { row } from "../../linalg/matrix";
import { defaultKmax } from "../../linalg/spectrum";
import { type Preparation, prepare } from "../../prepare/prepare";
import type { Basis } from "../basis";
import { asGiven, somePeriods } from "../preparations";
import { EFFECTS_IN_WORDS, hasPeriodEffects } from "./effects";
import { type InteractiveFit, interactiveEffects, type Redundant } from "./interactive";
import { completeSample, type Sample } from "./sample";

export const REGRESSION_FACTORS = remedy("regressFactors", "the factors allowed for");

export interface Regression
  extends Pick<InteractiveFit, "standardized" | "loss" | "steps" | "converged"> {
  /** By regressor. They come without standard errors. */
  coefficients: Record<string, number>;
  outcome: string;
  regressors: string[];
  effects: Effects;
  /** R: how many factors were allowed for in estimating the coefficients. */
  factors: number;
  /** The regressors of rank R or less, for which the factors can stand in. */
  lowRank: string[];
}

export async function regressed(
  panel: Panel,
  preparation: Preparation,
  requested: Options,
  runner: Runner,
): Promise<Basis> {
  const { regressors = [] } = panel;
  const outcome = panel.source?.options.value ?? "the outcome";
  const names = [outcome, ...regressors];
  const effects = requested.effects ?? "series";
  const transform = requested.regressTransform ?? "auto";
  const { stack, ...sample } = completeSample(panel, names, preparation, transform);
  const [N, T] = [sample.series.length, sample.periods.length];
  const R = requested.regressFactors ?? defaultKmax(N, T);
  const most = Math.min(N, T) - (effects === "none" ? 1 : 2);
  if (R > most) {
    throw new InputError(
      say`${counted(R, "factor")} would leave nothing of ${counted(N, "series")} over ${counted(T, "period")}. Lower ${REGRESSION_FACTORS} to ${most} or fewer.`,
    );
  }
  const fit = await interactiveEffects(stack, N, R, effects, runner);
  if ("cause" in fit) throw new InputError(redundancy(fit, names, effects));

  const residual = residualPanel(panel, sample, fit);
  const steps = asGiven({
    scale: hasPeriodEffects(effects) ? "double-demean" : preparation.scale,
    exclude: sample.records.flatMap(({ name, dropped }) => (dropped ? [name] : [])),
  });
  const prepared = await prepare(residual, steps, runner);
  const series = sample.records.map((record, i) => ({ ...prepared.data.series[i], ...record }));
  // Only the outcome can tell whether logs or differences are the remedy.
  const warnings = prepared.warnings.map(
    (one) => sample.wandering.find(({ code }) => code === one.code) ?? one,
  );
  const { beta, loss, converged } = fit;
  return {
    panel: residual,
    preparation: steps,
    prepared: {
      ...prepared,
      warnings: [...warnings, ...sample.warnings],
      data: {
        ...prepared.data,
        ...sample.done,
        outliers: sum(series.map(({ outliers }) => outliers)),
        series,
        periodsRead: panel.periods.length,
      },
    },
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
      lowRank: regressors.filter((_, p) => fit.lowRank[p]),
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

/** With every series of the outcome, so that the report can say why one is not used. */
function residualPanel(panel: Panel, sample: Omit<Sample, "stack">, fit: InteractiveFit): Panel {
  const { records, series, periods } = sample;
  const values = new Float64Array(records.length * periods.length).fill(NaN);
  series.forEach((column, i) => {
    const own = row(fit.panel, i);
    for (let t = 0; t < own.length; t++) values[t * records.length + column] = own[t];
  });
  return {
    values,
    series: records.map(({ name }) => name),
    ...somePeriods(panel, periods),
    ...(panel.source && { source: panel.source }),
  };
}
