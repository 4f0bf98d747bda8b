// Periods as an author writes them: "March 1959", not "3/1/1959".

import type { ReadOptions } from "./options/reading";
import type { Frequency } from "./options/types";
import { daysApart, frequencyOfDays, PERIODS } from "./periods/frequency";
import { parsePeriods } from "./periods/parse";
import type { Periods, Timeline } from "./time";

const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );

/** A moment, as finely as the panel's frequency calls for. */
export function dateInWords(timeline: Timeline | null, position: number, isShort = false): string {
  const days = daysApart(timeline);
  const isAtLeast = (frequency: Frequency): boolean => days >= PERIODS[frequency].days[0];
  const date = new Date(position);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
  const name = MONTHS[month].slice(0, isShort ? 3 : undefined);
  // A fiscal year or quarter, which the calendar's do not match, goes by its month.
  const fits = (months: number): boolean =>
    (month % months === 0 && day < 8) || month % months === months - 1;
  if (isAtLeast("annual") && fits(12)) return String(year);
  if (frequencyOfDays(days) === "quarterly" && fits(3))
    return `${year}:Q${Math.floor(month / 3) + 1}`;
  if (isAtLeast("monthly")) return `${name} ${year}`;
  const time =
    days > 0 && !isAtLeast("daily")
      ? ` at ${date.toISOString().slice(11, 19).replace(/:00$/, "")}`
      : "";
  return `${day} ${name} ${year}${time}`;
}

/** A label that is no date is the user's text, and stands in quotes. */
export function labelInWords(label: string): string {
  if (/^(1[6-9]|2[01])\d\d$/.test(label)) return label;
  return /^\d+$/.test(label) ? `period ${label}` : `"${label}"`;
}

/** Period t of a prepared panel. `isShort` cuts a month's name to three letters. */
export function periodInWords({ timeline, periods }: Periods, t: number, isShort = false): string {
  return timeline?.kind === "dates"
    ? dateInWords(timeline, timeline.positions[t], isShort)
    : labelInWords(periods[t]);
}

/** Ranges "FROM..TO" of the file's labels. The panel's own periods show how to read them. */
export function rangesInWords(
  { data, options }: { data: Periods; options: ReadOptions },
  ranges: readonly string[],
): string[] {
  const ends = ranges.map((range) => range.split(".."));
  const parsed = parsePeriods([...ends.flat(), ...data.periods], options.dateOrder);
  const timeline = typeof parsed === "number" ? null : parsed.timeline;
  let at = 0;
  const next = (label: string): string =>
    timeline?.kind === "dates"
      ? dateInWords(data.timeline, timeline.positions[at++])
      : labelInWords(label);
  return ends.map((labels) => labels.map(next).join(" to "));
}

export const spanInWords = (data: Periods): string =>
  `from ${periodInWords(data, 0)} to ${periodInWords(data, data.periods.length - 1)}`;
