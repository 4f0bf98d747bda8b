// pandas stores a period as a count, and its column's type says in what unit.
import { DAY_MS, momentLabel } from "./label";
import { monthNumber } from "./months";
import { type Labeller, partLabel } from "./serial";

const CLOCK_UNITS: Record<string, number> = { D: DAY_MS, h: 3.6e6, min: 60_000, s: 1000, ms: 1 };
/** Their names before pandas 2.2. */
const OLD_UNITS: Record<string, string> = { H: "h", T: "min", S: "s", L: "ms" };
const PARTS_OF_YEAR: Record<string, 1 | 4 | 12> = { M: 12, Q: 4, A: 1, Y: 1 };
const WEEKDAYS = ["MON", "TUE", "WED", "THU", "FRI", "SAT"];

/**
 * A column of pandas' periods counts them from the start of 1970, which was a Thursday. A week or a
 * year is named for its end. The calendar's own go by their Monday or their name, and others by their last day.
 */
export function periodsOf(type: string | undefined): Labeller | undefined {
  const [, unit = "", anchor = ""] =
    /^period\[\d*([A-Za-z]{1,3})(?:-([A-Z]{3}))?\]$/.exec(type ?? "") ?? [];
  const day = (count: number): string => momentLabel(count * DAY_MS);
  if (unit === "W")
    return (count) =>
      day(7 * count + (WEEKDAYS.includes(anchor) ? WEEKDAYS.indexOf(anchor) - 3 : -10));
  if (unit === "B") return (count) => day(count + 2 * Math.floor((count + 3) / 5));
  const length = CLOCK_UNITS[OLD_UNITS[unit] ?? unit];
  if (length) return (count) => momentLabel(count * length);
  const perYear = PARTS_OF_YEAR[unit];
  const last = monthNumber(anchor) % 12;
  if (perYear && last)
    return (count) => momentLabel(Date.UTC(1969, (12 / perYear) * (count + 1) + last, 0));
  return perYear && ((count) => partLabel(1970 * perYear + count, perYear));
}
