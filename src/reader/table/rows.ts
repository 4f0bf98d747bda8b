// What a row looks like, before the table around it is known.

import { parseCounter, parseStamp } from "../../core/data/periods/label";
import { areRunning } from "../../core/data/periods/numbers";
import { mayBeDate } from "../../core/data/periods/sequence";
import { kindOf } from "../formats/cells";
import type { Row } from "../formats/records";

/** The number of cells up to the last that is filled. */
export function extent({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

export const isBlank = (row: Row): boolean => extent(row) === 0;

export const isComment = ({ cells }: Row): boolean => /^(?:#\s|##|```|\/\/)/.test(cells[0]);

export function hasNumber(row: Row): boolean {
  return !isComment(row) && row.cells.some((cell) => kindOf(cell) === "number");
}

export function textOf({ cells }: Row): string {
  return cells.filter((cell) => cell !== "").join(", ");
}

/** How many of the given columns hold numbers, and how many hold other text. */
export function census(
  { cells }: Row,
  columns: readonly number[],
): { numbers: number; words: number } {
  const kinds = columns.map((column) => kindOf(cells[column] ?? ""));
  return {
    numbers: kinds.filter((kind) => kind === "number").length,
    words: kinds.filter((kind) => kind === "text").length,
  };
}

/** Whether the row has names above the given columns of numbers. */
export function namesColumns(row: Row, columns: readonly number[]): boolean {
  const covered = columns.filter((column) => column < row.cells.length).slice(0, 200);
  const filled = covered.filter((column) => row.cells[column] !== "");
  const { numbers, words } = census(row, filled);
  return (
    extent(row) >= 2 && words > 0 && words >= numbers && (2 * words >= covered.length || words > 2)
  );
}

export const runsThroughPeriods = (cells: readonly string[]): boolean =>
  areRunning(cells.slice(0, 200).filter((cell) => kindOf(cell) === "number"));

/** The column that says which period a row is, as far as a sample shows. */
export interface PeriodColumn {
  index: number;
  /** Parts are a year and a numbered part of it, such as 2010K1. */
  kind: "dates" | "parts" | "numbers";
  /** Further columns of that kind. Where each series has its own, any of them dates a row. */
  others?: number[];
}

const IS_PERIOD: Record<PeriodColumn["kind"], (cell: string) => boolean> = {
  dates: (cell) => parseStamp(cell) !== null,
  parts: mayBeDate,
  numbers: (cell) => !Number.isNaN(parseCounter(cell)),
};

export function isDated({ cells }: Row, column: PeriodColumn | null): boolean {
  if (!column) return false;
  const isPeriod = (cell: string | undefined): boolean => !!cell && IS_PERIOD[column.kind](cell);
  const own = cells[column.index];
  if (isPeriod(own)) return true;
  return kindOf(own ?? "") === "missing" && !!column.others?.some((j) => isPeriod(cells[j]));
}

export function findPeriodColumn(
  body: readonly Row[],
  textColumns: readonly number[],
): PeriodColumn | null {
  // The last rows of the sample, since those at the top may be codes or units.
  const rows = body.slice(0, 16).slice(-Math.max(2, Math.min(8, body.length - 2)));
  for (const kind of ["dates", "parts"] as const) {
    const holds = (index: number): boolean =>
      rows.filter((row) => isDated(row, { index, kind })).length > 0.6 * rows.length;
    const index = [...textColumns.slice(0, 20), ...(kind === "dates" ? [0] : [])].find(holds);
    if (index !== undefined)
      return { index, kind, others: textColumns.filter((j) => j > index && holds(j)) };
  }
  const counts = rows.map(({ cells }) => parseCounter(cells[0]));
  const step = counts[1] - counts[0];
  const isCounting = step !== 0 && counts.every((n, i) => n === counts[0] + i * step);
  return isCounting ? { index: 0, kind: "numbers" } : null;
}
