// Dates that are written as counts: of days, as spreadsheets and Stata have them, or of seconds.

import { DAY_MS, momentLabel, parseStamp } from "./label";
import { parsePeriods } from "./parse";
import {
  isEvenlySpaced,
  isMonotone,
  isMostlyEven,
  isRegular,
  isWorkday,
  unevenness,
} from "./timeline";

export const EXCEL_1900 = Date.UTC(1899, 11, 30);
export const EXCEL_1904 = Date.UTC(1904, 0, 1);
export const STATA_EPOCH = Date.UTC(1960, 0, 1);

/** Smaller numbers are years, or plain counts. */
export const LEAST_COUNT = 2500;

/** 16:30:00, from milliseconds after midnight. */
export const clockLabel = (ms: number): string => momentLabel(ms).slice(11) || "00:00:00";

/** The label of a month, quarter, half or year, counted from the start of year 0. */
export function partLabel(count: number, perYear: number): string {
  const year = Math.floor(count / perYear);
  const n = count - year * perYear + 1;
  if (perYear === 12) return `${year}-${String(n).padStart(2, "0")}`;
  return perYear === 1 ? String(year) : `${year}${perYear === 4 ? "Q" : "H"}${n}`;
}

export type Labeller = (count: number) => string;

export interface Counting {
  /** For the note: what the numbers were taken for. */
  name: string;
  /** Whether no series would fall so by chance, as one may like days. */
  isUnmistakable: boolean;
  labelOf: Labeller;
}

type Clock = Counting & { momentOf(count: number): number };

const clock = (name: string, isUnmistakable: boolean, momentOf: Clock["momentOf"]): Clock => ({
  name,
  isUnmistakable,
  momentOf,
  labelOf: (count) => (Number.isNaN(momentOf(count)) ? `${count}` : momentLabel(momentOf(count))),
});

/** To the nearest second. */
export const millisecondsIn = (days: number): number => 1000 * Math.round((days * DAY_MS) / 1000);

const days = (name: string, epoch: number): Clock =>
  clock(name, false, (count) => epoch + millisecondsIn(count));

const EXCEL = days("Excel's serial dates", EXCEL_1900);
const STATA = days("days since 1960, as in Stata and SAS", STATA_EPOCH);
const R = days("days since 1970, as in R", 0);
const EXCEL_MAC = days("Excel's serial dates from 1904", EXCEL_1904);

/** Seconds, milliseconds, microseconds and nanoseconds. */
const UNIX = [1e-3, 1, 1e3, 1e6].map((perMs) =>
  clock("Unix time", true, (count) => Math.round(count / perMs)),
);

const isRecent = (moment: number): boolean =>
  moment >= Date.UTC(1980, 0) && moment < Date.UTC(2100, 0);

/** Where a source changes its unit, the size of a recent moment tells which it has. */
const recentMoment = (count: number): number =>
  UNIX.map(({ momentOf }) => momentOf(count)).find(isRecent) ?? NaN;
const ANY_UNIX = clock("Unix time", true, recentMoment);

/** Dates without their separators, which as numbers lose their first zeros. */
const PACKINGS: [name: string, digits: number, fields: RegExp, spelled: string][] = [
  ["a year and its quarter", 5, /^(\d{4})([1-4])$/, "$1Q$2"],
  ["a month and its year", 6, /^(\d\d)(\d{4})$/, "$1/$2"],
  ["dates without separators", 6, /^(\d\d)(\d\d)(\d\d)$/, "$1/$2/$3"],
  ["a year and its month", 4, /^(\d\d)(\d\d)$/, "$1M$2"],
  ["years of two digits", 2, /^\d\d$/, "'$&"],
];

/** One that makes dates of all the numbers, and leaves them far more even, or in order, as the numbers are not. */
function packingOf(counts: readonly number[], isNamed: boolean): Counting | undefined {
  const [jump, isInOrder] = [unevenness(counts), isMonotone(counts)];
  if (counts.length < 6 || (isInOrder && jump < 3)) return undefined;
  for (const [name, digits, fields, spelled] of PACKINGS.filter(([, n]) => isNamed || n > 4)) {
    const labelOf: Labeller = (count) => `${count}`.padStart(digits, "0").replace(fields, spelled);
    if (!counts.every((n) => /\D/.test(labelOf(n)) && parseStamp(labelOf(n)))) continue;
    if (counts.filter((n) => parseStamp(`${n}`)).length > 0.8 * counts.length) continue;
    const parsed = parsePeriods(counts.map(labelOf), null, { asWritten: true });
    if (typeof parsed === "number") continue;
    const { positions } = parsed.timeline;
    // Codes of a classification, such as 10101, 10102 and 10201, are such dates too, but with gaps.
    const mayHaveGaps = digits === 5 || (isNamed && digits === 6);
    const isEven = mayHaveGaps ? isMostlyEven(positions) : isRegular(parsed.timeline);
    if (isEven && (1.5 * unevenness(positions) < jump || (!isInOrder && isMonotone(positions))))
      return { name, isUnmistakable: true, labelOf };
  }
  return undefined;
}

/**
 * How distinct numbers count time, if they do. Under a name such as "date" their range may be enough.
 * Without one they must fall as a calendar does, since a growing series can lie in any range. Days count
 * from the file's own `epoch`, unless only another makes sense of them. `final` is the last of a column, of
 * which `counts` are the first.
 */
export function countingOf(
  counts: readonly number[],
  isNamed: boolean,
  epoch = EXCEL_1900,
  final = NaN,
): Counting | null {
  if (counts.length < 3 || !counts.every(Number.isFinite)) return null;
  const sorted = counts.toSorted((a, b) => a - b);
  const packing = packingOf(counts, isNamed);
  if (packing) return packing;
  const last = sorted[sorted.length - 1];
  const endsWithin = ({ momentOf }: Clock, from: number, to: number): boolean =>
    momentOf(last) >= Date.UTC(from, 0) &&
    momentOf(last) < Date.UTC(to, 0) &&
    momentOf(sorted[0]) > Date.UTC(1900, 2);
  const areRecent = [...sorted, final].every((n) => Number.isNaN(n) || isRecent(recentMoment(n)));
  const unix = areRecent ? ANY_UNIX : UNIX.find((unit) => endsWithin(unit, 1980, 2100));
  const moments = sorted.map(unix?.momentOf ?? Number).sort((a, b) => a - b);
  if (unix) return isNamed || fallOnTheClock(moments) ? unix : null;
  const declared = [EXCEL_MAC, STATA].find(({ momentOf }) => momentOf(0) === epoch);
  const own = declared && endsWithin(declared, 1970, 2050) ? declared : null;
  if (sorted[0] < LEAST_COUNT)
    return isNamed && own && fallOnTheCalendar(sorted.map(own.momentOf)) ? own : null;
  const fits = (counting: Clock): boolean =>
    endsWithin(counting, 1950, 2100) && fallOnTheCalendar(sorted.map(counting.momentOf));
  const others = isNamed ? [STATA, R].filter((counting) => endsWithin(counting, 1970, 2050)) : [];
  const fitting = [...(own ? [own] : []), EXCEL, ...others].find(fits);
  const isWeekly = counts.length >= 6 && sorted.every((count, i) => count === sorted[0] + 7 * i);
  if (fitting || !(isNamed || isWeekly)) return fitting ?? null;
  return own ?? (endsWithin(EXCEL, 1970, 2100) ? EXCEL : null);
}

/** Whole minutes apart, and mostly by one step. */
function fallOnTheClock(moments: number[]): boolean {
  if (moments.length < 6) return false;
  const isWhole = moments.every((moment) => (moment - moments[0]) % 900_000 === 0);
  const isSteady = moments.every((moment, i) => moment === moments[0] + i * 60_000);
  return isSteady || (isWhole && isEvenlySpaced({ kind: "dates", positions: moments }));
}

/** The first or last days of months, or their last working days; or working days without weekends. */
function fallOnTheCalendar(moments: number[]): boolean {
  if (!moments.every((moment) => moment % DAY_MS === 0)) return false;
  const areNearEnd = (slack: number): boolean =>
    moments.every((moment) => new Date(moment + slack * DAY_MS).getUTCDate() <= slack);
  const span = (moments[moments.length - 1] - moments[0]) / DAY_MS;
  if (moments.every((moment) => new Date(moment).getUTCDate() === 1) || areNearEnd(1)) return true;
  const areWorkdays = moments.length >= 10 && moments.every(isWorkday);
  return areWorkdays && (span < 2 * moments.length || areNearEnd(4));
}
