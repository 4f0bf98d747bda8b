// Which day, week, month, quarter or year a date stands for; an index is that of `PERIODS`. One file's
// series are matched by this, as are the observed series and the panel, and a panel is taken to longer periods.
import { lowerMedian, range, spread } from "../../base/numbers";
import type { Every, Frequency } from "../options/types";
import { daysBetween, frequencyOfDays, PERIODS } from "./frequency";
import { clockOf, DAY_MS, momentLabel } from "./label";
import { partLabel } from "./serial";
import { isWorkday, weekdayOf } from "./timeline";

export const UNITS: Record<Every, Frequency> = {
  week: "weekly",
  month: "monthly",
  quarter: "quarterly",
  year: "annual",
};

export function periodStart(index: number, frequency: Frequency): number {
  const { months } = PERIODS[frequency];
  if (!months) return (frequency === "daily" ? index : 7 * index - 3) * DAY_MS;
  return new Date(0).setUTCFullYear(0, index * months, 1);
}

/** A week goes by its Monday. */
export function periodLabel(index: number, frequency: Frequency): string {
  const { months } = PERIODS[frequency];
  return months ? partLabel(index, 12 / months) : momentLabel(periodStart(index, frequency));
}

export const startOf = (index: number, every: Every): number => periodStart(index, UNITS[every]);

export const labelOf = (index: number, every: Every): string => periodLabel(index, UNITS[every]);

/** Whether these dates, all of one week, month, quarter or year, leave part of it out. */
export function isPartlyCovered(
  dates: readonly number[],
  frequency: Frequency | null,
  every: Every,
  { isFirst, isLast }: { isFirst: boolean; isLast: boolean },
): boolean {
  const own = frequency && PERIODS[frequency].months;
  const { index, months } = PERIODS[UNITS[every]];
  if (own && months) return dates.length * own < months;
  const isInside = (moment: number): boolean => index(moment) === index(dates[0]);
  const [first, last] = [dates[0], dates[dates.length - 1]];
  if (frequency === "weekly")
    return (isFirst && isInside(first - 7 * DAY_MS)) || (isLast && isInside(last + 7 * DAY_MS));
  const isWorked = dates.every(isWorkday) ? isWorkday : (): boolean => true;
  const missed = (from: number, step: number): number =>
    range(7, 1)
      .map((days) => from + step * days * DAY_MS)
      .filter((day) => isInside(day) && isWorked(day)).length;
  // A period often starts with a holiday.
  return (isFirst && missed(first, -1) > 1) || (isLast && missed(last, 1) > 0);
}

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

const RUN_LENGTH = 40;

/** The first periods in which some of the series have values. */
export function runsOf(values: Float64Array, N: number): number[][] {
  // Where no cell is missing, one series stands for all.
  const most = values.subarray(0, RUN_LENGTH * N).includes(NaN) ? 200 : 1;
  return spread(N - 1, most).map((i) => {
    const seen: number[] = [];
    for (let t = 0; t * N < values.length && seen.length < RUN_LENGTH; t++)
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
