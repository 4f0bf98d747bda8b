// What every format hands over: rows of cells, which can be looked at and then read again.
import type { Log } from "../log";
import type { Decimal } from "./cells";

/** A position in the file. */
export interface Mark {
  /** In the units of `Records.size`. */
  offset: number;
  line: number;
}

/** One record, with its cells trimmed. */
export interface Row extends Mark {
  cells: string[];
  /** Where the format stores numbers as such: each cell's, or NaN. They have no decimal mark. */
  numbers?: Float64Array;
}

/** A window on a file's rows. */
export interface Records {
  /** The offset of the end, or an estimate of it. */
  readonly size: number;
  /** "" if the format has none. */
  readonly delimiter: string;
  readonly encoding: string | null;
  readonly log: Log;
  readonly mark: Mark;
  readonly isAtEnd: boolean;
  /** Whether the window reaches the end of the file. */
  readonly isLastChunk: boolean;
  /** Rows from here on are kept, so that `rewind` can go back to them. */
  anchor: Mark | null;
  rewind(to: Mark): void;
  /** Moves the window on, and lets the caller pause. */
  fill(): Promise<void>;
  /** The next row; null if the window ends before it does. */
  takeRow(): Row | null;
  /** A way past `takeRow` for rows that need no interpreting, if the format has one. */
  plainRows(isText: Uint8Array, decimal: Decimal): PlainRows | null;
}

/** The next row; null at the end of the file. */
export async function nextRow(records: Records): Promise<Row | null> {
  for (; !records.isAtEnd; await records.fill()) {
    const row = records.takeRow();
    if (row) return row;
  }
  return null;
}

/** Rows of plain numbers and simple labels, without a string for each number. */
export interface PlainRows {
  /** The row last looked at: its numbers, and its labels by column. */
  readonly cells: Float64Array;
  readonly labels: readonly string[];
  /** Looks at the next row. False if it is not plain, or holds no number. */
  peek(): boolean;
  /** Moves past that row and returns its line; 0 if the window ends before the row does. */
  take(): number;
}
