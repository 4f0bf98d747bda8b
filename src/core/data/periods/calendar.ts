// Which day, week, month, quarter or year a date stands for. One file's series are matched by this, and
// so are the observed series and the panel.
import { lowerMedian, range, spread } from "../../base/numbers";
import type { Frequency } from "../options/types";
import { daysBetween, frequencyOfDays, PERIODS } from "./frequency";
import { clockOf, DAY_MS } from "./label";
import { weekdayOf } from "./timeline";

/**
 * Each label's index in `PERIODS`. A year of whole weeks may end a few days into January. That shows in
 * `runs`, which lists the labels of some series: their periods follow one another only if such days
 * count for the period before.
 */
export function calendarPeriods(
  labels: readonly string[],
  positions: readonly number[],
  frequency: Frequency,
  runs: readonly number[][] = [range(labels.length)],
): number[] {
  const { index, days } = PERIODS[frequency];
  const dates = localDates(labels, positions);
  const plain = dates.map(index);
  if (days[0] < PERIODS.monthly.days[0]) return plain;
  const early = dates.map((date) => index(date - 7 * DAY_MS));
  const slips = (periods: number[]): number =>
    runs.flatMap((run) => run.filter((t, n) => n > 0 && periods[t] !== periods[run[n - 1]] + 1))
      .length;
  return 2 * slips(early) < slips(plain) ? early : plain;
}

/**
 * Each label's date as it is written, whatever its time zone. But midnight east of Greenwich, written
 * in UTC, is the evening before: an hour that has Sundays and no Fridays belongs to the next day.
 */
function localDates(labels: readonly string[], positions: readonly number[]): number[] {
  const times = labels.map(clockOf);
  const dates = positions.map((position, t) => position - times[t]);
  const weekdays = new Map<number, Set<number>>();
  for (const [t, time] of times.entries())
    weekdays.set(time, (weekdays.get(time) ?? new Set()).add(weekdayOf(dates[t])));
  const isEve = (time: number): boolean => {
    const seen = weekdays.get(time) ?? new Set();
    return time >= 10 * 3_600_000 && seen.has(0) && seen.has(1) && !seen.has(5) && !seen.has(6);
  };
  return dates.map((date, t) => date + DAY_MS * +isEve(times[t]));
}

/** The first periods in which some of the series have values. */
export function runsOf(values: Float64Array, N: number): number[][] {
  return spread(N - 1, 200).map((i) => {
    const seen: number[] = [];
    for (let t = 0; t * N < values.length && seen.length < 40; t++)
      if (!Number.isNaN(values[t * N + i])) seen.push(t);
    return seen;
  });
}

/** That of the median series' own values. */
export function frequencyOfRuns(runs: number[][], positions: number[]): Frequency | null {
  const days = runs
    .filter(({ length }) => length > 2)
    .map((run) => daysBetween(run.map((t) => positions[t])));
  return days.length ? frequencyOfDays(lowerMedian(days)) : null;
}
