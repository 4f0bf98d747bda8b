// Where a table's numbers start, and which rows above them are its header.

import type { ReadOptions } from "../../core/data/options/types";
import { kindOf } from "../formats/cells";
import type { Row } from "../formats/records";
import { isDated, runsThroughPeriods, type Shape } from "./kinds";
import { census, extent, hasNumber, isBlank, isComment, kindAt, namesColumns } from "./rows";
import { CODES } from "./vocabulary";

/** A table's first rows, and the index of the one at which its numbers start. */
export type Start = { rows: readonly Row[]; run: number };

export const RUN_ROWS = 3;

/** The index of the first of `length` rows running that hold numbers and span `width` cells. */
export function findRun(rows: readonly Row[], length: number, width: number): number {
  let start = -1;
  let found = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (isBlank(row)) continue;
    if (extent(row) >= width && hasNumber(row)) {
      if (found++ === 0) start = i;
      if (found === length) return start;
    } else if (row.cells.length !== rows[start]?.cells.length || wordsOverNumbers(row, rows[start]))
      found = 0;
  }
  return -1;
}

const wordsOverNumbers = ({ cells }: Row, numeric: Row): boolean =>
  cells.some((cell, j) => kindOf(cell) === "text" && kindAt(numeric, j) === "number");

/** The rows with numbers from the run on, up to the first break. Its first row may be a header. */
export function bodySample({ rows, run }: Start): Row[] {
  const sample: Row[] = [];
  for (const row of rows.slice(run)) {
    if (extent(row) >= 2 && hasNumber(row)) sample.push(row);
    else if (sample.length >= RUN_ROWS && extent(row) < 2) break;
  }
  return sample.length > 1 ? sample.slice(1) : sample;
}

/** The header is the rows from `top` up to `end`. Without one, both are the first row of data. */
export function findHeader(start: Start, shape: Shape, given: ReadOptions["header"]) {
  const last = given === "no" ? -1 : lastHeaderRow(start, shape, given === "yes");
  if (last >= 0) return { top: firstHeaderRow(start.rows, last, shape), end: last + 1 };
  const top = firstDataRow(start, shape);
  return { top, end: top };
}

/** -1 if there is none. The rules stand in the order in which they are tried. */
function lastHeaderRow({ rows, run }: Start, shape: Shape, isPromised: boolean): number {
  const { numeric, period } = shape;
  const first = rows[run];
  const isData = isDated(first, period);
  const arePeriods = !isData && runsThroughPeriods(first.cells);
  const above = rows
    .slice(0, run)
    .findLastIndex((row) => !isDated(row, period) && namesColumns(row, numeric));
  const namesEveryColumn =
    above >= 0 &&
    new Set(rows[above].cells).size > numeric.length / 2 &&
    extent(rows[above]) >= extent(first) - 1;
  // The first row of numbers runs through periods: `Country,1990,1991,1992`.
  const countsByChance = namesEveryColumn && Number(first.cells.at(-1)) < 1000;
  if (arePeriods && !countsByChance) return run;
  const periods = periodsStandAbove({ rows, run }, shape);
  if (periods >= 0) return periods;
  // The usual header. One with gaps will do if the row below it is plainly not a header, as data are
  // not, nor FRED-MD's second line: `Transform:,5,5,2`.
  const holdsCodes = CODES.test(first.cells[0]) && !arePeriods;
  if (above >= 0 && (namesEveryColumn || !period || isData || holdsCodes)) return above;
  // Series named by numbers, as in `date,10001,10002`: the row has no period where the others do, or
  // has words over numbers.
  return isPromised || (period ? !isData : census(first, numeric).words > 0) ? run : -1;
}

/** The most rows of remarks between a header of periods and its numbers. */
const MOST_BETWEEN = 12;

/**
 * A row of periods with only remarks below it. Otherwise -1.
 *
 *     Name,1990,1991,1992
 *     ,no data for this code,,
 *     Acme,3.7,7.9,11.2
 */
function periodsStandAbove({ rows, run }: Start, { period, numeric }: Shape): number {
  const last = rows
    .slice(0, run)
    .findLastIndex(({ cells }, i) => run - i <= MOST_BETWEEN && runsThroughPeriods(cells));
  if (last < 0 || isDated(rows[last], period)) return -1;
  const areRemarks = rows
    .slice(last + 1, run)
    .every(({ cells }) => new Set(numeric.map((j) => cells[j]).filter(Boolean)).size <= 1);
  const spans = census(rows[last], numeric).numbers > numeric.length / 2;
  return areRemarks && spans ? last : -1;
}

/**
 * A header goes up through the rows of its own width.
 *
 *     ,Output,,Prices,
 *     date,GDP,IP,CPI,PPI
 *
 * A row with only its label filled may stand between two others.
 *
 *     Name,GDP,CPI
 *     Unit,,
 *     Source,BEA,BLS
 */
function firstHeaderRow(rows: readonly Row[], last: number, { numeric }: Shape): number {
  const bottom = rows[last];
  const continues = (row?: Row): boolean =>
    !!row &&
    Math.abs(row.cells.length - bottom.cells.length) <= 1 &&
    !isComment(row) &&
    row.cells.filter((cell) => cell !== "").length > 1;
  const isLabelAlone = (row: Row): boolean =>
    extent(row) === 1 && row.cells.length === bottom.cells.length;
  const isFull = (row: Row): boolean =>
    extent(row) === extent(bottom) && namesColumns(row, numeric);
  const bridges = (i: number): boolean =>
    continues(rows[i - 1]) && isLabelAlone(rows[i]) && isFull(rows[i - 1]);
  let top = last;
  while (continues(rows[top - 1]) || bridges(top - 1)) top--;
  return top;
}

/** Without a header, the table starts with whatever rows above the run look like data. */
function firstDataRow({ rows, run }: Start, { numeric, period }: Shape): number {
  let top = run;
  const isData = (row: Row): boolean =>
    period
      ? isDated(row, period)
      : row.cells.length === rows[run].cells.length &&
        census(row, numeric).words === 0 &&
        hasNumber(row);
  for (let i = run - 1; i >= 0 && (isBlank(rows[i]) || isData(rows[i])); i--)
    if (!isBlank(rows[i])) top = i;
  return top;
}
