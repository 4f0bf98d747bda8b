// The periods in a row of names: alone, or beside a variable's name as in gdp1980 and "2020.01 arrivals".
import { parseStamp, spelledStamp, startOf, YEAR } from "./label";
import { mayBeDate, readSequence } from "./sequence";

/** The variable is "" where the name is only a period. */
export type Split = [period: string, variable: string];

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
export function splitHeadings(
  written: readonly string[],
  wanted?: string | null,
): (Split | null)[] {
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
