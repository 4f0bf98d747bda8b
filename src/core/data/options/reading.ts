import type { Spec } from "./spec";

export type Layout = "wide" | "series-in-rows" | "long";

export type Frequency = "daily" | "weekly" | "monthly" | "quarterly" | "half-yearly" | "annual";

export const DATE_ORDERS = ["day-first", "month-first", "year-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const PERIOD_ORDERS = ["sorted", "oldest-first", "newest-first"] as const;
export type PeriodOrder = (typeof PERIOD_ORDERS)[number];

/** How a file is read. Each is guessed unless given. A column is a name, or a number from 1. */
export interface ReadOptions {
  layout?: Layout | null;
  /** The columns that name the series, in a long file or one with series in rows. */
  id?: string[] | null;
  /** The period column; or year and month (and day) columns; or ["none"]. */
  time?: string[] | null;
  /** The value column of a long file; or one of the fields or measures that a file stacks, or "all". */
  value?: string | null;
  /** Which table, sheet or file of an archive: its number from 1, or its name. */
  table?: number | string | null;
  delimiter?: string | null;
  decimal?: "." | "," | null;
  encoding?: string | null;
  header?: "yes" | "no" | null;
  /** Lines to pass over at the top. */
  skip?: number | null;
  dateOrder?: DateOrder | null;
  /** Where the labels leave it in doubt: the file's own order, or that of the dates as they are written. */
  periodOrder?: PeriodOrder | null;
  /** The periods to keep, in a file that mixes frequencies. */
  frequency?: Frequency | null;
  /** Further markers of a missing cell, in place of those that the file declares. */
  na?: string[] | null;
}

/** From the shortest period to the longest. */
export const FREQUENCIES: readonly Frequency[] = [
  "daily",
  "weekly",
  "monthly",
  "quarterly",
  "half-yearly",
  "annual",
];

export const READ_OPTIONS: Record<keyof ReadOptions, Spec> = {
  layout: { kind: "word", words: ["wide", "series-in-rows", "long"], help: "Layout" },
  id: { kind: "list", help: "Columns that name the series" },
  time: { kind: "list", help: "Period column, year and month columns, or none" },
  value: { kind: "text", help: "Value column, or the field or measure to keep" },
  table: { kind: "whole", min: 1, orName: true, help: "Table, sheet or file in an archive" },
  delimiter: { kind: "text", help: "Delimiter: one character, or tab" },
  decimal: { kind: "word", words: [".", ","], help: "Decimal mark" },
  encoding: { kind: "text", help: "Encoding, such as utf-8 or windows-1252" },
  header: { kind: "word", words: ["yes", "no"], help: "Whether the columns have names" },
  skip: { kind: "whole", min: 0, help: "Lines to pass over at the top" },
  dateOrder: { kind: "word", words: DATE_ORDERS, help: "Order in 01/02/24" },
  periodOrder: { kind: "word", words: PERIOD_ORDERS, help: "Order of the periods, if in doubt" },
  frequency: { kind: "word", words: FREQUENCIES, help: "Frequency to keep, of several" },
  na: { kind: "list", help: "Further markers of a missing cell" },
};
