// Before any layout makes its panel: checks that values are numbers and labels are there, and names the
// columns that are set aside.

import { InputError } from "../../core/base/errors";
import { remedy, say, type Wording } from "../../core/base/message";
import { range, sum } from "../../core/base/numbers";
import { listed, plural, quoted } from "../../core/base/words";
import { resembles } from "../../core/data/periods/label";
import { mayBeDate } from "../../core/data/periods/sequence";
import { isErrorCell, isInfinite, kindOf } from "../formats/cells";
import { unusedNote } from "../log";
import type { BadCell, Grid } from "../table/grid";
import { askVariable, columnsNamed, variablesIn } from "./choices";
import type { Keys } from "./keys";
import type { Assembled, Reading, Roles } from "./layout";
import { warnIfStacked } from "./measures";

export function assemble(roles: Roles, reading: Reading): Promise<Assembled> {
  const { grid, texts = [] } = reading;
  const { layout, time, id, calendars } = roles;
  const columns = valuesOf(roles, reading);
  requireNumbers(reading, layout === "series-in-rows" ? withTextPeriods(columns, grid) : columns);
  // Values under a long run of words are stored as text, and would pass for an id that never repeats.
  const isValues = (j: number): boolean =>
    4 * (grid.labels.get(j)?.length ?? 0) > grid.rows && isMostlyNumbers(grid, j);
  if (id && layout === "long") requireNumbers(reading, id.columns.filter(isValues));
  const keys = [calendars ? null : time, id].filter((key) => !!key);
  for (const key of keys) requireLabels(key, layout === "long", reading);
  const used = [
    ...columns,
    ...keys.flatMap((key) => key.columns),
    ...(calendars?.values() ?? []),
    ...(roles.hasOtherFields ? grid.head.numberColumns : []),
    ...columnsNamed(grid, texts, "value"),
  ];
  setAside(reading, used, layout === "wide");
  if (id && !roles.isSettled) warnIfStacked(id, reading);
  return roles.assemble(columns);
}

/** The columns that turned out to hold numbers. A long table must have just one. */
function valuesOf({ layout, values }: Roles, reading: Reading): number[] {
  const { grid } = reading;
  const numeric = values.filter((j) => !turnsToText(grid, j));
  if (layout !== "long") return numeric;
  const columns = numeric.length ? numeric : values;
  if (columns.length === 1) return columns;
  const cause = `This long table has ${columns.length} columns of values.`;
  throw askVariable(reading, cause, variablesIn(grid, columns));
}

/** A period whose every cell has an unknown flag looks like a column of text, but is not to be lost as one. */
function withTextPeriods(columns: number[], grid: Grid): number[] {
  const { names } = grid.head;
  const isPeriod = (j: number): boolean =>
    j > 0 && mayBeDate(names[j]) && resembles(names[j], names[columns[0]] ?? "");
  const periods = grid.columns.filter((j) => holdsText(grid, j) && isPeriod(j));
  return [...new Set([...columns, ...periods])];
}

/** A stray word in a column of years is as bad as an empty one. */
function requireLabels({ columns, labels, codes }: Keys, isLong: boolean, reading: Reading): void {
  const { grid, log } = reading;
  for (const column of columns) {
    const [bad] = grid.bad.get(column)?.first ?? [];
    if (bad)
      throw log.errorAt(
        bad.place,
        `${quoted(bad.text)} is not a number, as the rest of ${quoted(grid.nameOf(column))} are. Fix the cell, or delete the row if it is a total or a note.`,
      );
  }
  const blank = labels.indexOf("");
  if (blank < 0 || !(isLong || grid.head.period)) return;
  throw log.errorAt(
    grid.placeOf(codes.indexOf(blank), columns[0]),
    `the row has nothing in ${quoted(grid.nameOf(columns[0]))}. Fill that in, or delete the row if it is a total or a note.`,
  );
}

const MOST_PROBLEMS = 200;
const MOST_WORDS = 12;

/** A column that was empty at the top of the file may turn out to hold text. */
function turnsToText(grid: Grid, column: number): boolean {
  const bad = grid.bad.get(column);
  if (!bad || bad.count <= 4 * grid.countNumbers(column)) return false;
  return !bad.first.some(({ text }) => kindOf(text) === "number" || standsForNumber(text));
}

const holdsText = (grid: Grid, j: number): boolean => grid.labels.has(j) || turnsToText(grid, j);

const standsForNumber = (text: string): boolean => isErrorCell(text) || isInfinite(text);

/** Fails on any cell of these columns that is neither a number nor missing. */
function requireNumbers(reading: Reading, columns: readonly number[]): void {
  const { grid, log } = reading;
  const found = columns.flatMap((column) => badCells(grid, column));
  if (found.length === 0) return;
  found.sort((a, b) => a.place.line - b.place.line || a.place.field - b.place.field);
  const words = wordsIn(grid, columns);
  const faultOf = (text: string): Wording =>
    say`${quoted(text)} is not a number. ${remedyFor(text, words, reading)}`;
  const problems = found
    .slice(0, MOST_PROBLEMS)
    .map(({ place, text }) => log.problem(place, faultOf(text)));
  const total = sum(columns.map((column) => grid.bad.get(column)?.count ?? 0));
  const more = total > 1 ? ` The file has ${plural(total - 1, "more such cell")}.` : "";
  const [{ place, text }] = found;
  const where = `${log.name}, ${log.place(place)}, column ${quoted(grid.nameOf(place.field - 1))}`;
  throw new InputError(say`${where}: ${faultOf(text)}${more}`, {
    problems,
    delimiter: log.delimiter,
  });
}

const FIX = "Fix the cell or leave it empty";
const HOLDS_VALUE = /^(?:yes|no)$/i;

/** Unlike "1.2.5", these are no slip in typing a number, and may all stand for missing values. */
const isWord = (text: string): boolean =>
  standsForNumber(text) || (text.length <= 30 && !/[\d,"]/.test(text) && !HOLDS_VALUE.test(text));

function wordsIn(grid: Grid, columns: readonly number[]): string[] {
  const isBad = (label: string): boolean => kindOf(label) === "text" || isErrorCell(label);
  const textsOf = (j: number): string[] =>
    grid.labels.get(j)?.filter(isBad) ?? [...(grid.bad.get(j)?.texts ?? [])];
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
  const na = [...markers.map((marker) => marker.replace(",", ".")), ...words].join();
  return say`${FIX}; or treat ${all} as missing with ${remedy("na", "the report's button", na)}.`;
}

function badCells(grid: Grid, column: number): BadCell[] {
  if (!grid.labels.has(column)) return grid.bad.get(column)?.first ?? [];
  const row = range(grid.rows).find((r) => kindOf(grid.textAt(r, column)) === "text") ?? 0;
  return [{ place: grid.placeOf(row, column), text: grid.textAt(row, column) }];
}

/** Names the columns that are not `used`. One of mostly numbers is a series with bad cells. */
function setAside(reading: Reading, used: readonly number[], mayHoldSeries: boolean): void {
  const { grid, log } = reading;
  const taken = new Set(used);
  const rest = grid.columns.filter((j) => !taken.has(j) && !grid.isEmpty(j));
  const texts = rest.filter((j) => holdsText(grid, j));
  const series = texts.filter((j) => mayHoldSeries && isMostlyNumbers(grid, j));
  requireNumbers(reading, series);
  const names = listed(grid.namesOf(texts));
  if (texts.length)
    log.warn("text-column", `Set aside ${plural(texts.length, "text column")}: ${names}.`);
  const others = grid.namesOf(rest.filter((j) => !texts.includes(j)));
  if (others.length === 0) return;
  if (!mayHoldSeries) log.unused = others;
  const labels = `Set aside, as row numbers, dates or labels: ${listed(others)}.`;
  log.note(mayHoldSeries ? labels : unusedNote(others));
}

function isMostlyNumbers(grid: Grid, column: number): boolean {
  const kinds = (grid.labels.get(column) ?? []).slice(0, 2000).map(kindOf);
  const numbers = kinds.filter((kind) => kind === "number").length;
  return numbers > 3 && numbers > 0.75 * kinds.length && kinds.includes("text");
}
