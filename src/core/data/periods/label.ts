// What one label can be. `sequence.ts` decides among the readings that a label alone leaves open.

import { DATE_ORDERS } from "../options/reading";
import type { DateOrder } from "../options/types";
import { LONGEST_LABEL, withoutMarks } from "./marks";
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
  /** For 01/02/24, whose numbers may stand in any order. The separator is "" beside a month's name. */
  written?: { a: string; b: string; c: string; separator: string };
}

export const DAY_MS = 86_400_000;
const CLOCK =
  /[t\s]+(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*([ap]m)?\s*(?:z|utc|([+-])(\d\d):?(\d\d)?)?$/;
/** A weekday, and the small words of "May 1st", "1 de mayo" and "Mar Qtr". */
const FILLERS =
  /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+|(?<=\d)(?:st|nd|rd|th|er)\b| de(?= )|(?<=^[a-z]+) (?:qtr|quarter)\b/g;

/** Every spelling starts with a digit or has a year, which spares most names the slower tests. */
const COULD_BE_DATE = /^'|^(?=.{4})(?:\s*\d|.*(?:\D(?:\d\d){1,4}(?!\d)|[年０-９]))/s;

export const YEAR = String.raw`(?:1[6-9]|2[01])\d\d`;

export const isYear = (n: number): boolean => n >= 1600 && n < 2200;

/** The year before the first of each era of Japan, and of the Republic of China. */
const ERAS: Record<string, number> = {
  明治: 1867,
  大正: 1911,
  昭和: 1925,
  平成: 1988,
  令和: 2018,
  民國: 1911,
  民国: 1911,
};
const ERA_YEAR = new RegExp(`(${Object.keys(ERAS).join("|")}) ?(\\d{1,3}|元) ?年`);

/** In small letters, with plain digits, spaces and dashes, an era's year as the calendar's, and 年 before 月. */
export function plainText(label: string): string {
  const text = label.trim().toLowerCase();
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[^²³¹⁰-₉]+/g, (piece) => piece.normalize("NFKC"))
    .replace(/[‐-―−〜]/g, "-")
    .replace(ERA_YEAR, (_, era: string, year: string) => `${ERAS[era] + (+year || 1)}年`)
    .replace(/^([^ ]+[月월]期?) (\d{4}[年년]度?)$/, "$2 $1");
}

type Parts = RegExpExecArray;

const day = (year: string, month: number, date: string): Stamp => ({
  year: +year,
  month,
  day: +date,
  months: 0,
  time: 0,
});

/** The nth period of a year, each `months` long. */
export const part = (year: string, n: number, months: number): Stamp => ({
  ...day(year, (n - 1) * months + 1, "1"),
  months,
});

/** From one month to another, as in Nov-Jan. `year` is that of the first. */
const span = (year: number, first: number, last: number): Stamp => ({
  ...day(String(year), last >= 1 && last <= 12 ? first : 0, "1"),
  months: ((last - first + 12) % 12) + 1,
});

const threeFields = (a: string, b: string, c: string, separator: string): Stamp => ({
  ...(separator ? day(c, +a, b) : day(c, +b, a)),
  written: { a, b, c, separator },
});

export const FISCAL_YEAR = /^(?:[afs]y ?)?(\d{4}|\d\d) ?[-/_] ?(\d\d|(?<=\d{4}.)\d)$/;

/** 2012-13 goes by its first year. It is no real period unless the second follows the first. */
export const fiscalYear = (m: Parts): Stamp => part(m[1], +`0${+m[1] + 1}`.endsWith(m[2]), 12);

/** What statistical offices write in place of a month, quarter or half for the year as a whole. */
export const WHOLE_YEAR = "m13|q05|s03|a01|annual";

const BEFORE_YEAR = "(?:[xyf]|yr|[acfs]y|fye)?[_ ]?";
/** The World Bank's code, a word for "year", a float's zero, or the year in which it ends. */
const AFTER_YEAR = String.raw`(?: \[yr\d{4}\]|年度?|년| ?г\.?|jj00|\.0?| ?[-/] ?${YEAR})?`;

export const ROMAN = "i ii iii iv v vi vii viii ix x xi xii".split(" ");

type Spelling = [RegExp, (m: Parts, months: number[]) => Stamp];

const SPELLINGS: Spelling[] = [
  [/^x?(\d{4})[-/._m年년] ?(\d\d?)[-/._d月월] ?(\d\d?)[.日일]?$/, (m) => day(m[1], +m[2], m[3])],
  [
    /^(\d{4}|\d\d(?=m\d\d))(?:[-/:_]|[-:_ ]?m|[年년] ?)(\d\d?)[月월]?$/,
    (m) => part(m[1], +m[2], 1),
  ],
  [/^(\d{4})[年년]度? ?(\d\d?)[月월]?[-~](\d\d?)[月월]期?$/, (m) => span(+m[1], +m[2], +m[3])],
  [FISCAL_YEAR, fiscalYear],
  [/^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/, (m) => threeFields(m[1], m[3], m[4], m[2])],
  [/^\d{4}-\d\d-\d\d\/(\d{4})-(\d\d)-(\d\d)$/, (m) => day(m[1], +m[2], m[3])],
  [/^(?:fy ?)?(\d{4}|\d\d)[-/:._ ]?[qt]0?([1-4])$/, (m) => part(m[1], +m[2], 3)],
  [/^(\d{4})[. ]([1-4])\/4$/, (m) => part(m[1], +m[2], 3)],
  [
    /^(?:q([1-4])|([1-4])[qt])[-/:._ ]?(?:'|fy ?)?(\d{4}|\d\d)$/,
    (m) => part(m[3], +(m[1] ?? m[2]), 3),
  ],
  [/^[tk]([1-4])[-/ ](\d{4}|\d\d)$/, (m) => part(m[2], +m[1], 3)],
  [/^(\d{4})[-: ](i{1,3}|iv)$/, (m) => part(m[1], ROMAN.indexOf(m[2]) + 1, 3)],
  [/^(\d{4})[-_ ]?[hs]0?([12])$/, (m) => part(m[1], +m[2], 6)],
  [/^([12])h ?(\d{4}|\d\d)$/, (m) => part(m[2], +m[1], 6)],
  [new RegExp(`^(\\d{4})[-_ ]?(?:${WHOLE_YEAR})$`), (m) => part(m[1], 1, 12)],
  [/^(\d{4})[-_ ]?w([0-4]?\d|5[0-3])$/, (m) => isoWeek(+m[1], +m[2])],
  [new RegExp(`^(\\d\\d?)[-/.](${YEAR})$`), (m) => part(m[2], +m[1], 1)],
  [/^(?:fy ?'?|')(\d\d)$/, (m) => part(m[1], 1, 12)],
  [new RegExp(`^${BEFORE_YEAR}(${YEAR})${AFTER_YEAR}$`), (m) => part(m[1], 1, 12)],
  [new RegExp(`^(${YEAR})(\\d\\d)$`), (m) => part(m[1], +m[2], 1)],
  [new RegExp(`^(${YEAR})(\\d\\d)(\\d\\d)$`), (m) => day(m[1], +m[2], m[3])],
  [new RegExp(`^(\\d\\d?)(\\d\\d)(${YEAR})$`), (m) => threeFields(m[1], m[2], m[3], ".")],
];

/** The same of a date with months' names, each of which stands as @. */
const WITH_NAMES: Spelling[] = [
  [/^@\.?[-/ ']*(\d{4}|\d\d)$/, (m, [month]) => part(m[1], month, 1)],
  [/^(\d{4}|\d\d?)[-/ ]?@\.?$/, (m, [month]) => part(m[1], month, 1)],
  [
    /^(\d\d?)[-/. ]*@[-/., ]*(\d{4}|\d\d)$/,
    (m, [month]) => threeFields(m[1], `${month}`, m[2], ""),
  ],
  [/^@[-/. ]+(\d\d?)[-/, ]+(\d{4}|\d\d)$/, (m, [month]) => day(m[2], month, m[1])],
  [/^(\d{4})[-/ ]@[-/. ]+(\d\d?)$/, (m, [month]) => day(m[1], month, m[2])],
  [/^(\d{4}) @\.? ?- ?@\.?$/, (m, [first, last]) => span(+m[1], first, last)],
  [/^@\.? ?- ?@\.? (\d{4})$/, (m, [first, last]) => span(+m[1] - +(first > last), first, last)],
];

/** In the alphabets of the months' names. */
const WORD = /[a-zà-ӿ]+/g;

/** Reads a label in any of the usual spellings of a date, with or without marks; null if it is none of them. */
export function parseStamp(label: string): Stamp | null {
  // Most files have these, and are spared the compiling of the other patterns.
  const iso = /^(\d{4})-(\d\d)(?:-(\d\d))?$/.exec(label);
  const plain = iso && (iso[3] ? day(iso[1], +iso[2], iso[3]) : part(iso[1], +iso[2], 1));
  if (plain && isReal(plain)) return plain;
  if (label.length > LONGEST_LABEL || !COULD_BE_DATE.test(label)) return null;
  const stamp = spelledStamp(label);
  const bare = stamp ? label : withoutMarks(label);
  return bare === label ? stamp : spelledStamp(bare);
}

/** The same, of a label that has no marks. */
export function spelledStamp(label: string): Stamp | null {
  const text = plainText(label).replace(FILLERS, "");
  const clock = text.includes(":") ? CLOCK.exec(text) : null;
  const date = clock ? text.slice(0, clock.index).replace(/,$/, "") : text;
  const months = date.match(WORD)?.map(monthNumber) ?? [];
  const isNamed = months.length > 0 && months.every(Boolean);
  const form = isNamed ? date.replace(WORD, "@") : date;
  for (const [pattern, read] of isNamed ? WITH_NAMES : SPELLINGS) {
    const match = pattern.exec(form);
    if (!match) continue;
    const stamp = read(match, months);
    if (clock) stamp.time = timeOfDay(clock);
    if (stamp.written ? DATE_ORDERS.some((order) => isReal(inOrder(stamp, order))) : isReal(stamp))
      return stamp;
  }
  return null;
}

/** The part of a label's moment that its clock and zone add to its date. */
export function clockOf(label: string): number {
  const clock = label.includes(":") ? CLOCK.exec(label.toLowerCase()) : null;
  return clock ? timeOfDay(clock) : 0;
}

function timeOfDay([, hour, minute, second, half, sign, zoneHour, zoneMinute]: Parts): number {
  const hours = half ? (+hour % 12) + (half === "pm" ? 12 : 0) : +hour;
  const zone = sign ? Number(`${sign}1`) * (60 * +zoneHour + +(zoneMinute ?? 0)) : 0;
  return 1000 * (60 * (60 * hours + +minute - zone) + +(second ?? 0));
}

export function isoWeek(year: number, week: number): Stamp {
  const sinceMonday = (new Date(Date.UTC(year, 0, 4)).getUTCDay() + 6) % 7;
  const monday = new Date(Date.UTC(year, 0, 4 + 7 * (week - 1) - sinceMonday));
  return day(`${monday.getUTCFullYear()}`, monday.getUTCMonth() + 1, `${monday.getUTCDate()}`);
}

/** The date with its fields in that order, which may not be real. Other dates stay as they are. */
export function inOrder(stamp: Stamp, order: DateOrder): Stamp {
  if (!stamp.written) return stamp;
  const { a, b, c, separator } = stamp.written;
  const isMonthFirst = order === "month-first" && separator !== "";
  const year = order === "year-first" ? a : c;
  const day = order === "year-first" ? c : isMonthFirst ? b : a;
  const month = year.length < 2 ? 0 : +(isMonthFirst ? a : b);
  return { year: +year, month, day: +day, months: 0, time: stamp.time };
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

const COUNTER =
  /^(?:(?:t|time|period|wave|day|week|month|year|obs) ?[-_=]? ?)?(-?\d+(?:[.,]\d+)?)$/i;

/** The number in a label such as 17, 1990.25, "wave 3" or "T=3"; otherwise NaN. */
export function parseCounter(label: string): number {
  const match = /\d/.test(label) && (COUNTER.exec(label) ?? COUNTER.exec(withoutMarks(label)));
  return match && match[1].length <= LONGEST_LABEL ? Number(match[1].replace(",", ".")) : NaN;
}

/** Whether a slip of the hand could have made this label of one that is spelled like its neighbour. */
export function resembles(label: string, neighbour: string): boolean {
  const model = withoutMarks(neighbour);
  const count = (text: string, kind: RegExp): number => text.match(kind)?.length ?? 0;
  const apart = (kind: RegExp): number => Math.abs(count(label, kind) - count(model, kind));
  const hasName = model.match(/\p{L}+/gu)?.some(monthNumber);
  return (
    (/\d/.test(label) || label.startsWith(/^(\D{2,})\d\D*$/.exec(model)?.[1] ?? "\n")) &&
    apart(/\d/g) <= 1 &&
    apart(/\p{L}/gu) <= (hasName ? 6 : 2) &&
    apart(/[^\d\p{L}]/gu) <= 2
  );
}

const LAST_MOMENT = Date.UTC(9999, 11, 31);

/** 2020-01-31, with the time of day if it has one. */
export function momentLabel(ms: number): string {
  if (!(Math.abs(ms) <= LAST_MOMENT)) return String(ms);
  return new Date(ms)
    .toISOString()
    .replace(/(?:T00:00:00)?\.000Z$|Z$/, "")
    .replace("T", " ");
}
