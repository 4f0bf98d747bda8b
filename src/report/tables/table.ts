import { percent } from "../../core/base/words";

/** A number as shown, with its full value for CSV. */
export interface Figure {
  value: number | null;
  text: string;
  /** The best of its column, or the row that was chosen. */
  marked?: boolean;
}

export type Cell = string | Figure;

/** One table, for every format and for the page. Each row's first cell is its heading. */
export interface Table {
  id: string;
  title: string;
  columns: string[];
  rows: Cell[][];
  note?: string;
  /** Left out of whole reports, for its length or its interest; it can be asked for by id. */
  optional?: boolean;
}

export const textOf = (cell: Cell): string => (typeof cell === "string" ? cell : cell.text);

export const isMarked = (cell: Cell): boolean => typeof cell !== "string" && cell.marked === true;

export function isNumeric(table: Table, column: number): boolean {
  return table.rows.some((row) => typeof row[column] !== "string");
}

export function fixed(value: number | null | undefined, digits: number, marked = false): Figure {
  if (value === null || value === undefined) return { value: null, text: "–" };
  const size = Math.abs(value);
  const isExtreme = digits > 0 && (size >= 1e7 || (size > 0 && size < 10 ** (1 - digits)));
  return { value, text: isExtreme ? value.toExponential(2) : value.toFixed(digits), marked };
}

export const whole = (value: number | null | undefined, marked = false): Figure =>
  fixed(value, 0, marked);

export function share(value: number | undefined, digits = 1, marked = false): Figure {
  return value === undefined ? whole(null) : { value, text: percent(value, digits), marked };
}

/** A count at the limit of its search is only a lower bound. */
export function count(estimate: { k: number | null; atLimit?: boolean } | undefined): Figure {
  const figure = whole(estimate?.k);
  return estimate?.atLimit ? { ...figure, text: `≥ ${figure.text}` } : figure;
}
