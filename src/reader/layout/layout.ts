// What the three layouts take and give.

import type { Place } from "../../core/base/errors";
import type { DateOrder, Layout } from "../../core/data/options/reading";
import type { ReadOptions } from "../../core/data/options/types";
import type { Headings } from "../../core/data/periods/headings";
import type { Timeline } from "../../core/data/time";
import type { Log } from "../log";
import type { Grid } from "../table/grid";
import type { LayoutEvidence, PeriodForm } from "./evidence";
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

/** What each column is for. */
export interface Roles {
  layout: Layout;
  /** Null unless columns hold the periods; and the same for the series' names. */
  time: Keys | null;
  id: Keys | null;
  /** In a long table, every column that may yet be the value. */
  values: number[];
  /** Of a long table: those, and any others that the user could choose. */
  variables?: number[];
  /** Whether the one column of ids is known to pool no measures. */
  isSettled?: boolean;
  /** Of a wide table: by column of values, its own column of dates. */
  calendars?: Map<number, number> | null;
  /** Whether the other columns of numbers are fields that were not chosen. */
  hasOtherFields?: boolean;
  /** From the columns that turned out to hold numbers. */
  assemble(columns: number[]): Promise<Assembled>;
}

/** One way to read a table. */
export interface Candidate extends Pick<Roles, "layout" | "time"> {
  evidence(): LayoutEvidence;
  /** The rest of its roles. */
  roles(): Promise<OwnRoles>;
}

export type OwnRoles = Partial<Roles> & Pick<Roles, "values" | "assemble">;

export interface TimeColumns {
  columns: number[];
  form: PeriodForm;
  /** False for a row number or plain labels, which only stand in for periods. */
  isMeant: boolean;
}

/** What every reading starts from. */
export interface Clues {
  givenId: number[] | null;
  headings: Headings | null;
  times: TimeColumns[];
}

/** A wide or a long reading takes one of those times, or none. */
export interface TimedClues extends Clues {
  when: TimeColumns | null;
  time: Keys | null;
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

/** Where a series' cell of a period stands, if the file has one. */
export type Locate = (series: number, period: number) => Place | null;

export interface Filled {
  values: Float64Array;
  order: Order;
  locate: Locate;
}

export interface Assembled extends Filled {
  series: string[];
  /** "" for a series that has none. */
  descriptions: string[];
  codes?: number[];
  /** Where each series is named. */
  places: Place[];
  /** The columns that the values came from. */
  columns: number[];
}
