// Checks that the columns of values hold numbers, and names the columns that are set aside.

import { InputError } from "../../core/base/errors";
import { remedy, say, type Wording } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { listed, plural, quoted } from "../../core/base/words";
import { isErrorCell, isInfinite, kindOf } from "../formats/cells";
import { unusedNote } from "../log";
import type { Reading } from "./layout";

const MOST_PROBLEMS = 200;
const MOST_WORDS = 12;

/** A column that was empty at the top of the file may turn out to hold text. */
export function holdsText({ grid }: Reading, column: number): boolean {
  const bad = grid.bad.get(column);
  return (
    bad !== undefined &&
    bad.count > 4 * grid.countNumbers(column) &&
    !bad.first.some(
      ({ text }) => kindOf(text) === "number" || isErrorCell(text) || isInfinite(text),
    )
  );
}

/** Fails on any cell of these columns that is neither a number nor missing. */
export function requireNumbers(reading: Reading, columns: readonly number[]): void {
  const { grid, log } = reading;
  const found = columns.flatMap((column) =>
    badCells(reading, column).map((cell) => ({ ...cell, column })),
  );
  if (found.length === 0) return;
  found.sort((a, b) => a.line - b.line || a.column - b.column);
  const words = wordsIn(reading, columns);
  const faults = found.slice(0, MOST_PROBLEMS).map(({ line, column, text }) => ({
    place: { line, field: column + 1 },
    message: say`${quoted(text)} is not a number. ${remedyFor(text, words, reading)}`,
  }));
  const problems = faults.map(({ place, message }) => log.problem(place, message));
  const total = columns.reduce((count, column) => count + (grid.bad.get(column)?.count ?? 0), 0);
  const more = total > 1 ? ` The file has ${plural(total - 1, "more such cell")}.` : "";
  const [{ place, message }] = faults;
  const where = `${log.name}, ${log.place(place)}, column ${quoted(grid.nameOf(place.field - 1))}`;
  throw new InputError(say`${where}: ${message}${more}`, { problems, delimiter: log.delimiter });
}

const FIX = "Fix the cell or leave it empty";
const HOLDS_VALUE = /^(?:yes|no)$/i;

/** Unlike "1.2.5", these are no slip in typing a number, and may all stand for missing values. */
const isWord = (text: string): boolean =>
  isErrorCell(text) ||
  isInfinite(text) ||
  (text.length <= 30 && !/[\d,"]/.test(text) && !HOLDS_VALUE.test(text));

function wordsIn({ grid }: Reading, columns: readonly number[]): string[] {
  const textsOf = (j: number): string[] =>
    grid.labels.get(j)?.filter((label) => kindOf(label) === "text" || isErrorCell(label)) ?? [
      ...(grid.bad.get(j)?.texts ?? []),
    ];
  return [...new Set(columns.flatMap(textsOf))].filter(isWord).sort();
}

function remedyFor(text: string, words: string[], { markers = [], options }: Reading): Wording {
  if (kindOf(text) === "number")
    return options.decimal
      ? say`It has another decimal mark than the one given: fix the cell, or leave out ${remedy("decimal", "the decimal mark")}.`
      : "Its decimal mark differs from the other cells'. Write them all alike.";
  if (!isWord(text) && (/\d/.test(text) || HOLDS_VALUE.test(text)))
    return "Write it as a plain number, or leave it empty if it has none.";
  if (!isWord(text) || words.length > MOST_WORDS)
    return say`${FIX}; if it marks a missing value, name it with ${remedy("na", "the other markers")}.`;
  const all = listed(words.map(quoted), MOST_WORDS);
  const fix = remedy(
    "na",
    "the report's button",
    [...markers.map((marker) => marker.replace(",", ".")), ...words].join(),
  );
  return say`${FIX}; or treat ${all} as missing with ${fix}.`;
}

function badCells({ grid }: Reading, column: number): { line: number; text: string }[] {
  if (!grid.labels.has(column)) return grid.bad.get(column)?.first ?? [];
  const row = range(grid.rows).find((r) => kindOf(grid.textAt(r, column)) === "text") ?? 0;
  return [{ line: grid.lineOf(row), text: grid.textAt(row, column) }];
}

/** Names the columns that are not `used`. One of mostly numbers is a series with bad cells. */
export function setAside(reading: Reading, used: readonly number[], mayHoldSeries: boolean): void {
  const { grid, log } = reading;
  const taken = new Set(used);
  const rest = grid.columns.filter((j) => !taken.has(j) && !grid.isEmpty(j));
  const texts = rest.filter((j) => grid.labels.has(j) || holdsText(reading, j));
  const series = texts.filter((j) => mayHoldSeries && isMostlyNumbers(reading, j));
  requireNumbers(reading, series);
  const names = listed(grid.namesOf(texts));
  if (texts.length)
    log.warn("text-column", `Set aside ${plural(texts.length, "text column")}: ${names}.`);
  const others = grid.namesOf(rest.filter((j) => !texts.includes(j)));
  if (others.length === 0) return;
  if (mayHoldSeries) log.note(`Set aside, as row numbers, dates or labels: ${listed(others)}.`);
  else {
    log.unused = others;
    log.note(unusedNote(others));
  }
}

/** Values under a long run of words are stored as text, and would pass for an id that never repeats. */
export function requireRealIds(reading: Reading, columns: readonly number[]): void {
  const { grid } = reading;
  const isValues = (j: number): boolean =>
    4 * (grid.labels.get(j)?.length ?? 0) > grid.rows && isMostlyNumbers(reading, j);
  requireNumbers(reading, columns.filter(isValues));
}

function isMostlyNumbers({ grid }: Reading, column: number): boolean {
  const kinds = (grid.labels.get(column) ?? []).slice(0, 2000).map(kindOf);
  const numbers = kinds.filter((kind) => kind === "number").length;
  return numbers > 3 && numbers > 0.75 * kinds.length && kinds.includes("text");
}
