// Walks through a file's tables, and stores the one that is wanted.

import { remedy, say, type Wording } from "../../core/base/message";
import { capitalised, quoted } from "../../core/base/words";
import { CellReader } from "../formats/cells";
import { NoTable } from "../formats/faults";
import { nextRow, type Records, type Row } from "../formats/records";
import type { Log } from "../log";
import type { Pause } from "../source";
import { Body, type Limits, noteRows, warnOfSkipped } from "./body";
import { type DecimalGuess, guessDecimal, requireDecimal } from "./decimal";
import type { Grid } from "./grid";
import { describeHead, type Head, type HeadOptions } from "./head";
import { findRun, RUN_ROWS, type Start } from "./header";
import { hasNumber, isBlank, textOf } from "./rows";

export interface Table extends Pick<Records, "log" | "delimiter" | "encoding"> {
  grid: Grid;
  reader: CellReader;
  decimal: DecimalGuess;
  titles: string[];
  /** The text above and below the table. */
  prose: string[];
}

export interface TableSettings extends Limits {
  options: HeadOptions;
  /** Which table, from 1. */
  wanted: number;
  pause: Pause;
}

/** The file has only these tables. */
export class NoSuchTable extends Error {
  constructor(readonly titles: string[]) {
    super();
  }
}

const SAMPLE_ROWS = 100;
const SAMPLE_BYTES = 2 ** 16;
const MOST_SAMPLE_ROWS = 50_000;
const MOST_SAMPLE_BYTES = 2 ** 24;
const MOST_TABLES = 500;

export async function readTable(cursor: Records, settings: TableSettings): Promise<Table> {
  const { options, wanted } = settings;
  const { log, delimiter, encoding } = cursor;
  const titles: string[] = [];
  const prose: Row[] = [];
  let table: Pick<Table, "grid" | "reader" | "decimal"> | undefined;
  while (titles.length < Math.max(wanted, MOST_TABLES)) {
    const start = await sample(cursor, titles.length === 0);
    const { rows } = start;
    const head = start.run < 0 ? null : describeHead(start, options);
    if (!head?.body.length) {
      const rest = rows.filter((row) => !isBlank(row));
      if (titles.length === 0)
        throw new NoTable(say`${log.name}: ${whyNoTable(rest, delimiter, log)}`);
      reportFooter(rest, cursor.isAtEnd, log);
      prose.push(...rest.slice(0, 100));
      break;
    }
    const isWanted = titles.push(head.title || `Table ${titles.length + 1}`) === wanted;
    if (isWanted || titles.length === 1) prose.push(...head.preamble.slice(0, 100));
    const decimal = guessDecimal(head, delimiter, options.decimal);
    if (isWanted) {
      await settings.onHead(head);
      reportHead(head, log);
    }
    const reader = new CellReader(decimal.decimal, options.na ?? []);
    cursor.rewind(head.body[0]);
    cursor.anchor = null;
    const grid = await new Body(cursor, head, { ...settings, reader, isWanted }).read();
    if (isWanted) table = { grid, reader, decimal };
    if (cursor.mark.offset <= rows[0].offset) break;
  }
  if (!table) throw new NoSuchTable(titles);
  requireDecimal(table.decimal, table.grid, delimiter, log);
  return { ...table, log, delimiter, encoding, titles, prose: prose.map(textOf) };
}

/** Reads rows until they hold the start of a table and enough of its body. */
async function sample(cursor: Records, isFirst: boolean): Promise<Start> {
  const start = cursor.mark;
  cursor.anchor = start;
  const rows: Row[] = [];
  for (let goal = 9; ; goal *= 2) {
    while (rows.length < goal) {
      const row = await nextRow(cursor);
      if (!row) break;
      rows.push(row);
    }
    const run = findRun(rows, RUN_ROWS, 3);
    const bytes = cursor.mark.offset - start.offset;
    const isEnough = run >= 0 && rows.length - run >= (bytes < SAMPLE_BYTES ? SAMPLE_ROWS : 8);
    if (!isEnough && rows.length === goal && goal < MOST_SAMPLE_ROWS && bytes < MOST_SAMPLE_BYTES)
      continue;
    // A file's only table may be too small to use, which is worth saying in its own words.
    return { rows, run: run < 0 && isFirst ? findRun(rows, 1, 2) : run };
  }
}

const DELIMITER = remedy("delimiter", "the Delimiter field");

function whyNoTable(rows: Row[], delimiter: string, log: Log): Wording {
  if (rows.length === 0)
    return `the ${log.addressing === "cells" ? "sheet" : "file"} is empty. Export or download it again.`;
  if (delimiter === "")
    return `found no rows of numbers; it starts with ${quoted(textOf(rows[0]))}. A table needs a column of values.`;
  const first = `line ${rows[0].line} is ${quoted(rows[0].cells.join(delimiter))}`;
  return rows.every(({ cells }) => cells.length === 1)
    ? say`found only one column, with no comma, semicolon, tab or pipe between fields; ${first}. Name the delimiter with ${DELIMITER}, or save the table as CSV.`
    : say`found no rows of numbers; ${first}. The file needs a table with a column of values: check that it is complete, or name its delimiter with ${DELIMITER}.`;
}

function reportHead(head: Head, log: Log): void {
  const { preamble, header, described, codes, passedOver, shift } = head;
  const hasFractions = ({ cells }: Row): boolean =>
    cells.length > 2 && cells.filter((cell) => /^-?\d+[.,]\d+$/.test(cell)).length > 1;
  if (preamble.some(hasFractions)) warnOfSkipped(preamble, log);
  else noteRows("the text above the table", preamble, log);
  if (!header) log.note("The table has no header, so columns are named by their number.");
  if (shift) log.note("The header is one name short, so the first column was taken for row names.");
  const holds = (row: Row, what: string): void =>
    log.note(`${capitalised(log.line(row.line))} holds ${what}.`);
  if (described) holds(described, "the series' descriptions");
  if (codes) holds(codes, "transformation codes");
  noteRows("further header rows", passedOver, log);
}

function reportFooter(rows: Row[], isAtEnd: boolean, log: Log): void {
  if (rows.length === 0) return;
  if (!isAtEnd)
    log.warn(
      "skipped-rows",
      `Found no more tables after ${log.line(rows[0].line)}, and stopped looking at ${log.line(rows[rows.length - 1].line)}.`,
    );
  else if (rows.some(hasNumber)) warnOfSkipped(rows, log);
  else noteRows("the text below the table", rows, log);
}
