// Columns whose names are periods, alone or after a variable's name as in Stata's wide form, or
// before it as in "2020.01 arrivals".
//
//     id,gdp1980,gdp1981,pop1980,pop1981
//     1,0.3,0.5,11.2,11.4

import { spread } from "../../base/numbers";
import { parseCounter, parseStamp, resembles, spelledStamp, startOf, YEAR } from "./label";
import { positionsOf } from "./parse";
import { mayBeDate, readSequence } from "./sequence";
import { isMonotone } from "./timeline";

/** "words" are such as s1, s2, s3, which are more often series. */
type Form = "dates" | "calendar numbers" | "numbers" | "words";

export interface Header {
  names: string[];
  numberColumns: number[];
  /** Whether some column is called an id. */
  hasId: boolean;
  isEmpty(column: number): boolean;
}

/** The variable is "" where the name is only a period. */
type Split = [period: string, variable: string];

export interface Heading {
  column: number;
  period: string;
  /** "" where the name is only a period. */
  variable: string;
}

export interface Headings {
  all: Heading[];
  form: Form;
  /** Whether most columns of numbers are among them. */
  areMost: boolean;
  /** Other columns of numbers that stand among them, or beside them under a year. */
  strays: number[];
}

const counter = (name: string): Split | null =>
  Number.isNaN(parseCounter(name)) ? null : [name, ""];

function numbered(name: string): Split | null {
  const match = /^(\D+?)[\s_.]?(\d{1,4})$/.exec(name);
  return match && [match[2], match[1]];
}

/** So many names, from the end and from all over, are enough to rule out most tables. */
const TAIL = 40;

export function findHeadings(header: Header, wanted?: string | null): Headings | null {
  const { names, numberColumns, hasId } = header;
  const named = numberColumns.filter((j) => names[j] !== "");
  const texts = named.map((j) => names[j]);
  const headed = (splits: (Split | null)[]): Heading[] =>
    ofRunningVariables(
      splits.flatMap((split, n) =>
        split ? { column: named[n], period: split[0], variable: split[1] } : [],
      ),
    );
  const [tail, sample] = [texts.slice(-TAIL), spread(texts.length - 1, TAIL).map((n) => texts[n])];
  const fits = (areEnough: (names: string[], least: number) => boolean): boolean =>
    areEnough(tail, Math.max(2, 0.6 * tail.length)) && areEnough(sample, 0.4 * sample.length);
  const splitBy = (split: typeof counter): Heading[] =>
    fits((some, least) => some.filter(split).length >= least) ? headed(texts.map(split)) : [];
  const areMost = (all: Heading[]): boolean => all.length >= Math.max(2, 0.5 * named.length);
  const areDated = fits(areNamedLikePeriods);
  const areFew = named.length <= TAIL && areNamedLikePeriods(texts, 2);
  const dates = areDated || areFew ? headed(splitHeadings(texts, wanted)) : [];
  const ofDates = dates.every(({ period }) => /^\d+$/.test(period)) ? "calendar numbers" : "dates";
  if (areDated && areMost(dates)) return withOthers(dates, ofDates, true, header);
  const counts = splitBy(counter);
  // t1 may be any series, but T=1 and "week 1" say that they count time.
  const saySo = counts.every(({ period }) => /^(?:t ?=|[a-z]{3})|^\d{4}[.,]\d/i.test(period));
  if (areMost(counts))
    return withOthers(counts, saySo ? "calendar numbers" : "numbers", true, header);
  // s1, s2, s3 can be periods only beside a column that is called an id.
  const words = hasId ? splitBy(numbered) : [];
  if (areMost(words)) return withOthers(words, "words", true, header);
  return areFew && isRun(dates) ? withOthers(dates, ofDates, false, header) : null;
}

/** A column that is headed almost like its neighbours is a period too, which the parser mends or names. */
function withOthers(found: Heading[], form: Form, areMost: boolean, header: Header): Headings {
  const { names, numberColumns, isEmpty } = header;
  const first = found[0].column;
  let last = found[found.length - 1].column;
  const taken = new Set(found.map(({ column }) => column));
  const width = new Set(found.map(({ variable }) => variable)).size;
  const [all, strays] = [[...found], [] as number[]];
  for (const column of numberColumns.filter((j) => !taken.has(j) && !isEmpty(j))) {
    const [name, isAmong] = [names[column], column > first && column < last];
    const isBeside = column >= first - width && column <= last + width;
    const at = found.findLastIndex((one) => one.column < column);
    const near = isBeside ? found.slice(Math.max(0, at - TAIL), at + TAIL) : [];
    const periodFor = ({ variable }: Heading): string =>
      variable ? name.replace(variable, "").replace(/^[\s_.]+|[\s_]+$/g, "") : name;
    const model =
      near.find((one) => name.includes(one.variable) && resembles(periodFor(one), one.period)) ??
      (isAmong && name === "" ? near[0] : undefined);
    if (model) last = Math.max(last, column);
    if (model) all.push({ column, period: periodFor(model), variable: model.variable });
    else if (isAmong || /\d{4}/.test(name)) strays.push(column);
  }
  return { all: all.sort((a, b) => a.column - b.column), form, areMost, strays };
}

/** A variable has a column for most periods. "Base2010" beside forty years is no variable. */
function ofRunningVariables(headings: Heading[]): Heading[] {
  const sizes = new Map<string, number>();
  for (const { variable } of headings) sizes.set(variable, (sizes.get(variable) ?? 0) + 1);
  const most = [...sizes.values()].reduce((a, b) => Math.max(a, b), 0);
  return headings.filter(({ variable }) => (sizes.get(variable) ?? 0) >= Math.max(2, most / 4));
}

/**
 * Two or more periods running, among other numbers.
 *
 *     Code,Country,2008,2009,2010,Estimates Start After
 *     512,Chile,3.5,-1.6,5.8,2007
 */
function isRun(headings: Heading[]): boolean {
  return (
    headings.length >= 2 &&
    isMonotone(positionsOf(headings.map(({ period }) => period))) &&
    headings.every(({ column }, i) => column === headings[0].column + i)
  );
}

const AFTER = new RegExp(String.raw`^(.*?[^\d\s_.:(-]|.*\d(?=[\s_.:(-]))[\s_.:(-]*(${YEAR}.*)$`);
const BEFORE = new RegExp(String.raw`^(${YEAR}(?:[-_]?[qmh]?\d\d?){0,2})[\s_.:-]*(\p{L}.*)$`, "iu");

/** SAS and others put an underscore before a name that would start with a digit. */
const unprefixed = (name: string): string => name.replace(/^_+/, "");

function stubOf(name: string): Split | null {
  if (name.length > 200 || !/\d{4}/.test(name)) return null;
  const [after, before] = [AFTER.exec(name), BEFORE.exec(name)];
  const atSpaces = [...name.matchAll(/ (?=\p{L})/gu)]
    .map(({ index }): Split => [name.slice(0, index), name.slice(index + 1)])
    .filter(([period]) => !period.includes(" ") || parseStamp(period));
  const splits: (Split | null)[] = [
    ...atSpaces.reverse(),
    after && [after[2].replace(/^([^(]*)\)$/, "$1"), after[1]],
    before && [before[1], before[2]],
  ];
  return splits.find((split) => split && mayBeDate(split[0])) ?? null;
}

const isNamedLikePeriod = (name: string): boolean =>
  mayBeDate(unprefixed(name)) || stubOf(unprefixed(name)) !== null;

/** Whether at least so many are. Most headers have too few digits for the slower tests to be needed. */
export function areNamedLikePeriods(names: readonly string[], least: number): boolean {
  const possible = names.filter((name) => /^(?=.{4}|').*\d\d|[^ -~]/.test(name));
  let left = possible.length;
  for (const name of possible) if (left >= least && !isNamedLikePeriod(name)) left--;
  return left >= least;
}

/**
 * Null for a name without a date. "2020 F" is a forecast, but beside "2020 M" it is a variable. So is
 * any that the user asks for as `wanted`.
 */
function splitHeadings(written: readonly string[], wanted?: string | null): (Split | null)[] {
  const names = written.map(unprefixed);
  const { stamps } = readSequence(names);
  const stubs = names.map((name, i) => (stamps[i] && spelledStamp(name) ? null : stubOf(name)));
  const dates = stamps.flatMap((stamp, i) => stamp ?? parseStamp(stubs[i]?.[0] ?? "") ?? []);
  const areVariables =
    new Set(dates.map(startOf)).size < 0.75 * dates.length ||
    stubs.some((stub) => stub && stub[1].toLowerCase() === wanted?.toLowerCase());
  // Beside the year 2019, 2019-20 is a change.
  const plain = new Set(names);
  const isChange = (i: number): boolean =>
    stamps[i]?.months === 12 && plain.has(/^(\d{4})[-/–]\d+$/.exec(names[i])?.[1] ?? "\n");
  const splits = names.map((name, i): Split | null =>
    stamps[i] && !(areVariables && stubs[i]) && !isChange(i) ? [name, ""] : stubs[i],
  );
  const periods = readSequence(splits.map((split) => split?.[0] ?? "")).stamps;
  return splits.map((split, i) => periods[i] && split);
}
