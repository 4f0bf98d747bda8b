// Reads a table's rows of data, and finds where it ends.

import { range } from "../../core/base/numbers";
import { listed, plural, quoted } from "../../core/base/words";
import { MAX_CELLS } from "../../core/data/panel";
import { parseStamp } from "../../core/data/periods/label";
import { type CellReader, isFailedRequest, kindOf } from "../formats/cells";
import type { PlainRows, Records, Row } from "../formats/records";
import type { Log } from "../log";
import type { Pause } from "../source";
import { Grid } from "./grid";
import type { Head } from "./head";
import { isDated, runsThroughPeriods } from "./kinds";
import { census, extent, hasNumber, isBlank, isComment, namesColumns, textOf } from "./rows";
import { ROW_NUMBER, SUMMARY } from "./vocabulary";

/** After this many rows that are not data, the table is over. */
const MOST_PENDING = 200;
const COMMENT_STARTS = [..."#`/"].map((mark) => mark.charCodeAt(0));

/** The moments at which a table that is too large can be refused. */
export interface Limits {
  /** Before the wanted table's rows are stored. */
  onHead(head: Head): Promise<void> | void;
  /** After each chunk. */
  onGrowth?(grid: Grid): Promise<void>;
}

interface BodySettings extends Limits {
  reader: CellReader;
  pause: Pause;
  /** False for a table that is only passed over: nothing is stored, and nothing in it is an error. */
  isWanted: boolean;
}

/** From the length of the sample's rows, with a quarter to spare. */
function expectedRows({ body, names }: Head, fileBytes: number): number {
  const rowBytes = (body[body.length - 1].offset - body[0].offset) / Math.max(1, body.length - 1);
  const rows = fileBytes / Math.max(rowBytes, names.length);
  return 1.25 * Math.min(rows, MAX_CELLS / names.length) + 8;
}

const holdsOnlyItsDate = ({ cells }: Row): boolean =>
  cells.every(
    (cell, j) => cell === "" || ((j === 0 || kindOf(cell) === "text") && parseStamp(cell)),
  );

const holdsOnlyAFailure = (row: Row): boolean => row.cells.some(isFailedRequest) && !hasNumber(row);

export class Body {
  private readonly grid: Grid;
  /** Rows since the last row of data. What follows shows whether they are notes or a new table. */
  private pending: Row[] = [];
  private isAfterGap = false;
  private readonly skipped: Row[] = [];
  /** Rows that end after their date, as the ECB writes holidays. */
  private readonly bare: Row[] = [];
  private readonly plain: PlainRows | null;
  /** A few columns of values, enough to tell data from prose. */
  private readonly probes: number[];
  private readonly leastFields: number;
  /** Whether the periods are only row numbers, which a program gives to the notes below a table too. */
  private readonly isNumbered: boolean;

  constructor(
    private readonly cursor: Records,
    private readonly head: Head,
    private readonly settings: BodySettings,
  ) {
    const rows = settings.isWanted ? expectedRows(head, cursor.size) : 0;
    this.grid = new Grid(head, rows, settings.pause);
    this.probes = head.numberColumns.filter((j) => j !== head.period?.index);
    this.isNumbered =
      head.period?.kind === "numbers" && ROW_NUMBER.test(head.names[head.period.index]);
    const fullRow = head.body.find((row) => extent(row) === head.names.length) ?? head.body[0];
    this.leastFields = head.header ? head.names.findLastIndex(Boolean) + 1 : extent(fullRow);
    this.plain = cursor.plainRows(head.isText, settings.reader.decimal);
  }

  /** Leaves the cursor on the first row after the table. */
  async read(): Promise<Grid> {
    const { cursor } = this;
    while (!cursor.isAtEnd) {
      if (this.pending.length === 0 && !this.isAfterGap) this.readPlainRows();
      const row = cursor.takeRow();
      if (!row && !cursor.isLastChunk) {
        await this.settings.onGrowth?.(this.grid);
        await cursor.fill();
      } else if (!row || !this.take(row) || this.pending.length > MOST_PENDING) break;
    }
    return this.finish();
  }

  private readPlainRows(): void {
    const { grid, plain, settings } = this;
    while (plain?.peek() && this.isPlainData(plain)) {
      const line = plain.take();
      if (!line) return;
      if (settings.isWanted) grid.addPlain(plain, line);
    }
  }

  /** Comments, totals and rows without a period need the closer look of the slow path. */
  private isPlainData({ cells, labels }: PlainRows): boolean {
    const { period, isText } = this.head;
    if (isText[0] && COMMENT_STARTS.includes(labels[0].charCodeAt(0))) return false;
    if (!period) return true;
    if (this.isNumbered && this.probes.every((j) => Number.isNaN(cells[j]))) return false;
    if (!isText[period.index]) return !Number.isNaN(cells[period.index]);
    const label = labels[period.index];
    const first = label.charCodeAt(0);
    return (first >= 48 && first <= 57) || (/\d/.test(label) && !SUMMARY.test(label));
  }

  /** False if the row belongs to the next table. */
  private take(row: Row): boolean {
    if (isBlank(row)) {
      this.isAfterGap = true;
      return true;
    }
    const { head } = this;
    const isAfterBreak = this.isAfterGap || this.pending.length > 0;
    const dated = isDated(row, head.period);
    const fits = this.fits(row);
    const isNote = this.isNumbered && dated && census(row, this.probes).numbers === 0;
    const isNextTable = !isNote && isAfterBreak && this.opensTable(row, dated);
    const isHeaderAgain = !dated && head.header && textOf(row) === textOf(head.header);
    if (isNote || isNextTable || (isHeaderAgain && isAfterBreak)) this.hold(row);
    else if (isHeaderAgain || (!dated && (this.isSummary(row) || holdsOnlyAFailure(row))))
      this.skipped.push(row);
    else if (!(dated || this.isUndatedData(row, fits, isAfterBreak))) this.hold(row);
    else if (fits) this.accept(row);
    else if (dated && holdsOnlyItsDate(row)) this.bare.push(row);
    else if (isAfterBreak && !dated) this.hold(row);
    else if (this.settings.isWanted) throw this.miscounted(row);
    return !isNextTable;
  }

  private fits(row: Row): boolean {
    return row.cells.length >= this.leastFields && extent(row) <= this.grid.width;
  }

  private opensTable(row: Row, dated: boolean): boolean {
    if (!dated && runsThroughPeriods(row.cells)) return true;
    const numbers = range(row.cells.length).filter((j) => kindOf(row.cells[j]) === "number");
    const isHeader = (held: Row): boolean =>
      !isComment(held) &&
      (this.isAfterGap || !hasNumber(held)) &&
      held.cells.length >= Math.max(3, extent(row) - 1) &&
      namesColumns(held, numbers);
    return this.pending.some(isHeader);
  }

  private isSummary(row: Row): boolean {
    const { period, isText } = this.head;
    // Without periods, "Total" among other names may be a series.
    const isMarked = (cell: string, j: number): boolean =>
      SUMMARY.test(cell) && (period !== null || (j === 0 && !isText[0]));
    return row.cells.slice(0, 8).some(isMarked) && hasNumber(row);
  }

  private isUndatedData(row: Row, fits: boolean, isAfterBreak: boolean): boolean {
    if (isComment(row)) return false;
    const { numbers, words } = census(row, this.probes);
    if (this.head.period)
      return !isAfterBreak && numbers >= Math.max(fits ? 1 : 2, this.probes.length / 2);
    if (numbers > 0) return fits || (numbers >= words && numbers > 1);
    return fits && words === 0 && (!isAfterBreak || extent(row) > 1);
  }

  private hold(row: Row): void {
    this.pending.push(row);
    this.cursor.anchor = this.pending[0];
  }

  private accept(row: Row): void {
    const { isWanted, reader } = this.settings;
    for (const held of isWanted ? this.pending : []) {
      if (!hasNumber(held)) this.skipped.push(held);
      else if (this.fits(held)) this.grid.add(held, reader);
      else throw this.miscounted(held);
    }
    this.pending = [];
    this.isAfterGap = false;
    this.cursor.anchor = null;
    if (isWanted) this.grid.add(row, reader);
  }

  private miscounted(row: Row): Error {
    const { head, grid } = this;
    const expected = `${head.header ? "the header has" : "the other rows have"} ${grid.width - head.shift}`;
    const remedy =
      row.cells.length < grid.width
        ? "Add the missing delimiters, or get the whole file if it was cut short."
        : "Remove the extra cells, and put quotes around any that contain the delimiter, as a decimal comma may.";
    return this.cursor.log.errorAt(
      { line: row.line, field: Math.min(row.cells.length, grid.width + 1) },
      `it has ${plural(row.cells.length, "field")} where ${expected}, so its cells may have shifted. ${remedy}`,
    );
  }

  private finish(): Grid {
    if (this.pending.length) this.cursor.rewind(this.pending[0]);
    const { grid, bare, skipped } = this;
    const { log } = this.cursor;
    if (!this.settings.isWanted) return grid;
    // Alone and last, such a row is more likely to be where a download broke off.
    if (bare.length === 1 && grid.rows > 0 && bare[0].line > grid.lineOf(grid.rows - 1))
      throw this.miscounted(bare[0]);
    noteRows(`${plural(bare.length, "row")} with nothing but a date`, bare, log);
    warnOfSkipped(skipped, log);
    return grid;
  }
}

function passedOver(what: string, rows: readonly Row[], log: Log): string {
  const shown = rows
    .slice(0, 4)
    .map((row) => `${log.line(row.line)} (${quoted(textOf(row).slice(0, 40))})`);
  if (rows.length > 4) shown.push(`${rows.length - 4} more`);
  return `Passed over ${what}: ${listed(shown)}.`;
}

export function noteRows(what: string, rows: readonly Row[], log: Log): void {
  if (rows.length) log.note(passedOver(what, rows, log));
}

export function warnOfSkipped(rows: readonly Row[], log: Log): void {
  const what = `${plural(rows.length, "row")} not taken for data`;
  if (rows.length) log.warn("skipped-rows", passedOver(what, rows, log));
}
