// What a row looks like, before the table around it is known.

import { type Kind, kindOf } from "../formats/cells";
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

export const kindAt = ({ cells }: Row, column: number): Kind => kindOf(cells[column] ?? "");

/** How many of the given columns hold numbers, and how many hold other text. */
export function census(row: Row, columns: readonly number[]): { numbers: number; words: number } {
  const kinds = columns.map((column) => kindAt(row, column));
  const count = (wanted: Kind): number => kinds.filter((kind) => kind === wanted).length;
  return { numbers: count("number"), words: count("text") };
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
