// How long each period is, for files that hold, say, annual averages among their months.
import { lowerMedian } from "../../base/numbers";
import { FREQUENCIES } from "../options/table";
import type { Frequency } from "../options/types";
import { DAY_MS, type Stamp } from "./label";
import { isEvenlySpaced, steps } from "./timeline";

/** The most days in a period of each frequency, with room for holidays. */
const MOST_DAYS: Record<Frequency, number> = {
  daily: 5,
  weekly: 10,
  monthly: 35,
  quarterly: 100,
  "half-yearly": 190,
  annual: 380,
};

const lasting = (days: number): Frequency | null =>
  FREQUENCIES.find((frequency) => days <= MOST_DAYS[frequency]) ?? null;

/**
 * Each period's frequency. A label such as 1990Q1 states its own. A date does not, so dates take
 * theirs from their spacing. They have none if they are few or scattered, as when a spreadsheet has
 * rewritten some of the months.
 */
export function frequenciesOf(
  stamps: readonly (Stamp | null)[],
  positions: readonly number[],
): (Frequency | null)[] {
  const dates = positions.filter((_, i) => !stamps[i]?.months);
  const days = dates.length > 2 ? lowerMedian(steps(dates)) / DAY_MS : NaN;
  const isRegular = days <= MOST_DAYS.weekly || isEvenlySpaced({ kind: "dates", positions: dates });
  const ofDates = isRegular ? lasting(days) : null;
  return positions.map((_, i) => {
    const months = stamps[i]?.months;
    return months ? lasting(30 * months) : ofDates;
  });
}
