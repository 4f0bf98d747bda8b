// The outcome and the regressors, transformed, over the series and periods that are complete in all.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { range } from "../../base/numbers";
import { listed, plural, quoted } from "../../base/words";
import type { Transform } from "../../data/options/types";
import type { Panel } from "../../data/panel";
import type { Made } from "../../data/repairs";
import { isInLogs } from "../../data/terms";
import { ledBy, type Warning } from "../../data/warning";
import { type Matrix, row, zeros } from "../../linalg/matrix";
import { aggregated } from "../../prepare/aggregate";
import { isTrendingPanel } from "../../prepare/checks";
import { LOG_DIFFERENCE, PERIODS_LOST } from "../../prepare/codes";
import { Draft, packed } from "../../prepare/draft";
import { droppedPeriods, droppedSeries } from "../../prepare/findings";
import { isInForce, type Preparation } from "../../prepare/preparation";
import { mendMissingCodes } from "../../prepare/repairs/missing-codes";
import { changesFor } from "../../prepare/stationary";
import type { SeriesSummary } from "../../prepare/summary";
import { type Transformed, transformed } from "../../prepare/transformed";
import type { Input } from "../input";
import { somePeriods, untouched } from "../preparations";
import { variablesIn } from "./interactive";

const LEAST_SIDE = 3;

export interface Sample {
  /** Every variable, at the frequency asked for. */
  panel: Panel;
  /** The kept series of the outcome, then those of each regressor. */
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

/** The outcome's name, and then the regressors'. */
export const variablesOf = ({ source, regressors = [] }: Panel): string[] => [
  source?.options.value ?? "the outcome",
  ...regressors,
];

/** Every variable at once, since they share their codes for a missing value. */
function withoutCodes({ panel, preparation }: Input): { panel: Panel; repairs: Made[] } {
  if (!isInForce("missing-codes", preparation, panel)) return { panel, repairs: [] };
  const draft = new Draft(panel, preparation);
  const made = mendMissingCodes(draft);
  return made ? { panel: draft.asPanel(), repairs: [made] } : { panel, repairs: [] };
}

/** Nothing is filled. */
export function completeSample(input: Input): Sample {
  const { regression } = input;
  const { panel: mended, repairs } = withoutCodes(input);
  const { panel, aggregation, warnings } = aggregated(mended, input.preparation);
  const keep = [...input.preparation.keep, "missing-codes"];
  const preparation = { ...input.preparation, every: null, keep };
  const names = variablesOf(panel);
  const { present, lacking } = periodsOfAll(panel, names.length);
  // A draft copies its variable, so one scratch serves them all; and it works in the stack's own memory.
  const N = panel.series.length / names.length;
  const scratch = new Float64Array(N * present.length);
  const room = zeros(panel.series.length, present.length);
  const rooms = variablesIn(room, N);
  const drafted = (v: number, own: Preparation): Transformed =>
    transformed(variableOf(panel, v, present, scratch), own, rooms[v]);
  const asked = regression.regressTransform ?? "auto";
  const steps = preparationsOf(drafted, names, preparation, asked).map((own, v) => drafted(v, own));
  const drafts = steps.map(({ draft }) => draft);
  const [outcome] = drafts;
  const inEach = drafts.map(({ periods }) => new Set(periods));
  for (const draft of drafts) {
    const { periods } = draft;
    draft.keepPeriods((t) => inEach.every((own) => own.has(periods[t])));
  }
  const left = new Set(outcome.series.map(({ record }) => record.name));
  for (const draft of drafts)
    draft.dropSeries(({ record }) => !left.has(record.name) && "left out");

  const gappy = preparation.missing === "drop-periods" ? dropIncompletePeriods(drafts) : [];
  const gapsIn = outcome.series.map((_, i) =>
    names.filter((_, v) => drafts[v].series[i].summary.count < outcome.periods.length),
  );
  const [incomplete] = drafts.map((draft) =>
    draft.dropSeries(
      (_, i) => gapsIn[i].length > 0 && `it has missing cells in ${listed(gapsIn[i])}`,
    ),
  );
  requireSize(outcome, [...new Set(gapsIn.flat())]);
  const isByRule =
    preparation.transform === "stationary" && PERIODS_LOST[outcome.series[0].record.code] > 0;
  return {
    panel,
    stack: packed(
      drafts.flatMap(({ series }) => series),
      outcome.periods.length,
      room,
    ),
    series: range(outcome.records.length).filter((i) => !outcome.records[i].dropped),
    periods: outcome.periods.map((t) => present[t]),
    records: outcome.records,
    done: { ...steps[0].done, ...(aggregation && { aggregation }), ...(isByRule && { isByRule }) },
    codes: drafts.map(({ series }) => series[0].record.code),
    padded: steps[0].padded.filter((name) =>
      outcome.series.some(({ record }) => record.name === name),
    ),
    repairs: [...repairs, ...steps[0].repairs],
    warnings: [
      ...warnings,
      ...steps[0].warnings,
      ...steps.slice(1).flatMap(({ warnings }, p) => regressorWarnings(names[p + 1], warnings)),
      ...droppedPeriods("incomplete-periods", "that a variable of the regression lacks", [
        ...lacking.map((t) => panel.periods[t]),
        ...gappy,
      ]),
      ...droppedSeries(
        "incomplete-series",
        "with gaps, since the regression fills nothing",
        incomplete,
      ),
    ],
  };
}

/** "stationary" gives a variable one transformation, and differences the regressors if it does the outcome. */
function preparationsOf(
  drafted: (variable: number, own: Preparation) => Transformed,
  names: string[],
  given: Preparation,
  asked: Transform,
): Preparation[] {
  const { from, to, exclude, omit, seasonal, dateOrder } = given;
  const alike = (v: number, isForced: boolean): Transform => {
    const { series } = drafted(v, untouched({ from, to, exclude, dateOrder })).draft;
    if (!isForced && !isTrendingPanel(series)) return "none";
    return changesFor(series) === LOG_DIFFERENCE && !isInLogs(names[v]) ? "log-diff" : "diff";
  };
  const isOpen = given.transform === "stationary";
  const ofOutcome = isOpen ? alike(0, false) : given.transform;
  return names.map((_, v) => {
    if (v === 0) return { ...given, transform: ofOutcome };
    if (asked !== "auto") {
      const transform = asked === "stationary" ? alike(v, false) : asked;
      return untouched({ transform, from, to, exclude, omit, seasonal, dateOrder });
    }
    const transform = isOpen && ofOutcome !== "none" ? alike(v, true) : ofOutcome;
    // A dummy or a price that seldom changes is neither padding nor full of outliers.
    return { ...given, transform, outliers: "keep", padded: "keep" };
  });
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

/** The periods in which every variable has some value, and those in which only some have. */
function periodsOfAll(panel: Panel, variables: number): { present: number[]; lacking: number[] } {
  const N = panel.series.length / variables;
  const seen = panel.periods.map(
    (_, t) =>
      range(variables, t * variables).filter((v) =>
        panel.values.subarray(v * N, (v + 1) * N).some((value) => !Number.isNaN(value)),
      ).length,
  );
  const periods = range(seen.length);
  return {
    present: periods.filter((t) => seen[t] === variables || seen[t] === 0),
    lacking: periods.filter((t) => seen[t] > 0 && seen[t] < variables),
  };
}

function dropIncompletePeriods(drafts: readonly Draft[]): string[] {
  const gaps = drafts.map((draft) => draft.gapsByPeriod());
  return drafts.map((draft) => draft.keepPeriods((t) => gaps.every((own) => own[t] === 0)))[0];
}

function requireSize({ series, periods }: Draft, gappy: readonly string[]): void {
  if (Math.min(series.length, periods.length) >= LEAST_SIDE) return;
  const size = `${plural(series.length, "series")} over ${plural(periods.length, "period")}`;
  const cause = gappy.length
    ? say` There are gaps in ${listed(gappy.map(quoted))}. The log of zero or of a negative value is a gap too. Shorten the range, choose other terms, or set ${remedy("regressTransform", "the regressors' transformation")}.`
    : "";
  throw new InputError(
    say`it needs ${LEAST_SIDE} series that are complete in every variable over ${LEAST_SIDE} periods, and the panel has ${size}.${cause}`,
  );
}
