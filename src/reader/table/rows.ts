// What a row looks like, before the table around it is known.

import { parseCounter, parseStamp } from "../../core/data/periods/label";
import { countingOf } from "../../core/data/periods/serial";
import { isMonotone, parsePeriods } from "../../core/data/periods/timeline";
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

/** Whether these cells run through calendar periods, or count up by one. */
export function runsThroughPeriods(cells: readonly string[]): boolean {
  const labels = cells.slice(0, 200).filter((cell) => kindOf(cell) === "number");
  const parsed =
    labels.length >= 3 && labels.every((label) => /^\d+$/.test(label)) && parsePeriods(labels);
  if (typeof parsed !== "object") return false;
  const { kind, positions } = parsed.timeline;
  if (kind === "numbers")
    return (
      positions.every((n, i) => n === positions[0] + i) ||
      (isMonotone(positions) && !!countingOf(positions, false))
    );
  const steps = labels.slice(1).map((label, i) => Math.abs(Number(label) - Number(labels[i])));
  return isMonotone(positions) && (labels[0].length > 4 || steps.every((step) => step <= 10));
}

/** The column that says which period a row is, as far as a sample shows. */
export interface PeriodColumn {
  index: number;
  kind: "dates" | "numbers";
  /** Further columns of that kind. Where each series has its own, any of them dates a row. */
  others?: number[];
}

export function isDated({ cells }: Row, column: PeriodColumn | null): boolean {
  if (!column) return false;
  const isPeriod = (cell: string | undefined): boolean =>
    !!cell &&
    (column.kind === "dates" ? parseStamp(cell) !== null : !Number.isNaN(parseCounter(cell)));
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
  const holdsDates = (index: number): boolean =>
    rows.filter((row) => isDated(row, { index, kind: "dates" })).length > 0.6 * rows.length;
  const index = [...textColumns.slice(0, 20), 0].find(holdsDates);
  if (index !== undefined)
    return { index, kind: "dates", others: textColumns.filter((j) => j > index && holdsDates(j)) };
  const counts = rows.map(({ cells }) => parseCounter(cells[0]));
  const step = counts[1] - counts[0];
  const isCounting = step !== 0 && counts.every((n, i) => n === counts[0] + i * step);
  return isCounting ? { index: 0, kind: "numbers" } : null;
}
