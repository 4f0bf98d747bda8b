// What a format makes of a file.

import type { ReadOptions } from "../../core/data/options/types";
import type { Warning } from "../../core/data/warning";
import type { Addressing } from "../log";
import type { ByteSource, Pause } from "../source";

export type Content = Text | Stored | Book;

/** Delimited text, still to be split. */
export interface Text {
  kind: "text";
  source: ByteSource;
}

/** A sheet or a data set, whose cells are numbers or text already. */
export interface Stored {
  kind: "stored";
  /** As a message names it. */
  name: string;
  addressing: Addressing;
  cells: Cells;
  declared: Declared;
  /** Of what the format had to interpret. */
  warnings?: Warning[];
}

/** What a file says of its table beside the cells. The layout guesses only the rest. */
export interface Declared {
  /** A data set lists its columns, and its first row has their names. A sheet does not. */
  columns?: Column[];
  /** The names of the columns that hold the ids and the periods. */
  id?: string;
  time?: string;
  /** What the program that saved the file counts its dates from, in milliseconds since 1970. */
  epoch?: number;
}

export interface Column {
  /** A float has 4 bytes, and so about 7 digits. Periods and times of day come as their labels. */
  type?: "period" | "float";
  description?: string;
  /** What its numbers stand for, if they are codes. */
  labels?: ReadonlyMap<number, string>;
}

export interface Cells {
  height: number;
  width: number;
  lineOf(row: number): number;
  /** Gives each column a number or NaN, and trimmed text or "". No cell has both. */
  read(row: number, numbers: Float64Array, texts: string[]): void;
}

/** A workbook's sheets, or an archive's files. */
export interface Book {
  kind: "book";
  parts: BookEntry[];
}

export interface BookEntry {
  title: string;
  /** Hidden, or plainly not data. It is read only by choice, or for want of another. */
  isAside: boolean;
  isHidden?: boolean;
  open(): Promise<Content> | Content;
}

export interface Settings {
  options: ReadOptions;
  pause: Pause;
}

export interface Opening extends Settings {
  /** Opens a file that was inside this one. */
  openInner(source: ByteSource): Promise<Content>;
}
