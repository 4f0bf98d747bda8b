import { monthNumber } from "./months";

/** A calendar period, as far as its own label tells. */
export interface Stamp {
  /** Under 100 if written with two digits. */
  year: number;
  month: number;
  day: number;
  /** Its length in months, or 0 for a week, a day or a moment. */
  months: number;
  /** Milliseconds after midnight, UTC. */
  time: number;
  /** For 01/02/2024, where month and day may be the other way round: the separator. */
  separator?: string;
}

export const DAY_MS = 86_400_000;
const CLOCK =
  /[t\s]+(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*([ap]m)?\s*(?:z|utc|([+-])(\d\d):?(\d\d)?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/;

/** Every spelling starts with a digit or has a year, which spares most names the slower tests. */
const COULD_BE_DATE = /^\s*\d|\D(?:\d\d){1,4}(?!\d)/;

type Parts = RegExpExecArray;

const day = (year: string, month: number, date: string): Stamp => ({
  year: +year,
  month,
  day: +date,
  months: 0,
  time: 0,
});

/** The nth period of a year, each `months` long. */
const part = (year: string, n: number, months: number): Stamp => ({
  ...day(year, (n - 1) * months + 1, "1"),
  months,
});

/** What statistical offices write in place of a month, quarter or half for the year as a whole. */
export const WHOLE_YEAR = "m13|q05|s03|a01|annual";

const ROMAN = ["i", "ii", "iii", "iv"];

const SPELLINGS: [RegExp, (m: Parts) => Stamp][] = [
  [/^(\d{4})[-/.m](\d\d?)[-/.d](\d\d?)$/, (m) => day(m[1], +m[2], m[3])],
  [/^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/, (m) => day(m[1], +m[2], m[3])],
  [/^(\d{4})[年년] ?(\d\d?)[月월]$/, (m) => part(m[1], +m[2], 1)],
  [/^(\d{4})(?:[-/:_]|[-:_ ]?m)(\d\d?)$/, (m) => part(m[1], +m[2], 1)],
  [
    /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/,
    (m) => ({ ...day(m[4], +m[1], m[3]), separator: m[2] }),
  ],
  [/^(\d{4}|\d\d)[-/:._ ]?[qt]0?([1-4])$/, (m) => part(m[1], +m[2], 3)],
  [/^(?:q([1-4])|([1-4])q)[-/:._ ']?(\d{4}|\d\d)$/, (m) => part(m[3], +(m[1] ?? m[2]), 3)],
  [/^t([1-4])[-/ ](\d{4})$/, (m) => part(m[2], +m[1], 3)],
  [/^(\d{4})[-: ](i{1,3}|iv)$/, (m) => part(m[1], ROMAN.indexOf(m[2]) + 1, 3)],
  [/^(\d{4})[-_ ]?[hs]0?([12])$/, (m) => part(m[1], +m[2], 6)],
  [new RegExp(`^(\\d{4})[-_ ]?(?:${WHOLE_YEAR})$`), (m) => part(m[1], 1, 12)],
  [/^(\d{4})[-_ ]?w([0-4]?\d|5[0-3])$/, (m) => isoWeek(+m[1], +m[2])],
  [/^(\d\d?)[-/](\d{4})$/, (m) => part(m[2], +m[1], 1)],
  [/^(?:x|y|yr|fy|f)?[_ ]?((?:1[6-9]|2[01])\d\d)(?: \[yr\d{4}\])?$/, (m) => part(m[1], 1, 12)],
  [/^(\d{4})[-/](?:\d{4})$/, (m) => part(m[1], 1, 12)],
  [/^((?:1[6-9]|2[01])\d\d)(\d\d)$/, (m) => part(m[1], +m[2], 1)],
  [/^((?:1[6-9]|2[01])\d\d)(\d\d)(\d\d)$/, (m) => day(m[1], +m[2], m[3])],
  [/^(\p{L}+)\.?[-/ ']*(\d{4}|\d\d)$/u, (m) => part(m[2], monthNumber(m[1]), 1)],
  [/^(\d{4}|\d\d?)[-/ ]?(\p{L}+)\.?$/u, (m) => part(m[1], monthNumber(m[2]), 1)],
  [/^(\d\d?)[-/. ]*(\p{L}+)[-/., ]*(\d{4}|\d\d)$/u, (m) => day(m[3], monthNumber(m[2]), m[1])],
  [/^(\p{L}+)[-/. ]+(\d\d?)[-/, ]+(\d{4}|\d\d)$/u, (m) => day(m[3], monthNumber(m[1]), m[2])],
  [/^(\d{4})[-/ ](\p{L}+)[-/. ]+(\d\d?)$/u, (m) => day(m[1], monthNumber(m[2]), m[3])],
];

/** Reads a label in any of the usual spellings of a date; null if it is none of them. */
export function parseStamp(label: string): Stamp | null {
  if (label.length > 48 || !COULD_BE_DATE.test(label)) return null;
  const text = label.trim().toLowerCase().replace(WEEKDAY, "");
  const clock = text.includes(":") ? CLOCK.exec(text) : null;
  const date = clock ? text.slice(0, clock.index).replace(/,$/, "") : text;
  for (const [pattern, read] of SPELLINGS) {
    const match = pattern.exec(date);
    if (!match) continue;
    const stamp = read(match);
    if (clock) stamp.time = timeOfDay(clock);
    if (isReal(stamp) || (stamp.separator && isReal(swapped(stamp)))) return stamp;
  }
  return null;
}

function timeOfDay([, hour, minute, second, half, sign, zoneHour, zoneMinute]: Parts): number {
  const hours = half ? (+hour % 12) + (half === "pm" ? 12 : 0) : +hour;
  const zone = sign ? Number(`${sign}1`) * (60 * +zoneHour + +(zoneMinute ?? 0)) : 0;
  return 1000 * (60 * (60 * hours + +minute - zone) + +(second ?? 0));
}

function isoWeek(year: number, week: number): Stamp {
  const sinceMonday = (new Date(Date.UTC(year, 0, 4)).getUTCDay() + 6) % 7;
  return { ...day(String(year), 1, "4"), time: (7 * (week - 1) - sinceMonday) * DAY_MS };
}

export function swapped(stamp: Stamp): Stamp {
  return stamp.separator ? { ...stamp, month: stamp.day, day: stamp.month } : stamp;
}

const MONTH_DAYS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isReal(stamp: Stamp): boolean {
  return stamp.day >= 1 && stamp.day <= (MONTH_DAYS[stamp.month - 1] ?? 0);
}

export function startOf({ year, month, day, time }: Stamp): number {
  return Date.UTC(year, month - 1, day) + time;
}

/** The first moment after the period. */
export function endOf(stamp: Stamp): number {
  if (stamp.months) return startOf({ ...stamp, month: stamp.month + stamp.months });
  return startOf(stamp) + (stamp.time ? 1 : DAY_MS);
}

/** The number in a label such as 17, 1990.25 or "wave 3"; otherwise NaN. */
export function parseCounter(label: string): number {
  const match =
    /^(?:(?:t|time|period|wave|day|week|month|year|obs)[-_ ]?)?(-?\d+(?:[.,]\d+)?)$/i.exec(
      label.trim(),
    );
  return match ? Number(match[1].replace(",", ".")) : NaN;
}
