// Turns a panel of an outcome and its regressors into the panel y - X b, which every method then counts.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { range, sum } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import { plural } from "../../base/words";
import type { Effects, Scale } from "../../data/options/types";
import type { Panel } from "../../data/panel";
import { ledBy } from "../../data/warning";
import { dot, type Matrix, scaleBy } from "../../linalg/matrix";
import { defaultKmax } from "../../linalg/spectrum";
import type { Draft } from "../../prepare/draft";
import { type Prepared, prepare } from "../../prepare/prepare";
import { madeStationary } from "../../prepare/repairs/trends";
import { transformed } from "../../prepare/transformed";
import type { Input } from "../input";
import { untouched } from "../preparations";
import { isComplete, setGaps, variablesIn } from "./cells";
import { hasPeriodEffects } from "./effects";
import { basesOf, followsFewPaths, isCommon } from "./faults";
import { bestFit, Problems } from "./interactive";
import { leading } from "./problem";
import { panelOf, type Sample, sampleOf } from "./sample";

export const REGRESSION_FACTORS = remedy("regressFactors", "the factors allowed for");

/** With gaps each factor costs series and sweeps, and a rough b gives the count of an exact one. */
const WITH_GAPS = { factors: 8, tolerance: 1e-3 };

/** The first estimate: the b of the y - X b that is counted. */
export interface FirstEstimate {
  beta: number[];
  /** For variables that have a mean square of 1 once the effects are out. */
  standardized: number[];
  /** R: how many factors were allowed for in estimating the coefficients. */
  factors: number;
  /** The mean square that the R components leave. */
  loss: number;
  steps: number;
  converged: boolean;
  /** y - X b less its effects, factors and all; one row a series, with NaN in the gaps. */
  panel: Matrix;
}

export interface Regression extends Omit<FirstEstimate, "beta" | "panel"> {
  /** Of the first estimate, by regressor. For a paper, see `estimates`. */
  coefficients: Record<string, number>;
  outcome: string;
  regressors: string[];
  /** The dummies that were left out, so that the others are measured against them. */
  bases: string[];
  effects: Effects;
  /** The first and last period with every variable, as FROM..TO. The count may have fewer. */
  span: string;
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

/** Apart from `regressed`, whose closures would keep the variables in memory for as long as the report lives. */
async function fitted(
  input: Input,
  runner: Runner,
  bases: string[],
): Promise<{ sample: Omit<Sample, "stack">; residual: Panel; regression: Regression }> {
  const { regression: requested } = input;
  const effects = requested.effects ?? "series";
  const { stack, ...sample } = sampleOf(input, bases);
  const [outcome, ...regressors] = sample.variables.map(({ name }) => name);
  const given = variablesIn(stack, sample.series.length).slice(1);
  const areCommon = given.map(isCommon);
  const problems = new Problems(stack, sample.series.length, effects);
  const spare = basesOf(problems.whole, sample, areCommon, effects);
  if (spare.length > 0)
    return fitted(input, runner, [...bases, ...spare.map((p) => regressors[p])]);
  const { beta, panel, ...first } = await firstEstimate(problems, requested.regressFactors, runner);
  const { cells, regressors: net } = problems.whole;
  const lowRank = regressors.filter((_, p) =>
    isComplete(cells)
      ? leading(net[p], first.factors).loss <= 1e-10
      : followsFewPaths(given[p], cells.gaps, first.factors),
  );
  return {
    sample,
    residual: panelOf(panel, sample),
    regression: {
      coefficients: Object.fromEntries(regressors.map((name, p) => [name, beta[p]])),
      outcome,
      regressors,
      bases,
      effects,
      span: [0, -1].map((t) => sample.panel.periods[sample.periods.at(t) ?? 0]).join(".."),
      ...first,
      lowRank,
      codes: sample.codes.slice(1),
    },
  };
}

export async function regressed(input: Input, runner: Runner): Promise<Regressed> {
  const { preparation } = input;
  const { sample, residual, regression } = await fitted(input, runner, []);
  const steps = untouched({
    scale: hasPeriodEffects(regression.effects) ? "double-demean" : preparation.scale,
    exclude: sample.records.flatMap(({ name, dropped }) => (dropped ? [name] : [])),
    missing: preparation.missing === "em" ? "em" : "grow",
    emKmax: preparation.emKmax,
  });
  const prepared = await prepare(residual, steps, runner);
  const series = sample.records.map((record, i) => {
    const own = prepared.data.series[i];
    const dropped =
      record.dropped ?? (own.dropped && `${own.dropped}, though the estimates use it`);
    return { ...own, ...record, filled: own.filled, ...(dropped && { dropped }) };
  });
  const data = {
    ...prepared.data,
    ...sample.done,
    outliers: sum(series.map(({ outliers }) => outliers)),
    series,
    periodsRead: sample.panel.periods.length,
  };
  const ofCount = prepared.warnings
    .filter(({ code }) => code !== "outliers")
    .map((one) => ({ ...one, ...ledBy("For the count alone, and not for the estimates", one) }));
  return {
    ...prepared,
    scale: steps.scale,
    redone: () => transformed(residual, steps).draft,
    repairs: [...sample.repairs, ...madeStationary(data, regression)],
    warnings: [...sample.warnings, ...ofCount],
    // The fit hides the padding.
    suspects: { ...prepared.suspects, padded: sample.padded },
    data,
    regression,
  };
}

export async function firstEstimate(
  problems: Problems,
  asked: number | null | undefined,
  runner: Runner,
): Promise<FirstEstimate> {
  const { whole } = problems;
  const [N, T] = [whole.cells.series.length, whole.cells.periods.length];
  const isPossible = (R: number): boolean => !!problems.with(R)?.sizes.every(Boolean);
  const usual = Math.min(defaultKmax(N, T), isComplete(whole.cells) ? Infinity : WITH_GAPS.factors);
  const R = range(Math.min(asked ?? usual, N, T) + 1).findLast(isPossible) ?? 0;
  if (R < (asked ?? 0))
    throw new InputError(
      say`${plural(asked ?? 0, "factor")} would leave nothing of ${plural(N, "series")} over ${plural(T, "period")}. Lower ${REGRESSION_FACTORS} to ${R} or fewer.`,
    );
  const problem = problems.with(R) ?? whole;
  const fit = await bestFit(problem, R, runner, WITH_GAPS.tolerance);
  let {
    beta: standardized,
    common: { loss },
  } = fit;
  if (!isComplete(problem.cells)) {
    // A last regression gives the gaps no weight, which undoes most of their pull on b.
    const { beta, errors } = problem.given(fit.common);
    [standardized, loss] = [beta, dot(errors.data, errors.data) / problem.cells.count];
  }
  const beta = problem.inUnits(standardized);
  const panel = whole.residual(beta.map((b, p) => (b * whole.sizes[p + 1]) / whole.sizes[0]));
  scaleBy(panel.data, whole.sizes[0]);
  return {
    beta,
    standardized: Array.from(standardized),
    factors: R,
    loss: loss * problem.sizes[0] ** 2,
    steps: fit.steps,
    converged: fit.converged,
    panel: setGaps(panel, whole.cells.gaps, NaN),
  };
}
