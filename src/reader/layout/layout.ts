// What the three layouts take, give and share.
import type { Place } from "../../core/base/errors";
import { plural, quoted } from "../../core/base/words";
import type { DateOrder, Layout } from "../../core/data/options/reading";
import type { ReadOptions } from "../../core/data/options/types";
import { isTransformCode, MAX_CELLS, tooManyCells } from "../../core/data/panel";
import type { Heading, Headings } from "../../core/data/periods/headings";
import type { Timeline } from "../../core/data/time";
import type { Log } from "../log";
import type { Grid } from "../table/grid";
import type { LayoutEvidence } from "./evidence";
import type { Keys } from "./keys";

export interface Reading {
  grid: Grid;
  options: ReadOptions;
  log: Log;
  /** The markers of missing cells that the user or the file names. */
  markers?: string[];
  /** The measures that the user chose among those stacked in the rows. */
  chosen?: string[];
  /** The panel is to be counted, with no option that leaves out or joins its periods. */
  countsEveryPeriod?: boolean;
  /** The text columns that are to become dummies. */
  texts?: readonly string[];
}

export interface WideExtras {
  /** The series' names by column, where they are not the columns' own. */
  names?: Map<number, string>;
  /** By column of values, its own column of dates. */
  calendars?: Map<number, number>;
}

/** What each column is for. In a long table, `values` holds every column that could be the value. */
export type Roles =
  | ({ layout: "wide"; time: Keys | null; values: number[] } & WideExtras)
  | { layout: "series-in-rows"; id: Keys | null; values: number[]; headings: Heading[] | null }
  /** `variables` are all the columns that could be the value. */
  | {
      layout: "long";
      time: Keys;
      id: Keys;
      values: number[];
      variables: number[];
      hasCopies: boolean;
    };

/** One way to read a table. */
export interface Candidate {
  layout: Layout;
  /** Null unless columns hold the periods. */
  time: Keys | null;
  evidence(): LayoutEvidence;
  roles(): Promise<Roles>;
}

/** What a wide or a long reading starts from. */
export interface Clues {
  time: Keys | null;
  timeEvidence(): Omit<LayoutEvidence, "names">;
  givenId: number[] | null;
  headings: Headings | null;
  /** The columns that could hold values. */
  free: number[];
}

export interface Order {
  /** Oldest first. Two spellings of one period are one entry. */
  periods: string[];
  /** The index in `periods` of each label given; -1 if it is of a frequency that is left out. */
  slots: Int32Array;
  timeline: Timeline | null;
  dateOrder?: DateOrder;
}

export interface Assembled {
  values: Float64Array;
  series: string[];
  /** "" for a series that has none. */
  descriptions: string[];
  order: Order;
  codes: number[] | undefined;
  /** Where each series is named. */
  places: Place[];
  /** Where a series' cell of a period stands, if the file has one. */
  locate(series: number, period: number): Place | null;
  /** The columns that the values came from. */
  columns: number[];
}

export function requireRoom(N: number, T: number, { log }: Reading): void {
  if (N * T > MAX_CELLS)
    throw tooManyCells(log.name, `${plural(N, "series")} by ${plural(T, "period")}`);
}

export function noteRepeatedRows(lines: number[], { log }: Reading): void {
  if (lines.length === 0) return;
  log.note(
    `Passed over ${plural(lines.length, "row")} with the same period and values as an earlier one, the first on ${log.line(lines[0])}.`,
  );
}

/** Made apart from the layouts' functions, so that it does not keep the grid alive. */
export function crossLocator(
  lines: Float64Array,
  columns: number[],
  isSeriesInRows: boolean,
): Assembled["locate"] {
  return (series, period) => ({
    line: lines[isSeriesInRows ? series : period],
    field: columns[isSeriesInRows ? period : series] + 1,
  });
}

export function codeAt(text: string, place: Place, { log }: Reading): number {
  const code = text === "" ? NaN : Number(text.replace(",", "."));
  if (isTransformCode(code)) return code;
  throw log.errorAt(
    place,
    `${quoted(text)} in field ${place.field} is not a transformation code. Use 1 to 7, or 0 to leave the series out.`,
  );
}

/** `lines` has one for each cell, or 0. `columns` has one for each series. */
export function cellLocator(lines: Int32Array, columns: number[]): Assembled["locate"] {
  return (series, period) => {
    const line = lines[period * columns.length + series];
    return line ? { line, field: columns[series] + 1 } : null;
  };
}
