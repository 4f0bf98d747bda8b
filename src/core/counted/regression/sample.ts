// The outcome and the regressors, transformed, in every cell that has them all. Nothing is filled.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { range } from "../../base/numbers";
import { listed, plural, quoted } from "../../base/words";
import type { Variable } from "../../data/formulas";
import type { Transform } from "../../data/options/types";
import type { Panel } from "../../data/panel";
import { periodRange } from "../../data/periods/bounds";
import type { Made } from "../../data/repairs";
import { usesIn } from "../../data/terms";
import { ledBy, type Warning, warning } from "../../data/warning";
import { type Matrix, row, zeros } from "../../linalg/matrix";
import { moments } from "../../linalg/summaries";
import { isTrendingPanel } from "../../prepare/checks";
import { PERIODS_LOST } from "../../prepare/codes";
import { type Draft, packed, timelineOf } from "../../prepare/draft";
import { expressed, formulasOf } from "../../prepare/expressed";
import { droppedPeriods, droppedSeries } from "../../prepare/findings";
import type { Preparation } from "../../prepare/preparation";
import type { SeriesSummary } from "../../prepare/summary";
import { type Transformed, transformed } from "../../prepare/transformed";
import { LEAST_SIDE } from "../../prepare/usable";
import type { Input } from "../input";
import { somePeriods, untouched } from "../preparations";
import { variablesIn } from "./cells";

export interface Sample {
  /** Every variable, at the frequency asked for. */
  panel: Panel;
  /** The outcome, and then the regressors. */
  variables: Variable[];
  /** The kept series of each in turn. Where one lacks a cell, all have NaN. */
  stack: Matrix;
  /** Indices into the outcome's series, and into the panel's periods. */
  series: number[];
  periods: number[];
  /** What was done to each of the outcome's series. */
  records: SeriesSummary[];
  done: Transformed["done"];
  /** The transformation of each variable's first series. */
  codes: number[];
  /** The outcome's series in use that have padding. */
  padded: string[];
  repairs: Made[];
  warnings: Warning[];
}

/** One of the variables that a panel holds side by side, under the outcome's names. Its values go `into` that, if given. */
export function variableOf(
  panel: Panel,
  index: number,
  periods = range(panel.periods.length),
  into?: Float64Array,
): Panel {
  const { regressors = [], values, series, codes, source } = panel;
  const N = series.length / (regressors.length + 1);
  const own = into ?? new Float64Array(N * periods.length);
  periods.forEach((period, t) => {
    const first = period * series.length + index * N;
    own.set(values.subarray(first, first + N), t * N);
  });
  return {
    values: own,
    series: series.slice(0, N),
    ...somePeriods(panel, periods),
    ...(codes && { codes: codes.slice(0, N) }),
    ...(source && { source }),
  };
}

/** `bases` names the regressors to leave out. */
export function sampleOf(input: Input, bases: readonly string[]): Sample {
  const asked = input.regression.regressTransform ?? "auto";
  const { panel, aggregation, repairs, warnings } = expressed(
    input.panel,
    input.preparation,
    asked,
  );
  const preparation = { ...input.preparation, keep: [...input.preparation.keep, "missing-codes"] };
  const all = formulasOf(input.panel).variables;
  const variables = all.filter(({ name }) => !bases.includes(name));
  const names = variables.map(({ name }) => name);
  const { present, lacking } = periodsOfAll(panel, all.length);
  // A draft copies its variable, so one scratch serves them all; and it works in the stack's own memory.
  const N = panel.series.length / all.length;
  const scratch = new Float64Array(N * present.length);
  const room = zeros(N * variables.length, present.length);
  const rooms = variablesIn(room, N);
  const drafted = (v: number, own: Preparation): Transformed =>
    transformed(
      variableOf(panel, all.indexOf(variables[v]), present, scratch),
      { ...own, every: preparation.every },
      rooms[v],
    );
  const steps = preparationsOf(drafted, variables, preparation, asked).map((own, v) =>
    drafted(v, own),
  );
  const drafts = steps.map(({ draft }) => draft);
  const [outcome] = drafts;
  const wanted = outcome.periods.map((t) => present[t]);
  const inEach = drafts.map(({ periods }) => new Set(periods));
  for (const draft of drafts) {
    const { periods } = draft;
    draft.keepPeriods((t) => inEach.every((own) => own.has(periods[t])));
  }
  const left = new Set(outcome.series.map(({ record }) => record.name));
  for (const draft of drafts)
    draft.dropSeries(({ record }) => !left.has(record.name) && "left out");

  const gapsIn = (i: number): string[] =>
    names.filter((_, v) => drafts[v].series[i].summary.count < outcome.periods.length);
  const gappy = [...new Set(range(outcome.series.length).flatMap(gapsIn))];
  const incomplete = keepWholeCells(drafts, names, preparation.missing);
  requireSize(outcome, gappy);
  const periods = outcome.periods.map((t) => present[t]);
  const isUsed = new Set(periods);
  const [first, past] = periodRange(panel.periods, timelineOf(panel), preparation);
  const lost = [
    ...wanted.filter((t) => !isUsed.has(t)),
    ...lacking.filter((t) => t >= first && t < past),
  ];
  const codes = drafts.map(({ series }) => series[0].record.code);
  const isByRule = preparation.transform === "stationary" && PERIODS_LOST[codes[0]] > 0;
  const found = [
    ...warnings,
    ...steps[0].warnings,
    ...steps.slice(1).flatMap(({ warnings }, p) => regressorWarnings(names[p + 1], warnings)),
    ...droppedPeriods(
      "incomplete-periods",
      "that a variable of the regression lacks",
      lost.sort((a, b) => a - b).map((t) => panel.periods[t]),
    ),
    ...incomplete,
    ...trendingRegressors(drafts, variables),
  ];
  return {
    panel,
    variables,
    stack: packed(
      drafts.flatMap(({ series }) => series),
      periods.length,
      room,
    ),
    series: range(outcome.records.length).filter((i) => !outcome.records[i].dropped),
    periods,
    records: outcome.records,
    done: { ...steps[0].done, ...(aggregation && { aggregation }), ...(isByRule && { isByRule }) },
    codes,
    padded: steps[0].padded.filter((name) =>
      outcome.series.some(({ record }) => record.name === name),
    ),
    repairs: [...repairs, ...steps[0].repairs],
    warnings: found,
  };
}

/** A dummy has no logarithm and no growth rate. */
const FOR_DUMMIES: Partial<Record<Transform, Transform>> = {
  log: "none",
  "log-diff": "diff",
  "pct-change": "diff",
};

/** "stationary" differences every variable if the outcome trends. It takes no logarithm, which would change the model. */
function preparationsOf(
  drafted: (variable: number, own: Preparation) => Transformed,
  variables: readonly Variable[],
  given: Preparation,
  asked: Transform,
): Preparation[] {
  const { from, to, exclude, omit, seasonal, dateOrder } = given;
  const settled = (v: number, transform: Transform): Transform => {
    if (transform !== "stationary") return transform;
    const { series } = drafted(v, untouched({ from, to, exclude, dateOrder })).draft;
    return isTrendingPanel(series) ? "diff" : "none";
  };
  const ofOutcome = settled(0, given.transform);
  return variables.map(({ dummyOf }, v) => {
    if (v === 0) return { ...given, transform: ofOutcome };
    const own = asked === "auto" ? ofOutcome : settled(v, asked);
    const transform = (dummyOf && FOR_DUMMIES[own]) || own;
    if (asked !== "auto")
      return untouched({ transform, from, to, exclude, omit, seasonal, dateOrder });
    // A dummy or a price that seldom changes is neither padding nor full of outliers.
    return { ...given, transform, outliers: "keep", padded: "keep" };
  });
}

/** Makes a cell missing in every variable if it is in one, and drops the series and periods that have none left. */
function keepWholeCells(
  drafts: readonly Draft[],
  names: string[],
  missing: Preparation["missing"],
): Warning[] {
  const [outcome] = drafts;
  const lacks = outcome.series.map((_, i) => {
    const own = drafts.map(({ series }) => series[i]);
    const gappy = names.filter((_, v) => own[v].summary.count < outcome.periods.length);
    const empty = names.filter((_, v) => own[v].summary.count === 0);
    if (gappy.length > 0) {
      for (const t of range(outcome.periods.length))
        if (own.some(({ values }) => Number.isNaN(values[t])))
          for (const { values } of own) values[t] = NaN;
      for (const one of own) one.summary = moments(one.values);
    }
    return { record: own[0].record, gappy, empty };
  });
  const byRecord = new Map(lacks.map((one) => [one.record, one]));
  const dropSeries = (
    what: string,
    why: (count: number, lack: (typeof lacks)[0]) => string | false,
  ): Warning[] => {
    const reasons = outcome.series.map(({ record, summary }) =>
      why(summary.count, byRecord.get(record) ?? lacks[0]),
    );
    const [dropped] = drafts.map((draft) => draft.dropSeries((_, i) => reasons[i]));
    return droppedSeries("incomplete-series", what, dropped);
  };
  const warnings = dropSeries(
    "in which no period has every variable",
    (count, { empty }) =>
      count === 0 &&
      (empty.length
        ? `it has no value of ${listed(empty, 4, "or")}`
        : "no period has all its variables"),
  );
  const gaps = outcome.gapsByPeriod();
  const most = missing === "drop-periods" ? 0 : outcome.series.length - 1;
  for (const draft of drafts) draft.keepPeriods((t) => gaps[t] <= most);
  if (missing !== "drop-series") return warnings;
  const T = outcome.periods.length;
  return [
    ...warnings,
    ...dropSeries(
      "with missing cells",
      (count, { gappy }) => count < T && `it has missing cells in ${listed(gappy)}`,
    ),
  ];
}

/** A dummy that switches once wanders by the test, as do persistent growth rates. Neither is a trend. */
function trendingRegressors(drafts: readonly Draft[], variables: readonly Variable[]): Warning[] {
  const trends = ({ term }: Variable, { series }: Draft): boolean =>
    !PERIODS_LOST[series[0].record.code] &&
    !usesIn(term).every(({ within }) => within.some(({ kind }) => kind === "diff")) &&
    isTrendingPanel(series) &&
    series.some(({ values, summary: { min, max } }) =>
      values.some((value) => value > min && value < max),
    );
  if (isTrendingPanel(drafts[0].series)) return [];
  const trending = variables.flatMap((one, v) => (trends(one, drafts[v]) ? one.name : []));
  if (trending.length === 0) return [];
  const message = `${listed(trending.map(quoted))} ${trending.length > 1 ? "trend" : "trends"}, and the outcome does not. The coefficient of a trend on a stationary outcome tends to zero, and its t ratio need not follow the usual distribution. If its change is what matters, write it as ${quoted(`diff(${trending[0]})`)}.`;
  return [warning("trending-regressor", message)];
}

/** The sample's rows as a panel. It has every series of the outcome, so that the report can say why one is not used. */
export function panelOf(rows: Matrix, sample: Omit<Sample, "stack">): Panel {
  const { panel, records, series, periods } = sample;
  const values = new Float64Array(records.length * periods.length).fill(NaN);
  series.forEach((column, i) => {
    const own = row(rows, i);
    for (let t = 0; t < own.length; t++) values[t * records.length + column] = own[t];
  });
  return {
    values,
    series: records.map(({ name }) => name),
    ...somePeriods(panel, periods),
    ...(panel.source && { source: panel.source }),
  };
}

const regressorWarnings = (name: string, warnings: readonly Warning[]): Warning[] =>
  warnings
    .filter(({ code }) => code === "log-of-non-positive")
    .map((one) => ledBy(`In ${name}`, one));

/**
 * The periods in which only some variables have any value are `lacking`, so that all the variables' changes span the same
 * periods. But those before the first whole period stay, as the start of its changes.
 */
function periodsOfAll(panel: Panel, variables: number): { present: number[]; lacking: number[] } {
  const N = panel.series.length / variables;
  const seen = panel.periods.map(
    (_, t) =>
      range(variables, t * variables).filter((v) =>
        panel.values.subarray(v * N, (v + 1) * N).some((value) => !Number.isNaN(value)),
      ).length,
  );
  const first = seen.indexOf(variables);
  const isLacking = (t: number): boolean =>
    first >= 0 && t > first && seen[t] > 0 && seen[t] < variables;
  const periods = range(seen.length);
  return { present: periods.filter((t) => !isLacking(t)), lacking: periods.filter(isLacking) };
}

function requireSize({ series, periods }: Draft, gappy: readonly string[]): void {
  if (Math.min(series.length, periods.length) >= LEAST_SIDE) return;
  const size = `${plural(series.length, "series")} over ${plural(periods.length, "period")}`;
  const cause = gappy.length
    ? say` There are gaps in ${listed(gappy.map(quoted))}. The log of zero or of a negative value is a gap too. Shorten the range, choose other terms, or set ${remedy("regressTransform", "the regressors' transformation")}.`
    : "";
  throw new InputError(
    say`it needs ${LEAST_SIDE} series and ${LEAST_SIDE} periods with cells that have every variable, and the panel has ${size}.${cause}`,
  );
}
