import { powerOfTen } from "../core/base/numbers";
import { percent } from "../core/base/words";

/** A number as shown, with its full value for CSV. */
export interface Figure {
  value: number | null;
  text: string;
  /** The best of its column, or the row that was chosen. */
  marked?: boolean;
  /** The decimals asked for, where its column may choose exponents instead. */
  digits?: number;
  /** On the page it has a ground as strong as it is large. */
  isShaded?: boolean;
}

export type Cell = string | Figure;

/** One table, for every format and for the page. Each row's first cell is its heading. */
export interface Table {
  id: string;
  title: string;
  columns: string[];
  rows: Cell[][];
  note?: string;
  /** The first of the rows that describe the columns. A rule sets them off. */
  foot?: number;
  /** Its note says what its figures are of, so a paper's does not describe the counted panel. */
  hasOwnSample?: boolean;
  /** Its rows mean something only in this order, so it cannot be sorted. */
  isOrdered?: boolean;
  /** Left out of whole reports, for its length or its interest; it can be asked for by id. */
  optional?: boolean;
  /** Where the page has it: open unless it is optional, if this is not given. */
  place?: "open" | "folded" | "none";
  /** The same figures with a row for each, where that suits CSV better. */
  flat?: Pick<Table, "columns" | "rows">;
}

export const placeOf = ({ place, optional }: Pick<Table, "place" | "optional">): Table["place"] =>
  place ?? (optional ? "none" : "open");

export const textOf = (cell: Cell): string => (typeof cell === "string" ? cell : cell.text);

export const isMarked = (cell: Cell): boolean => typeof cell !== "string" && cell.marked === true;

export function isNumeric(table: Table, column: number): boolean {
  return table.rows.some((row) => typeof row[column] !== "string");
}

/** Whether numbers up to this size would be unreadable with so many decimals. */
function needsExponent(largest: number, digits: number): boolean {
  return digits > 0 && (largest >= 1e7 || (largest > 0 && largest < powerOfTen(1 - digits)));
}

function written(value: number, digits: number, hasExponent: boolean): string {
  return hasExponent ? value.toExponential(2) : value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
}

export function fixed(value: number | null | undefined, digits: number, marked = false): Figure {
  if (value === null || value === undefined) return { value: null, text: "–" };
  const text = written(value, digits, needsExponent(Math.abs(value), digits));
  return { value, text, marked, digits };
}

/** The table with one format in each column: all decimals, or all exponents. */
export function evened<T extends Table>(table: T): T {
  const formats = table.columns.map((_, j) => {
    const figures = table.rows
      .map((row) => row[j])
      .filter((cell): cell is Figure => typeof cell !== "string" && Boolean(cell.digits));
    const sizes = figures.map(({ value }) => Math.abs(value ?? 0));
    const digits = figures.reduce((most, figure) => Math.max(most, figure.digits ?? 0), 0);
    const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
    return { digits, hasExponent: needsExponent(largest, digits) };
  });
  const rows = table.rows.map((row) =>
    row.map((cell, j) =>
      typeof cell === "string" || !cell.digits || cell.value === null
        ? cell
        : { ...cell, text: written(cell.value, formats[j].digits, formats[j].hasExponent) },
    ),
  );
  return { ...table, rows };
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

/** For figures of a known size, such as an R², where a small one should read as 0.00. */
export const decimals = (value: number, digits: number, marked = false): Figure => ({
  value,
  text: (+value.toFixed(digits) || 0).toFixed(digits),
  marked,
});

export const pFigure = (value: number | null = null): Figure =>
  value === null ? whole(null) : { value, text: value < 0.001 ? "<0.001" : value.toFixed(3) };

export const pInWords = (p: number): string => (p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`);
