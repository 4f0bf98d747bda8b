// Finds the first table in a sample of rows: its header, the rows of codes or units under that,
// and which columns hold numbers.
import { argmax, lowerMedian, range } from "../../core/base/numbers";
import type { ReadOptions } from "../../core/data/options/types";
import { isTransformCode } from "../../core/data/panel";
import { kindOf } from "../text/cells";
import type { Row } from "../text/cursor";
import {
  census,
  extent,
  findPeriodColumn,
  hasNumber,
  isBlank,
  isComment,
  isDated,
  namesColumns,
  type PeriodColumn,
  runsThroughPeriods,
  textOf,
} from "./rows";
import { CODES, ID, isTimeName } from "./vocabulary";

export interface Head {
  title: string;
  /** The rows above the table. */
  preamble: Row[];
  header: Row | null;
  /** One for each column; "" where it has none. */
  names: string[];
  /** 1 if the header leaves out the first column, as R does for row names. */
  shift: number;
  codes: Row | null;
  /** Further header rows: descriptions, units, flags. */
  passedOver: Row[];
  /** The sample from the first row of data on. */
  body: Row[];
  isText: Uint8Array;
  numberColumns: number[];
  period: PeriodColumn | null;
}

export interface HeadOptions extends ReadOptions {
  /** Columns that begin with numbers, which an earlier reading found to hold text. */
  textColumns?: number[];
}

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

function wordsOverNumbers(row: Row, numeric: Row): boolean {
  return row.cells.some(
    (cell, j) => kindOf(cell) === "text" && kindOf(numeric.cells[j]) === "number",
  );
}

export function describeHead(rows: readonly Row[], run: number, options: HeadOptions): Head {
  const sample = bodySample(rows, run);
  const sampleWidth = lowerMedian(sample.map(({ cells }) => cells.length));
  const wordy = range(sampleWidth).map((j) => isTextColumn(sample, j));
  const numeric = range(sampleWidth).filter((j) => !wordy[j]);
  let period = findPeriodColumn(
    sample,
    range(sampleWidth).filter((j) => wordy[j]),
  );

  const last = options.header === "no" ? -1 : lastHeaderRow(rows, run, numeric, period, options);
  const top =
    last < 0 ? firstDataRow(rows, run, numeric, period) : firstHeaderRow(rows, last, numeric);
  const block = last < 0 ? [] : rows.slice(top, last + 1);
  const header = last === run ? rows[run] : chooseNames(block, numeric);
  const shift = header && lacksRowNames(header, sample, sampleWidth) ? 1 : 0;
  const cells = header ? [...new Array<string>(shift).fill(""), ...namesFrom(header, block)] : [];
  const named = header ? shift + extent(header) : 0;
  // Data far wider than its header is an error, which the body reports.
  const width =
    header && named < sampleWidth - 1 && header.cells.length < sampleWidth - 1
      ? cells.length
      : Math.max(named, sampleWidth);
  const names = range(width).map((j) => cells[j] ?? "");

  const timeNamed = names.findIndex(
    (name, j) => isTimeName(name) && sample.slice(-3).every((row) => /^\d+$/.test(row.cells[j])),
  );
  period ??= timeNamed < 0 ? null : { index: timeNamed, kind: "numbers" };
  const isText = Uint8Array.from(
    names,
    (name, j) =>
      +(wordy[j] || options.textColumns?.includes(j) || needsItsSpelling(name, j, sample)),
  );
  const numberColumns = range(width).filter((j) => !isText[j]);
  const below = rows.slice(last < 0 ? top : last + 1);
  const { extra, body } = splitUnderHeader(below, numberColumns, period, header !== null);
  const others = [...block.filter((row) => row !== header), ...extra];
  const codes = others.find((row) => isCodeRow(row, numberColumns, period)) ?? null;
  if (period && header)
    names[period.index] ||= extra.map((row) => row.cells[period.index]).find(isTimeName) ?? "";
  const preamble = rows.slice(0, top).filter((row) => !isBlank(row));
  const title = preamble.findLast((row) => !isComment(row));
  return {
    title: title ? textOf(title).slice(0, 120) : "",
    preamble,
    header,
    names,
    shift,
    codes,
    passedOver: others.filter((row) => row !== codes),
    body,
    isText,
    numberColumns,
    period,
  };
}

/** The rows with numbers from the run on, up to the first break. Its first row may be a header. */
function bodySample(rows: readonly Row[], run: number): Row[] {
  const sample: Row[] = [];
  for (const row of rows.slice(run)) {
    if (extent(row) >= 2 && hasNumber(row)) sample.push(row);
    else if (sample.length >= RUN_ROWS && extent(row) < 2) break;
  }
  return sample.length > 1 ? sample.slice(1) : sample;
}

function isTextColumn(sample: readonly Row[], column: number): boolean {
  let lead = 0;
  for (let i = 0; i < sample.length && Math.abs(lead) < 4; i++) {
    const kind = kindOf(sample[i].cells[column] ?? "");
    if (kind !== "missing") lead += kind === "text" ? 1 : -1;
  }
  return lead > 0;
}

/** Ids such as 001690 and periods such as 1990.10 would change as numbers. */
function needsItsSpelling(name: string, column: number, sample: readonly Row[]): boolean {
  const pattern = ID.test(name) ? /^0\d+$/ : isTimeName(name) ? /^\d{4}[.,]\d\d?$/ : null;
  if (!pattern) return false;
  const cells = sample.map((row) => row.cells[column] ?? "");
  if (ID.test(name)) return cells.some((cell) => pattern.test(cell));
  return cells.slice(2).every((cell) => pattern.test(cell)) && cells.length > 2;
}

/** The header nearest above the data, or the run's own first row if its numbers are names. */
function lastHeaderRow(
  rows: readonly Row[],
  run: number,
  numeric: number[],
  period: PeriodColumn | null,
  options: ReadOptions,
): number {
  const first = rows[run];
  const values = numeric.filter((j) => j !== period?.index);
  const isData = isDated(first, period);
  const isCodes = CODES.test(first.cells[0]) && !runsThroughPeriods(first.cells);
  const above = rows
    .slice(0, run)
    .findLastIndex((row) => !isDated(row, period) && namesColumns(row, numeric));
  const isComplete =
    above >= 0 &&
    new Set(rows[above].cells).size > numeric.length / 2 &&
    extent(rows[above]) >= extent(first) - 1;
  if (
    !isData &&
    !isCodes &&
    runsThroughPeriods(first.cells) &&
    !(isComplete && Number(first.cells.at(-1)) < 1000)
  )
    return run;
  if (above >= 0 && (isComplete || isData || isCodes || !period)) return above;
  const hasNames = !isData && (period !== null || census(first, values).words > 0);
  return options.header === "yes" || hasNames ? run : -1;
}

/** Without a header, the table starts with whatever rows above the run look like data. */
function firstDataRow(
  rows: readonly Row[],
  run: number,
  numeric: number[],
  period: PeriodColumn | null,
): number {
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

/** A row with only its label filled, such as an empty row of units, may stand between two others. */
function firstHeaderRow(rows: readonly Row[], last: number, numeric: number[]): number {
  const continues = (i: number): boolean => i >= 0 && continuesHeader(rows[i], rows[last]);
  const isBridge = (i: number): boolean =>
    continues(i - 1) &&
    extent(rows[i]) === 1 &&
    rows[i].cells.length === rows[last].cells.length &&
    extent(rows[i - 1]) === extent(rows[last]) &&
    namesColumns(rows[i - 1], numeric);
  let top = last;
  while (continues(top - 1) || isBridge(top - 1)) top--;
  return top;
}

function continuesHeader(row: Row, last: Row): boolean {
  return (
    Math.abs(row.cells.length - last.cells.length) <= 1 &&
    !isComment(row) &&
    row.cells.filter((cell) => cell !== "").length > 1
  );
}

/** Of several header rows, the one that tells the most columns apart; then one that names the time. */
function chooseNames(block: readonly Row[], numeric: number[]): Row | null {
  const scores = block.map((row) => {
    const cells = row.cells.filter((cell, j) => cell !== "" && j > 0);
    const isNames = namesColumns(row, numeric);
    return isNames ? new Set(cells).size + (row.cells.slice(0, 8).some(isTimeName) ? 0.5 : 0) : 0;
  });
  return block[argmax(scores)] ?? null;
}

/** Where names repeat under group headings, the heading becomes part of the name. */
function namesFrom(header: Row, block: readonly Row[]): string[] {
  const repeats = (names: string[]): boolean =>
    new Set(names.filter(Boolean)).size < names.filter(Boolean).length;
  if (block.length < 2 || !repeats(header.cells)) return header.cells;
  for (const other of block.filter((row) => row !== header)) {
    let heading = "";
    const joined = header.cells.map((name, j) => {
      heading = other.cells[j] || heading;
      return j === 0 || name === "" ? name : `${heading} ${name}`.trim();
    });
    if (!repeats(joined)) return joined;
  }
  return header.cells;
}

function lacksRowNames(header: Row, sample: readonly Row[], width: number): boolean {
  const isOneShort =
    header.cells.length === width - 1 && sample.some((row) => extent(row) === width);
  return (
    isOneShort &&
    !isTimeName(header.cells[0]) &&
    new Set(sample.map(({ cells }) => cells[0])).size === sample.length
  );
}

const MOST_EXTRA_ROWS = 6;

/** Rows between the header and the data have no period, or say that they hold codes. */
function splitUnderHeader(
  rows: Row[],
  numeric: number[],
  period: PeriodColumn | null,
  hasHeader: boolean,
): { extra: Row[]; body: Row[] } {
  const extra: Row[] = [];
  let start = 0;
  for (; start < rows.length && extra.length < MOST_EXTRA_ROWS; start++) {
    const row = rows[start];
    if (isBlank(row)) continue;
    const isUndated = hasHeader && period !== null && !/\d/.test(row.cells[period.index] ?? "0");
    const isLabelled = CODES.test(row.cells[0]) && isCodeRow(row, numeric, period);
    const isBare = hasHeader && !period && start === 0 && isBareCodeRow(row, rows[1]);
    if (!isLabelled && !isBare && !(isUndated && !looksLikeData(row, numeric, period))) break;
    extra.push(row);
  }
  return { extra, body: rows.slice(start) };
}

/** Fractions beside an empty label are a row of data that has lost its period. */
function looksLikeData({ cells }: Row, numeric: number[], period: PeriodColumn | null): boolean {
  return (
    cells[period?.index ?? 0] === "" && numeric.some((j) => /^-?\d*[.,]\d+$/.test(cells[j] ?? ""))
  );
}

function codesIn({ cells }: Row, columns: number[]): number[] {
  return columns.filter((j) => cells[j]).map((j) => Number(cells[j].replace(",", ".")));
}

function isBareCodeRow(row: Row, next: Row | undefined): boolean {
  const all = range(row.cells.length);
  const codes = codesIn(row, all);
  const isCodes =
    codes.length >= 8 &&
    codes.every((code) => code > 0 && isTransformCode(code)) &&
    codes.some((code) => code > 1);
  return (
    isCodes &&
    next !== undefined &&
    codesIn(next, all).filter(Number.isInteger).length < codes.length / 2
  );
}

function isCodeRow(row: Row, numeric: number[], period: PeriodColumn | null): boolean {
  const codes = codesIn(
    row,
    numeric.filter((j) => j !== period?.index),
  );
  const label = row.cells[period?.index ?? 0] || row.cells[0];
  if (/^(?:transf|t.?code)/i.test(label)) return codes.some(Number.isInteger);
  const isUnlabelled = kindOf(label) !== "text" && codes.some((code) => code > 1);
  return (CODES.test(label) || isUnlabelled) && codes.length > 0 && codes.every(isTransformCode);
}
