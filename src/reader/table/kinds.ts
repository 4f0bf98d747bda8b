// What a sample of a table's rows shows of its columns: which hold numbers, and which the periods.

import { lowerMedian, range } from "../../core/base/numbers";
import { parseCounter, parseStamp } from "../../core/data/periods/label";
import { areRunning, MONTH_DOT_YEAR } from "../../core/data/periods/numbers";
import { mayBeDate } from "../../core/data/periods/sequence";
import { isInfinite, isTruth, kindOf } from "../formats/cells";
import type { Row } from "../formats/records";
import { kindAt } from "./rows";
import { ID, TIME, UNIX } from "./vocabulary";

export const runsThroughPeriods = (cells: readonly string[]): boolean =>
  areRunning(cells.slice(0, 200).filter((cell) => kindOf(cell) === "number"));

/** The column that says which period a row is, as far as a sample shows. */
export interface PeriodColumn {
  index: number;
  /** Parts are a year and a numbered part of it, such as 2010K1. */
  kind: "dates" | "parts" | "numbers";
  /** Further columns of that kind. Where each series has its own, any of them dates a row. */
  others?: number[];
}

const IS_PERIOD: Record<PeriodColumn["kind"], (cell: string) => boolean> = {
  dates: (cell) => parseStamp(cell) !== null,
  parts: mayBeDate,
  numbers: (cell) => !Number.isNaN(parseCounter(cell)),
};

export function isDated({ cells }: Row, column: PeriodColumn | null): boolean {
  if (!column) return false;
  const isPeriod = (cell: string | undefined): boolean => !!cell && IS_PERIOD[column.kind](cell);
  const own = cells[column.index];
  if (isPeriod(own)) return true;
  return kindOf(own ?? "") === "missing" && !!column.others?.some((j) => isPeriod(cells[j]));
}

function findPeriodColumn(body: readonly Row[], textColumns: number[]): PeriodColumn | null {
  // The last rows of the sample, since those at the top may be codes or units.
  const rows = body.slice(0, 16).slice(-Math.max(2, Math.min(8, body.length - 2)));
  for (const kind of ["dates", "parts"] as const) {
    const holds = (index: number): boolean =>
      rows.filter((row) => isDated(row, { index, kind })).length > 0.6 * rows.length;
    const index = [...textColumns.slice(0, 20), ...(kind === "dates" ? [0] : [])].find(holds);
    if (index !== undefined)
      return { index, kind, others: textColumns.filter((j) => j > index && holds(j)) };
  }
  const counts = rows.map(({ cells }) => parseCounter(cells[0]));
  const step = counts[1] - counts[0];
  const isCounting = step !== 0 && counts.every((n, i) => n === counts[0] + i * step);
  return isCounting ? { index: 0, kind: "numbers" } : null;
}

export interface Shape {
  width: number;
  /** The columns that hold numbers. */
  numeric: number[];
  period: PeriodColumn | null;
}

export function shapeOf(sample: readonly Row[], markers: readonly string[]) {
  const width = lowerMedian(sample.map(({ cells }) => cells.length));
  const wordy = range(width).map((j) => isTextColumn(sample, j, markers));
  const texts = range(width).filter((j) => wordy[j]);
  const numeric = range(width).filter((j) => !wordy[j]);
  return { width, wordy, numeric, period: findPeriodColumn(sample, texts) };
}

/**
 * Words must outnumber numbers from the top, so that a stray "n.q." does not make a series text.
 * "inf" is a word only in a column without numbers, where it may be short for inflation.
 */
function isTextColumn(sample: readonly Row[], column: number, markers: readonly string[]): boolean {
  let lead = 0;
  let hasInfinite = false;
  let hasNumber = false;
  for (let i = 0; i < sample.length && Math.abs(lead) < 4; i++) {
    const cell = sample[i].cells[column] ?? "";
    // A list of maturities opens with shorter ones than 125M.
    const kind = /^\d{3} ?[MBT]$/.test(cell) ? "number" : kindOf(cell);
    hasNumber ||= kind === "number";
    const isMarker = (marker: string): boolean => marker.toLowerCase() === cell.toLowerCase();
    if (kind === "number") lead--;
    else if (kind === "missing" || markers.some(isMarker)) continue;
    else if (isInfinite(cell)) hasInfinite = true;
    else lead++;
  }
  return lead > 0 ? !goesOnWithFractions(sample, column) : hasInfinite && !hasNumber;
}

export const holdsTruths = (sample: readonly Row[], column: number): boolean =>
  isTruth(sample.find((row) => kindAt(row, column) !== "missing")?.cells[column] ?? "");

/** A series may open with a run of codes for "not yet listed". */
function goesOnWithFractions(sample: readonly Row[], column: number): boolean {
  const fractions = sample.filter(({ cells }) => /^-?\d*[.,]\d+$/.test(cells[column] ?? ""));
  return new Set(fractions.map(({ cells }) => cells[column])).size > Math.max(4, sample.length / 2);
}

/**
 * Whole numbers under a name for time.
 *
 *     firm,wave,sales
 *     A,1,0.5
 */
export function namedPeriodColumn(names: string[], sample: readonly Row[]): PeriodColumn | null {
  const isWholeIn = (rows: readonly Row[], j: number): boolean =>
    rows.every((row) => /^\d+$/.test(row.cells[j]));
  const named = range(names.length).filter((j) => TIME.test(names[j]));
  const index = named.find((j) => isWholeIn(sample.slice(-3), j));
  if (index === undefined) return null;
  const others = named.filter((j) => j !== index && isWholeIn(sample.slice(0, 3), j));
  return { index, kind: "numbers", others };
}

/** Whether the column's cells would change if they were read as numbers. */
export function needsItsSpelling(name: string, column: number, sample: readonly Row[]): boolean {
  const cells = (): string[] => sample.map((row) => row.cells[column] ?? "");
  const isMonth = (row: Row): boolean => MONTH_DOT_YEAR.test(row.cells[column]);
  const months = sample.slice(0, 4).some(isMonth) ? sample.slice(0, 12).filter(isMonth) : [];
  if (months.length > Math.min(8, Math.max(3, 0.7 * sample.length))) return true;
  if (TIME.test(name)) return isYearDotMonth(cells());
  if (ID.test(name)) return hasLeadingZeros(cells()) || cells().some(isTooLong);
  return isTooLong(sample[0].cells[column] ?? "") && !UNIX.test(name) && repeatAsNumbers(cells());
}

/** Past 2^53, neighbouring ids are one number. */
const isTooLong = (cell: string): boolean =>
  cell.length > 15 && /^\d+$/.test(cell) && !Number.isSafeInteger(Number(cell));

const repeatAsNumbers = (cells: string[]): boolean =>
  2 * new Set(cells.map(Number)).size <= cells.length;

/** gvkey 001690 is not 1690. */
const hasLeadingZeros = (cells: string[]): boolean => cells.some((cell) => /^0\d+$/.test(cell));

/** 1990.10 is October, and 1990.1 is January. The first two rows may be codes or units. */
const isYearDotMonth = (cells: string[]): boolean =>
  cells.length > 2 && cells.slice(2).every((cell) => /^\d{4}[.,]\d\d?$/.test(cell));
