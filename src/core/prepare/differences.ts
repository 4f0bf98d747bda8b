// Transforms a draft's series, and says what differencing does to its gaps.

import { lowerMedian, range } from "../base/numbers";
import { listed, plural } from "../base/words";
import type { Frequency } from "../data/options/types";
import { frequencyOf } from "../data/periods/frequency";
import { steps } from "../data/periods/timeline";
import { type Cell, type Warning, warning } from "../data/warning";
import { moments } from "../linalg/summaries";
import { absentBefore, USUAL_GAP } from "./absent";
import { hasRatios, PERIODS_LOST } from "./codes";
import type { Draft, DraftSeries } from "./draft";
import { MAX_CELLS_NAMED, undefinedCells } from "./findings";
import { transform } from "./transform";

/** Whether a period of the panel is among those asked for. */
type IsWanted = (period: number) => boolean;

/**
 * Drops the rows, such as weekends and holidays, in which under a quarter of the series then running
 * have a value. Otherwise the next row would lose its difference too.
 */
export function dropEmptyRows(draft: Draft, isWanted: IsWanted): Warning[] {
  const T = draft.periods.length;
  if (draft.series.every(({ summary }) => summary.count === T)) return [];
  const gaps = draft.gapsByPeriod();
  const started = new Int32Array(T + 1);
  const isSeen = (value: number): boolean => !Number.isNaN(value);
  for (const { values } of draft.series.filter(({ summary }) => summary.count > 0)) {
    started[values.findIndex(isSeen)]++;
    // A series whose last value is on a Friday is still running that weekend.
    started[Math.min(T, values.findLastIndex(isSeen) + 1 + USUAL_GAP)]--;
  }
  let running = 0;
  const isEmpty = range(T).map((t) => {
    running += started[t];
    return 4 * (draft.series.length - gaps[t]) < Math.max(1, running);
  });
  const dropped = range(T).filter((t) => isEmpty[t] && isWanted(draft.periods[t]));
  const labels = dropped.map((t) => draft.label(t));
  const gapsIn = new Map(draft.periods.map((period, t) => [period, gaps[t]]));
  draft.keepPeriods((t) => !isEmpty[t]);
  if (labels.length === 0) return [];

  // A row that most series have left is dropped later, and its change with it.
  const isFull = (period: number): boolean =>
    (gapsIn.get(period) ?? 0) <= 0.75 * draft.series.length;
  const isAbsent = absentBefore(draft.keptTimeline());
  const spans = draft.periods.map((period, t) =>
    t && !isAbsent[t] && isWanted(period) && isFull(period) ? period - draft.periods[t - 1] - 1 : 0,
  );
  const longest = spans.reduce((a, b) => Math.max(a, b), 0);
  const bridged = longest
    ? ` The change across each gap counts as one period's; the longest gap is ${plural(longest, "row")}, before ${draft.label(spans.indexOf(longest))}.`
    : "";
  const message = `Dropped ${plural(labels.length, "period")} with little or no data, before differencing: ${listed(labels, 3)}.${bridged}`;
  return [warning("sparse-periods", message, { weight: longest > USUAL_GAP ? "doubt" : "note" })];
}

/** Applies each series' code. */
export function transformAll(draft: Draft, isWanted: IsWanted): Warning[] {
  const cells: Cell[] = [];
  let count = 0;
  for (const series of draft.series) {
    const { name, code } = series.record;
    if (code === 1) continue;
    const seen = series.summary.count;
    const isSeldom = PERIODS_LOST[code] && 2 * seen <= series.values.length + 1;
    const { words: spacing = "", frequency } = (isSeldom && spacingOf(draft, series)) || {};
    series.frequency = frequency;
    const { undefinedAt, rounding } = transform(series.values, code);
    series.rounding = rounding;
    series.summary = moments(series.values);
    const left = series.summary.count
      ? `only ${plural(series.summary.count, "value")}`
      : "no value";
    if (2 * undefinedAt.length > seen)
      series.emptied = `${undefinedAt.length} of its ${seen} values are ${hasRatios(code) ? "zero" : "zero or negative"}, which its transformation cannot take`;
    else if (seen > 2 && 2 * series.summary.count < seen && PERIODS_LOST[code])
      series.emptied = `${spacing || `its ${seen} values have gaps between them`}, so differencing left ${left}`;
    for (const t of undefinedAt) {
      const feeds = draft.periods.slice(t, t + 1 + PERIODS_LOST[code]);
      if (!feeds.some(isWanted) || count++ >= MAX_CELLS_NAMED) continue;
      const period = draft.label(t);
      const cause = hasRatios(code) ? "is 0, so no growth rate follows" : "has no logarithm";
      cells.push({
        series: name,
        period,
        message: `${name} in ${period} ${cause}; it counts as missing.`,
      });
    }
  }
  return undefinedCells(count, cells);
}

/** "it is quarterly", for a series that is seen less often than the panel. */
function spacingOf(
  { timeline, periods }: Draft,
  { values }: DraftSeries,
): { words: string; frequency?: Frequency } | null {
  const seen = periods.filter((_, t) => !Number.isNaN(values[t]));
  const step = lowerMedian(steps(seen));
  if (seen.length < 3 || step === 1) return null;
  const own = timeline && { ...timeline, positions: seen.map((t) => timeline.positions[t]) };
  const frequency = frequencyOf(own);
  return frequency && frequency !== "daily"
    ? { words: `it is ${frequency}`, frequency }
    : { words: `it is seen once in ${step} periods` };
}
