// The weeks, months, quarters and years that a panel can be taken to. An index is that of `PERIODS`.

import { range } from "../../base/numbers";
import type { Every, Frequency } from "../options/types";
import { PERIODS } from "./frequency";
import { DAY_MS, momentLabel } from "./label";
import { partLabel } from "./serial";
import { isWorkday } from "./timeline";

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
