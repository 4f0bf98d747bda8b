// A sheet's filled cells, packed, whichever kind of workbook they come from.

import { InputError } from "../../../core/base/errors";
import { plural, quoted } from "../../../core/base/words";
import { warning } from "../../../core/data/warning";
import { cellName } from "../../log";
import type { BookEntry, Stored } from "../content";
import { damaged } from "../faults";

/** Lower than a panel's limit, since a sheet is held twice. It counts rows in use times columns. */
export const MAX_SHEET_CELLS = 20_000_000;
export const SHEET_LIMIT = "20 million cells for a workbook";
export const MOST_SHEETS = 2000;
export const MOST_COLUMNS = 2 ** 14;
/** Added to a cell's column if its value is an index into the texts. */
const IS_TEXT = 0x8000;
/** Room grows eightfold, and its last step lands on the limit. */
const GROWTH = 8;

/** Plain data, which can pass between processes. Each run of empty rows stands as one row. */
export class Sheet {
  width = 0;
  /** Each row's number, and where its cells start. */
  lines: number[] = [];
  starts: number[] = [];
  count = 0;
  columns = new Uint16Array(Math.ceil(MAX_SHEET_CELLS / GROWTH ** 5));
  values = new Float64Array(this.columns.length);
  texts: string[] = [];
  /** The column, first line and last line of each cell that is merged downwards. */
  merges: [number, number, number][] = [];
  /** Formulas that were saved without their values. */
  uncalculated = { count: 0, first: "" };

  constructor(
    readonly title: string,
    readonly isHidden: boolean,
    /** What the workbook counts its dates from. */
    readonly epoch?: number,
  ) {}
}

export class SheetBuilder {
  private readonly codes = new Map<string, number>();
  private line = 0;

  constructor(
    private readonly file: string,
    readonly sheet: Sheet,
    /** The cells that the workbook's other sheets in memory have. */
    private readonly taken = 0,
  ) {}

  /** Cells come row by row. Lines count from 1, and columns from 0. */
  add(line: number, column: number, cell: number | string): void {
    const { sheet } = this;
    const content = typeof cell === "string" ? cell.trim() : Number.isFinite(cell) ? cell : "#NUM!";
    if (content === "") return;
    if (!(line >= Math.max(1, this.line) && column < MOST_COLUMNS))
      throw damaged(this.file, "workbook", `the cells of ${quoted(sheet.title)} are out of place`);
    if (line > this.line + 1 && this.line) this.startRow(this.line + 1);
    if (line > this.line) this.startRow(line);
    sheet.width = Math.max(sheet.width, column + 1);
    if (Math.max(this.taken + sheet.count + 1, sheet.lines.length * sheet.width) > MAX_SHEET_CELLS)
      throw this.tooLarge();
    if (sheet.count === sheet.values.length) this.grow();
    sheet.columns[sheet.count] = typeof content === "string" ? column + IS_TEXT : column;
    sheet.values[sheet.count++] = typeof content === "string" ? this.codeOf(content) : content;
  }

  addUncalculated(line: number, column: number): void {
    this.sheet.uncalculated.first ||= cellName({ line, field: column + 1 });
    this.sheet.uncalculated.count++;
  }

  /** Empties the cells at these places, in the order of their adding, which hold no real result. */
  uncalculate(cells: readonly number[]): void {
    const { values, columns, starts, lines } = this.sheet;
    let row = 0;
    for (const cell of cells) {
      while (starts[row + 1] <= cell) row++;
      values[cell] = NaN;
      this.addUncalculated(lines[row], columns[cell]);
    }
  }

  /** Only a merge down one column repeats its cell. The header's rules see to those across. */
  merge(left: number, top: number, right: number, bottom: number): void {
    if (left === right && bottom > top) this.sheet.merges.push([left, top, bottom]);
  }

  private startRow(line: number): void {
    this.line = line;
    this.sheet.lines.push(line);
    this.sheet.starts.push(this.sheet.count);
  }

  private codeOf(text: string): number {
    const code = this.codes.get(text) ?? this.sheet.texts.push(text) - 1;
    if (this.codes.size < 2 ** 20) this.codes.set(text, code);
    return code;
  }

  private grow(): void {
    const { sheet } = this;
    const { columns, values } = sheet;
    sheet.columns = new Uint16Array(GROWTH * sheet.count);
    sheet.values = new Float64Array(GROWTH * sheet.count);
    sheet.columns.set(columns);
    sheet.values.set(values);
  }

  private tooLarge(): InputError {
    const corner = cellName({ line: this.line, field: this.sheet.width });
    return new InputError(
      `${nameOf(this.file, this.sheet)}: its cells reach ${corner}, past the limit of ${SHEET_LIMIT}. ` +
        "Delete any stray cells, or save the table as CSV.",
    );
  }
}

const nameOf = (file: string, { title }: Sheet): string => `${file}, sheet ${quoted(title)}`;

/** A cover or a page of notes. */
function lacksNumbers({ columns, count, texts }: Sheet): boolean {
  if (count >= 10_000) return false;
  const numerals = texts.filter((text) => /^[-+]?[\d.,]+$/.test(text)).length;
  return numerals + columns.subarray(0, count).filter((column) => column < IS_TEXT).length < 6;
}

export function asBookEntry(file: string, sheet: Sheet): BookEntry {
  const isCover = lacksNumbers(sheet);
  const [{ title }, isHidden] = [sheet, sheet.isHidden && !isCover];
  return { title, isAside: isHidden || isCover, isHidden, open: () => contentOf(file, sheet) };
}

export function contentOf(file: string, sheet: Sheet): Stored {
  const {
    width,
    lines,
    starts,
    count,
    columns,
    values,
    texts: strings,
    uncalculated,
    epoch,
  } = sheet;
  const name = nameOf(file, sheet);
  const formulas = `${plural(uncalculated.count, "formula")}, first in ${uncalculated.first}, ${uncalculated.count > 1 ? "were" : "was"} saved without a value`;
  const recalculate = "Open the workbook in a spreadsheet and save it again.";
  const filled = uncalculated.count
    ? values.subarray(0, count).reduce((n, value) => n + +!Number.isNaN(value), 0)
    : count;
  if (uncalculated.count > filled) throw new InputError(`${name}: ${formulas}. ${recalculate}`);
  const repeated = repeatedCells(sheet);
  const put = (cell: number, numbers: Float64Array, texts: string[]): void => {
    if (columns[cell] < IS_TEXT) numbers[columns[cell]] = values[cell];
    else texts[columns[cell] - IS_TEXT] = strings[values[cell]];
  };
  const read = (row: number, numbers: Float64Array, texts: string[]): void => {
    numbers.fill(NaN);
    texts.fill("");
    for (let cell = starts[row], end = starts[row + 1] ?? count; cell < end; cell++)
      put(cell, numbers, texts);
    for (const cell of repeated.get(row) ?? []) put(cell, numbers, texts);
  };
  const lost = `${formulas}, and read as empty. ${recalculate}`;
  const warnings = uncalculated.count ? [warning("uncalculated-formulas", lost)] : [];
  const cells = { height: lines.length, width, lineOf: (row: number) => lines[row], read };
  return { kind: "stored", name, addressing: "cells", cells, declared: { epoch }, warnings };
}

/** Years and numbered ids stand in the first columns. A merged number further right is a value. */
const LABEL_COLUMNS = 3;

/**
 * By row, the labels that a merged cell above lends it. pandas writes a panel's index so.
 *
 *     Chile | 1990 | 3.7
 *           | 1991 | 7.9
 */
function repeatedCells(sheet: Sheet): Map<number, number[]> {
  const { merges, lines, starts, columns, values, count } = sheet;
  const repeated = new Map<number, number[]>();
  const rowOf = new Map(merges.length ? lines.map((line, row) => [line, row]) : []);
  const end = (row: number): number => starts[row + 1] ?? count;
  const cellAt = (row: number, column: number): number => {
    for (let cell = starts[row]; cell < end(row) && columns[cell] % IS_TEXT <= column; cell++)
      if (columns[cell] % IS_TEXT === column) return cell;
    return -1;
  };
  /** By column, so that merges which overlap cost no more than those which do not. */
  const doneTo = new Map<number, number>();
  for (const [column, top, bottom] of merges.toSorted((a, b) => a[1] - b[1])) {
    const first = rowOf.get(top);
    if (first === undefined || top <= (doneTo.get(column) ?? 0)) continue;
    const cell = cellAt(first, column);
    if (!(columns[cell] >= IS_TEXT || (column < LABEL_COLUMNS && Number.isInteger(values[cell]))))
      continue;
    // pandas gives an OpenDocument's merges too many rows, so a filled cell ends the one above it.
    for (let row = first + 1; lines[row] <= bottom && cellAt(row, column) < 0; row++) {
      if (end(row) > starts[row]) repeated.set(row, [...(repeated.get(row) ?? []), cell]);
      doneTo.set(column, lines[row]);
    }
  }
  return repeated;
}
