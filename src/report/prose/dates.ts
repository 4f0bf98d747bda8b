// Periods as an author writes them: "March 1959", not "3/1/1959".
import type { Frequency } from "../../core/data/options/types";
import { daysApart, frequencyOfDays, PERIODS } from "../../core/data/periods/frequency";
import { parsePeriods } from "../../core/data/periods/parse";
import type { Report } from "../../core/report";

const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );

/** A moment, as finely as the panel's frequency calls for. */
function dateInWords(report: Report, position: number, isShort = false): string {
  const days = daysApart(report.data.timeline);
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
function labelInWords(label: string): string {
  if (/^(1[6-9]|2[01])\d\d$/.test(label)) return label;
  return /^\d+$/.test(label) ? `period ${label}` : `"${label}"`;
}

/** Period t of the prepared panel. `isShort` cuts a month's name to three letters. */
export function periodInWords(report: Report, t: number, isShort = false): string {
  const { timeline, periods } = report.data;
  return timeline?.kind === "dates"
    ? dateInWords(report, timeline.positions[t], isShort)
    : labelInWords(periods[t]);
}

/** Ranges "FROM..TO" of the file's labels. The panel's own periods show how to read them. */
export function rangesInWords(report: Report, ranges: readonly string[]): string[] {
  const { data, options } = report;
  const ends = ranges.map((range) => range.split(".."));
  const parsed = parsePeriods([...ends.flat(), ...data.periods], options.dateOrder);
  const timeline = typeof parsed === "number" ? null : parsed.timeline;
  let at = 0;
  const next = (label: string): string =>
    timeline?.kind === "dates"
      ? dateInWords(report, timeline.positions[at++])
      : labelInWords(label);
  return ends.map((labels) => labels.map(next).join(" to "));
}

export function spanInWords(report: Report): string {
  const ends = [0, report.data.periods.length - 1].map((t) => periodInWords(report, t));
  return `from ${ends[0]} to ${ends[1]}`;
}
