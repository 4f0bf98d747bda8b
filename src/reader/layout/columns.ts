// Checks that the columns of values hold numbers, and names the columns that are set aside.

import { InputError, type Problem } from "../../core/base/errors";
import { remedy, say, type Wording, withFlags } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { counted, listed, quoted } from "../../core/base/words";
import { parseStamp } from "../../core/data/periods/label";
import { kindOf } from "../formats/cells";
import { isEmpty, type Keys } from "./keys";
import type { Reading } from "./layout";

const MOST_PROBLEMS = 200;

/** A column that was empty at the top of the file may turn out to hold text. */
export function holdsText({ grid }: Reading, column: number): boolean {
  const bad = grid.bad.get(column);
  return (
    bad !== undefined &&
    bad.count > 4 * grid.countNumbers(column) &&
    !bad.first.some(({ text }) => kindOf(text) === "number")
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
  const problems = found.slice(0, MOST_PROBLEMS).map(
    ({ line, column, text }): Problem => ({
      line,
      field: column + 1,
      message: withFlags(notANumber(text)),
    }),
  );
  const total = columns.reduce((count, column) => count + (grid.bad.get(column)?.count ?? 0), 0);
  const more = total > 1 ? ` The file has ${counted(total - 1, "more such cell")}.` : "";
  const [{ line, column, text }] = found;
  throw new InputError(
    say`${log.name}, line ${line}, column ${quoted(grid.nameOf(column))}: ${notANumber(text)}${more}`,
    { problems, delimiter: log.delimiter },
  );
}

function notANumber(text: string): Wording {
  return kindOf(text) === "number"
    ? say`${quoted(text)} is not a number. Its decimal mark differs from the other cells': fix the cell, or set ${remedy("decimal", "the decimal mark")}.`
    : say`${quoted(text)} is not a number. Fix the cell or leave it empty; if it marks a missing value, name it with ${remedy("na", "the other markers")}.`;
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
  const rest = range(grid.width).filter((j) => !taken.has(j) && !isEmpty(grid, j));
  const texts = rest.filter((j) => grid.labels.has(j) || holdsText(reading, j));
  if (mayHoldSeries)
    requireNumbers(
      reading,
      texts.filter((j) => isMostlyNumbers(reading, j)),
    );
  const names = (columns: number[]): string => listed(columns.map((j) => grid.nameOf(j)));
  if (texts.length)
    log.warn("text-column", `Set aside ${counted(texts.length, "text column")}: ${names(texts)}.`);
  const others = rest.filter((j) => !texts.includes(j));
  const why = mayHoldSeries ? "as row numbers, dates or labels" : "not used";
  if (others.length) log.note(`Set aside, ${why}: ${names(others)}.`);
}

/**
 * Some terminals export a column of dates before each series. Where those differ, a row is not one
 * period. Naming the period column says that the others do not matter.
 */
export function requireOneCalendar(
  { grid, log, options }: Reading,
  time: Keys,
  series: number[],
): void {
  const isSeries = new Set(series);
  const dated = [...grid.labels.keys()].filter(
    (j) => isSeries.has(j + 1) && parseStamp(grid.textAt(0, j)) !== null,
  );
  const [own] = time.columns;
  if (options.time || !dated.includes(own)) return;
  const dayOf = (row: number, j: number): string => JSON.stringify(parseStamp(grid.textAt(row, j)));
  for (let row = 0; row < grid.rows; row++) {
    const other = dated.find(
      (j) =>
        grid.textAt(row, j) !== grid.textAt(row, own) &&
        !Number.isNaN(grid.at(row, j + 1)) &&
        dayOf(row, j) !== dayOf(row, own),
    );
    if (other === undefined) continue;
    throw log.errorAt(
      { line: grid.lineOf(row), field: other + 1 },
      say`${quoted(grid.nameOf(other + 1))} has its own dates, and ${quoted(grid.textAt(row, other))} stands beside ${quoted(grid.textAt(row, own))}. Line the series up by date, or save them as a long table; or use ${remedy("time", "the first column of dates", String(own + 1))} to take the rows as they stand.`,
    );
  }
}

function isMostlyNumbers({ grid }: Reading, column: number): boolean {
  const kinds = (grid.labels.get(column) ?? []).slice(0, 2000).map(kindOf);
  const numbers = kinds.filter((kind) => kind === "number").length;
  return numbers > 3 && numbers > 0.75 * kinds.length && kinds.includes("text");
}
