// Values that are carried over periods in which their series are not measured.
import { range } from "../../base/numbers";
import { listed, plural } from "../../base/words";
import type { Every } from "../../data/options/types";
import { daysApart, PERIODS } from "../../data/periods/frequency";
import { UNITS } from "../../data/periods/units";
import type { Made } from "../../data/repairs";
import type { Draft, DraftSeries } from "../draft";

/** Fewer series than this cannot make a factor of standing still together. */
const LEAST_SERIES = 3;
const LEAST_DAYS = 3;
const NEARLY_ALL = 0.9;
/** Weekends, and the holidays of a few markets. */
const MOST_CALENDARS = 6;
/** A lower frequency is taken only for so large a share of the series, and if so many periods are left. */
const LEAST_SHARE = 0.1;
const LEAST_PERIODS = 20;

const namesOf = (series: readonly DraftSeries[]): string =>
  `${plural(series.length, "series")} (${listed(
    series.map(({ record }) => record.name),
    3,
  )})`;

/** A price is carried as the last one, and a return as 0. NaN where the series has no such pair of values. */
const stillIn = ({ values }: DraftSeries, t: number): number =>
  Number.isNaN(values[t] - values[t - 1]) ? NaN : +(values[t] === values[t - 1] || values[t] === 0);

/** The share of 1s among the marks that are not NaN. */
function shareOf(items: readonly number[], mark: (item: number) => number): number {
  let [still, seen] = [0, 0];
  for (const item of items) {
    const value = mark(item);
    if (Number.isNaN(value)) continue;
    still += value;
    seen++;
  }
  return still / seen;
}

/** The days on which one group of series stands still, starting from the day on which most do. */
function closedDays(
  series: readonly DraftSeries[],
  open: readonly number[],
): { days: number[]; group: number[] } | null {
  const all = range(series.length);
  const daysOf = (group: number[], least: number): number[] =>
    open.filter((t) => shareOf(group, (i) => stillIn(series[i], t)) >= least);
  const stillOn = open.map((t) => all.filter((i) => stillIn(series[i], t) === 1).length);
  // The few highest may be chance, or a single holiday that all markets share.
  const seed = open[stillOn.indexOf(stillOn.toSorted((a, b) => b - a)[LEAST_DAYS - 1])];
  const like = daysOf(
    all.filter((i) => stillIn(series[i], seed) === 1),
    0.75,
  );
  const group = all.filter((i) => shareOf(like, (t) => stillIn(series[i], t)) >= NEARLY_ALL);
  const days = daysOf(group, NEARLY_ALL);
  if (group.length < LEAST_SERIES || days.length < LEAST_DAYS || 2 * days.length > open.length)
    return null;
  const isClosed = new Set(days);
  const others = open.filter((t) => !isClosed.has(t));
  const habit = shareOf(group, (i) => shareOf(others, (t) => stillIn(series[i], t)));
  // Rounded yields stand still on quiet days too, so such series must do it as often as weekends come.
  return habit <= (10 * days.length >= open.length ? 0.4 : 0.05) ? { days, group } : null;
}

/** Drops the days on which some series do not trade. */
export function dropClosedDays(draft: Draft): Made | null {
  const series = draft.series.filter(
    ({ summary: { repeats, changes } }) =>
      repeats >= Math.max(LEAST_DAYS, 0.015 * changes) && repeats < 0.6 * changes,
  );
  const days = daysApart(draft.timeline);
  if (series.length < LEAST_SERIES || !(days >= 0.9 && days <= PERIODS.daily.days[1])) return null;
  const [closed, carriers] = [new Set<number>(), new Set<number>()];
  for (let round = 0; round < MOST_CALENDARS; round++) {
    const open = range(draft.periods.length - 1, 1).filter((t) => !closed.has(t));
    const found = closedDays(series, open);
    if (!found) break;
    for (const t of found.days) closed.add(t);
    for (const i of found.group) carriers.add(i);
  }
  const labels = [...closed]
    .sort((s, t) => s - t)
    .flatMap((t) => (draft.isUsed(t) ? draft.label(t) : []));
  draft.keepPeriods((t) => !closed.has(t));
  if (labels.length === 0) return null;
  const which = namesOf(series.filter((_, i) => carriers.has(i)));
  return {
    id: "carried-values",
    count: labels.length,
    items: [],
    message: `Dropped ${plural(labels.length, "day")} on which ${which} stand still, as if they did not trade: ${listed(labels, 3)}.`,
  };
}

/** Whether a series changes in most of these periods, and never twice in one. */
function changesOnceIn({ values }: DraftSeries, periods: readonly number[]): boolean {
  const [seen, changed] = [new Set<number>(), new Set<number>()];
  for (let t = 1; t < values.length; t++) {
    if (Number.isNaN(values[t] - values[t - 1])) continue;
    seen.add(periods[t]);
    if (values[t] === values[t - 1]) continue;
    if (changed.has(periods[t])) return false;
    changed.add(periods[t]);
  }
  return changed.size >= 0.7 * seen.size;
}

/** The frequency of the series that repeat one value through each week, month, quarter or year. */
export function carriedFrequency(draft: Draft): { every: Every; made: Made } | null {
  const seldom = draft.series.filter(
    ({ summary: { repeats, changes } }) => repeats >= 0.6 * changes && repeats < changes,
  );
  const least = Math.max(LEAST_SERIES, LEAST_SHARE * draft.series.length);
  const timeline = seldom.length >= least ? draft.keptTimeline() : null;
  if (timeline?.kind !== "dates") return null;
  for (const every of (Object.keys(UNITS) as Every[]).reverse()) {
    const { index, days } = PERIODS[UNITS[every]];
    const periods = timeline.positions.map(index);
    const left = new Set(periods.filter((_, t) => draft.isUsed(t))).size;
    if (!(2 * daysApart(timeline) < days[0]) || left < LEAST_PERIODS) continue;
    const carriers = seldom.filter((series) => changesOnceIn(series, periods));
    if (carriers.length < least) continue;
    const message = `${namesOf(carriers)} repeat one value through each ${every}, so the panel was taken to ${every}s.`;
    return {
      every,
      made: { id: "carried-values", count: carriers.length, items: [every], message },
    };
  }
  return null;
}
