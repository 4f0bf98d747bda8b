// How many factors for a risk model? Each k is tried on periods that its model has not seen.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { argmin, clamp, mean, median, range } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import { listed, plural } from "../../base/words";
import type { Frequency } from "../../data/options/types";
import { frequencyOf } from "../../data/periods/frequency";
import { type Warning, warning } from "../../data/warning";
import { leadingEigenvaluesWork } from "../../linalg/eigen";
import { addScaled, block, type Matrix, plainRows, rowsOf } from "../../linalg/matrix";
import { gramWork } from "../../linalg/spectrum";
import { autocorrelationsOfRows } from "../../linalg/summaries";
import { withWorkspace } from "../../linalg/workspace";
import { isDaily } from "../../prepare/absent";
import { CODE_NAMES, LOG_DIFFERENCE, RETURN } from "../../prepare/codes";
import type { Draft } from "../../prepare/draft";
import { isSparse, LEAST_SIDE } from "../../prepare/usable";
import { byCode } from "../../prepare/words";
import type { Analysis, AnalysisArgs } from "../analysis";
import { blockMeans, squaresAboutMean, tiedWith } from "../blocks";
import { periodsIn, unscreenedUnder } from "../uses";
import { fitWindow, type RiskModel } from "./model";
import { REFITS_AN_ITEM, riskRefit } from "./replay";

/** The lists are for k = 0 to kmax. Volatilities are per period, in the returns' own units. */
export interface Comparison {
  /** The likeliest k out of sample, which is the one to use. It is not the user's k, and does not follow it. */
  k: number;
  /** It is the last one tried, so more might do better. */
  atLimit: boolean;
  /** The k's that can be told neither from the likeliest by likelihood, nor from the calmest by volatility. It may lack k. */
  tied: number[];
  tiedByLikelihood: number[];
  tiedByVolatility: number[];
  /** The k with the least volatility. */
  calmest: number;
  /** Of the minimum-variance portfolio, out of sample. */
  volatility: number[];
  /** That, over what the model promised. */
  overPromised: number[];
  /** The mean log-likelihood for each series and period, less that of k = 0. */
  likelihoodGain: number[];
  /** The same three figures under Ledoit and Wolf's covariance. */
  ledoitWolf: number;
  ledoitWolfOverPromised: number;
  ledoitWolfGain: number;
  /** The volatility of equal weights. */
  equalWeights: number;
  /** The periods in a window, from one refit to the next, and that were scored. */
  window: number;
  step: number;
  scored: number;
  /** So few were scored that the ties are rough. */
  isRough: boolean;
}

export interface Risk extends Comparison {
  /** How many series were used. */
  series: number;
  /** Those left out for their gaps; and those that the model leaves out too, since they are constant in its window. */
  incomplete: string[];
  constant: string[];
  /** The transformation that gave the returns, as in `data.series`. */
  code: number;
  /** The series were prices, and were taken to simple returns here, where the count has their log differences. */
  isFromPrices: boolean;
  frequency: Frequency | null;
  firstScored: string;
  /** Of the last window. `exposuresOf` reads it. */
  model: RiskModel;
}

const [DAILY_WINDOW, OTHER_WINDOW] = [252, 120];
const LEAST_WINDOW = 36;
const LEAST_SCORED = 60;
const ROUGH_SCORED = 250;
const MOST_FACTORS = 15;
const MOST_REFITS = 60;
/** Series whose median first autocorrelation is higher are no returns. */
const MOST_MEMORY = 0.5;

const WINDOW = remedy("riskWindow", "the window");
const RETURNS = remedy("transform", "simple returns", "pct-change");

export const risk: Analysis<Risk> = {
  id: "risk",
  cost: "seconds",
  option: "risk",
  refusal: { code: "no-risk", lead: "There is no risk model" },
  dependsOn: ({ options, requested }) => [options.riskWindow, requested.kmax],
  async run(args) {
    await args.runner.pause("Trying risk models");
    const { draft, ...returns } = returnsOf(args);
    const timeline = draft.keptTimeline();
    const names = draft.series.map(({ record }) => record.name);
    const x = draft.finish();
    const { rows: N, cols: T } = x;
    requireReturns(x);
    const window = windowOf(args.options.riskWindow, T, isDaily(timeline));
    const most = args.requested.kmax ?? MOST_FACTORS;
    const kmax = Math.min(most, Math.floor(Math.min(N, window) / 3));
    const comparison = await compare(x, window, kmax, args.runner);

    const last = block(x, 0, T - window, N, window);
    const fit = withWorkspace((space) => fitWindow(space, last, kmax));
    if (!fit) throw tooStill();
    const { moving, units, eigenvalues, vectors } = fit;
    const isMoving = new Set(moving);
    return {
      ...comparison,
      series: N,
      ...returns,
      constant: names.filter((_, i) => !isMoving.has(i)),
      frequency: frequencyOf(timeline),
      firstScored: draft.label(window),
      model: {
        series: moving.map((i) => names[i]),
        deviations: Array.from(units),
        eigenvalues,
        vectors: plainRows(vectors),
        from: draft.label(T - window),
        to: draft.label(T - 1),
      },
    };
  },
  warnings({ incomplete, constant, isFromPrices, model }): Warning[] {
    const sentences = [
      isFromPrices && "The risk model takes the prices to simple returns, as fractions.",
      incomplete.length > 0 &&
        `The risk model leaves out ${plural(incomplete.length, "series")} with gaps: ${listed(incomplete)}. The complete ones are survivors, which can understate the risk.`,
      constant.length > 0 &&
        `There are no exposures for ${plural(constant.length, "series")} with no variation from ${model.from} on: ${listed(constant)}.`,
    ].filter(Boolean);
    return sentences.length ? [warning("risk-series", sentences.join(" "))] : [];
  },
};

/** The complete series. A portfolio's return is a sum of simple returns, so those stand in for our rule's log differences. */
function returnsOf(
  args: AnalysisArgs,
): Pick<Risk, "code" | "isFromPrices" | "incomplete"> & { draft: Draft } {
  const { data } = args.counted;
  const kinds = byCode(data);
  const isFromPrices = !!data.isByRule && kinds[0].code === LOG_DIFFERENCE;
  const code = isFromPrices ? RETURN : kinds[0].code;
  const draft = unscreenedUnder(
    args,
    data.series.map((one) => one.code && code),
  );
  if (kinds.length > 1) {
    const each = kinds.map((one) => `${CODE_NAMES[one.code]}s of ${listed(one.names, 2)}`);
    throw new InputError(
      say`the series are transformed differently (${listed(each, 3)}), so they make no portfolio. Use ${RETURNS} for prices, or ${remedy("transform", "no transformation", "none")} for returns.`,
    );
  }
  // A holiday is no gap. Such periods go as they do from the count, which names them.
  const sparse = draft.dropSeries(
    ({ summary, values }) => isSparse(summary.count, values.length) && "gaps",
  );
  const [gaps, N] = [draft.gapsByPeriod(), draft.series.length];
  draft.keepPeriods((t) => !isSparse(N - gaps[t], N));
  const gappy = [
    ...sparse,
    ...draft.dropSeries(({ summary, values }) => summary.count < values.length && "gaps"),
  ];
  if (draft.series.length < LEAST_SIDE)
    throw new InputError(
      say`it takes ${LEAST_SIDE} series without gaps, and the panel has ${draft.series.length}. Choose a later ${remedy("from", "first period")}, or an earlier ${remedy("to", "last one")}.`,
    );
  return { draft, code, isFromPrices, incomplete: gappy.map(({ name }) => name) };
}

function requireReturns(x: Matrix): void {
  const memory = median(autocorrelationsOfRows(x).filter(Number.isFinite));
  if (memory > MOST_MEMORY)
    throw new InputError(
      say`the series do not look like returns, since their median first autocorrelation is ${memory.toFixed(2)}. Use ${RETURNS} for prices, or ${remedy("transform", "differences", "diff")} for yields.`,
    );
}

function windowOf(typed: number | string | null, T: number, isOfDays: boolean): number {
  const usual = Math.min(isOfDays ? DAILY_WINDOW : OTHER_WINDOW, Math.floor(T / 2));
  const window = typed === null ? usual : periodsIn(typed, WINDOW);
  const longest = T - LEAST_SCORED;
  if (window >= LEAST_WINDOW && window <= longest) return window;
  const need = `it takes a window of ${LEAST_WINDOW} periods or more, and ${LEAST_SCORED} after it to score`;
  if (longest < LEAST_WINDOW)
    throw new InputError(
      `${need}, and there are ${T} in all. Use a longer sample, or a higher frequency.`,
    );
  const nearest = clamp(window, LEAST_WINDOW, longest);
  throw new InputError(
    say`${need}. The window is ${window} of ${plural(T, "period")}, and may be ${LEAST_WINDOW} to ${longest}. Use ${remedy("riskWindow", `a window of ${nearest}`, `${nearest}`)}.`,
  );
}

const tooStill = (): InputError =>
  new InputError(
    say`in some window too few series move for a covariance. Lengthen ${WINDOW}, or choose other periods with ${remedy("from", "the first")} and ${remedy("to", "the last")}.`,
  );

/** x has complete returns, one row a series. */
async function compare(
  x: Matrix,
  window: number,
  kmax: number,
  runner: Runner,
): Promise<Comparison> {
  const scored = x.cols - window;
  const step = Math.max(Math.floor(window / 12), Math.ceil(scored / MOST_REFITS));
  const count = Math.ceil(scored / step);
  const each =
    2 * gramWork(x.rows, window) + leadingEigenvaluesWork(Math.min(x.rows, window), kmax);
  const items = Math.ceil(count / REFITS_AN_ITEM);
  const runs = await runner.map(riskRefit, { x, window, step, kmax }, items, count * each);
  if (!runs.every((run) => run !== null)) throw tooStill();
  const refits = runs.flat();
  const models = range(kmax + 2).map((k) => {
    const [returns, deviances] = [new Float64Array(scored), new Float64Array(scored)];
    let promised = 0;
    for (const [n, { [k]: trial }] of refits.entries()) {
      returns.set(trial.returns, n * step);
      deviances.set(trial.deviances, n * step);
      promised += (trial.promised * trial.returns.length) / scored;
    }
    const centre = mean(returns);
    const squares = returns.map((own) => (own - centre) ** 2);
    const volatility = Math.sqrt(mean(squares));
    const overPromised = volatility / Math.sqrt(promised);
    return { squares, deviances, volatility, overPromised, loss: mean(deviances) };
  });
  const [byK, shrunk] = [models.slice(0, -1), models[kmax + 1]];
  const k = argmin(byK.map(({ loss }) => loss));
  const calmest = argmin(byK.map(({ volatility }) => volatility));
  const tiedByLikelihood = tiedWith(
    k,
    byK.map(({ deviances }) => blockMeans(deviances)),
  );
  const tiedByVolatility = tiedWith(
    calmest,
    byK.map(({ squares }) => blockMeans(squares).map(Math.log)),
  );
  const equal = new Float64Array(scored);
  for (const series of rowsOf(x)) addScaled(equal, series.subarray(window), 1 / x.rows);
  return {
    k,
    atLimit: k === kmax,
    tied: tiedByLikelihood.filter((one) => tiedByVolatility.includes(one)),
    tiedByLikelihood,
    tiedByVolatility,
    calmest,
    volatility: byK.map(({ volatility }) => volatility),
    overPromised: byK.map(({ overPromised }) => overPromised),
    likelihoodGain: byK.map(({ loss }) => (byK[0].loss - loss) / 2),
    ledoitWolf: shrunk.volatility,
    ledoitWolfOverPromised: shrunk.overPromised,
    ledoitWolfGain: (byK[0].loss - shrunk.loss) / 2,
    equalWeights: Math.sqrt(squaresAboutMean(equal) / scored),
    window,
    step,
    scored,
    isRough: scored < ROUGH_SCORED,
  };
}
