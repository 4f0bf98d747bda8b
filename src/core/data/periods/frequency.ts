// How long a period is. This is the one table that takes days to a frequency.
import { lowerMedian } from "../../base/numbers";
import { FREQUENCIES } from "../options/table";
import type { Frequency } from "../options/types";
import type { Timeline } from "../time";
import { DAY_MS, isYear, type Stamp } from "./label";
import { isEvenlySpaced, steps } from "./timeline";

interface Period {
  noun: string;
  /** The fewest and the most days from one period to the next, with room for holidays. */
  days: [least: number, most: number];
  /** Its length, unless it is a day or a week. */
  months?: number;
  /** The same whole number for any two moments of one period, and one more in the next period. */
  index(moment: number): number;
}

function everyMonths(months: number): Pick<Period, "months" | "index"> {
  const count = (date: Date): number => 12 * date.getUTCFullYear() + date.getUTCMonth();
  return { months, index: (moment) => Math.floor(count(new Date(moment)) / months) };
}

export const PERIODS: Record<Frequency, Period> = {
  daily: { noun: "day", days: [0.9, 5], index: (moment) => Math.floor(moment / DAY_MS) },
  // Weeks run from Monday, and 1970 began on a Thursday.
  weekly: { noun: "week", days: [5, 10], index: (moment) => Math.floor((moment / DAY_MS + 3) / 7) },
  monthly: { noun: "month", days: [25, 35], ...everyMonths(1) },
  quarterly: { noun: "quarter", days: [80, 100], ...everyMonths(3) },
  "half-yearly": { noun: "half-year", days: [170, 190], ...everyMonths(6) },
  annual: { noun: "year", days: [350, 380], ...everyMonths(12) },
};

/** The shortest period that holds so many days: a fortnight goes with the months. */
export const frequencyHolding = (days: number): Frequency | null =>
  FREQUENCIES.find((frequency) => days <= PERIODS[frequency].days[1]) ?? null;

/** Null for a step that is no usual period, such as an hour, a fortnight or five years. */
export function frequencyOfDays(days: number): Frequency | null {
  const frequency = frequencyHolding(days);
  return frequency && days >= PERIODS[frequency].days[0] ? frequency : null;
}

/** The median step between moments. */
export const daysBetween = (moments: readonly number[]): number =>
  lowerMedian(steps(moments)) / DAY_MS;

/** Years may have a fraction, such as 1990.25. */
export const areYears = ({ kind, positions }: Timeline): boolean =>
  kind === "numbers" && positions.every(isYear);

/** NaN unless the periods are dates. */
export const daysApart = (timeline: Timeline | null): number =>
  timeline?.kind === "dates" ? daysBetween(timeline.positions) : NaN;

export const frequencyOf = (timeline: Timeline | null): Frequency | null =>
  frequencyOfDays(daysApart(timeline));

/** "month", say; or "period" where they are not dates of a usual frequency. */
export function periodNoun(timeline: Timeline | null): string {
  const frequency = frequencyOf(timeline);
  return frequency ? PERIODS[frequency].noun : "period";
}

/**
 * Each period's frequency, for files that hold, say, annual averages among their months. A label such
 * as 1990Q1 states its own. A date does not, so dates take theirs from their spacing. They have none if
 * they are few or scattered, as when a spreadsheet has rewritten some of the months.
 */
export function frequenciesOf(
  stamps: readonly (Stamp | null)[],
  positions: readonly number[],
): (Frequency | null)[] {
  const dates = positions.filter((_, i) => !stamps[i]?.months);
  const days = dates.length > 2 ? daysBetween(dates) : NaN;
  const isRegular =
    days <= PERIODS.weekly.days[1] || isEvenlySpaced({ kind: "dates", positions: dates });
  const ofDates = isRegular ? frequencyHolding(days) : null;
  return positions.map((_, i) => {
    const months = stamps[i]?.months;
    return months ? frequencyHolding(30 * months) : ofDates;
  });
}
