// Which column, or columns, say when each row is.
import { range } from "../../core/base/numbers";
import { DAY_MS, parseStamp, WHOLE_YEAR } from "../../core/data/periods/label";
import { monthNumber } from "../../core/data/periods/months";
import { isEvenlySpaced, isMonotone, parsePeriods } from "../../core/data/periods/timeline";
import type { Pause } from "../source";
import type { Grid } from "../table/grid";
import { DAY, ID, isTimeName, MONTH, QUARTER, ROW_NUMBER, YEAR } from "../table/vocabulary";
import { countDistinct, countsRows, isWhole, type Keys, keysOf, probe } from "./keys";

export interface TimeGuess {
  columns: number[];
  /** False for a row number or plain labels, which say little about the layout. */
  isCalendar: boolean;
}

export function guessTime(grid: Grid): TimeGuess | null {
  const { names, isText } = grid.head;
  const all = range(grid.width);
  const distinct = (j: number): number => countDistinct(grid, j);
  const finest = (columns: number[]): number[] => {
    const sizes = columns.map((j) => distinct(j) + (isTimeName(names[j]) ? 0.5 : 0));
    return columns.length ? [columns[sizes.indexOf(Math.max(...sizes))]] : [];
  };
  const edges = all.filter((j) => j < 3 || j >= grid.width - 3);
  const named = all.filter((j) => isTimeName(names[j]));
  const calendar = [
    () => finest(all.filter((j) => isText[j] && holdsDates(grid, j))),
    () => finest(named.filter((j) => holdsCalendarNumbers(grid, j) && grid.at(0, j) > 9999)),
    () => namedParts(grid, named),
    () =>
      finest(
        named.filter(
          (j) => (isText[j] && distinct(j) > 1) || isWhole(grid, j) || isSteady(grid, j),
        ),
      ),
    () =>
      unnamedParts(
        grid,
        edges.find((j) => holdsCalendarNumbers(grid, j, 1)),
      ),
    () =>
      partsBesideIds(
        grid,
        all.slice(0, 8).find((j) => holdsCalendarNumbers(grid, j, 1)),
      ),
    () => edges.filter((j) => holdsCalendarNumbers(grid, j)).slice(0, 1),
  ];
  for (const find of calendar) {
    const columns = find();
    if (columns.length) return { columns, isCalendar: true };
  }
  const labels = all.find((j) => isText[j] && distinct(j) === grid.rows);
  const counter = isCounter(grid) ? 0 : all.find((j) => countsRows(grid, j));
  const column =
    counter !== undefined && (labels === undefined || counter < labels) ? counter : labels;
  return column === undefined ? null : { columns: [column], isCalendar: false };
}

export function holdsDates(grid: Grid, column: number): boolean {
  const labels = (grid.labels.get(column) ?? []).slice(0, 30);
  return labels.length > 1 && labels.filter(parseStamp).length > 0.6 * labels.length;
}

/** Years in even steps, or 192607 or 19260701 throughout. */
export function holdsCalendarNumbers(grid: Grid, column: number, least = 3): boolean {
  if (
    !(grid.at(0, column) >= 1600) ||
    !isWhole(grid, column) ||
    !parseStamp(grid.textAt(0, column))
  )
    return false;
  const values = [...new Set(probe(grid, column))].slice(0, 200).sort((a, b) => a - b);
  if (values.length < least || !values.every((value) => parseStamp(String(value)))) return false;
  const step = values[1] - values[0];
  return (
    values[0] > 9999 ||
    (!(step > 10) && values.slice(1).every((value, i) => value === values[i] + step))
  );
}

/** Columns taken for numbers because they begin with years, which go on with the likes of 1990Q1. */
export function mixedPeriodColumns(grid: Grid): number[] {
  const isPeriod = (value: number): boolean =>
    Number.isNaN(value) || parseStamp(String(value)) !== null;
  return [...grid.bad]
    .filter(
      ([j, { first }]) =>
        first.every(({ text }) => parseStamp(text)) &&
        parseStamp(grid.textAt(0, j)) &&
        probe(grid, j, 200).every(isPeriod),
    )
    .map(([j]) => j);
}

/** Decimal years and the like: always moving one way, in even steps. */
function isSteady(grid: Grid, column: number): boolean {
  const positions = grid.head.isText[column] ? [] : [...new Set(probe(grid, column))];
  return (
    positions.length > 2 && isMonotone(positions) && isEvenlySpaced({ kind: "numbers", positions })
  );
}

/** A first column of row numbers, spreadsheet serials, seconds since 1970 or decimal years. */
function isCounter(grid: Grid): boolean {
  if (grid.head.isText[0]) return false;
  const values = probe(grid, 0);
  const isWholeNumbers = values.every(Number.isInteger);
  if (grid.head.header && ROW_NUMBER.test(grid.head.names[0]) && isWholeNumbers)
    return new Set(values).size === values.length;
  if (values.length < 6 || !isMonotone(values)) return false;
  if (!isWholeNumbers)
    return (
      values[0] > 1600 &&
      values[0] < 2200 &&
      Math.abs(values[1] - values[0]) <= 0.5 &&
      isSteady(grid, 0)
    );
  const unit = values[0] > 1e11 ? 1 : values[0] > 1e8 ? 1000 : DAY_MS;
  const days = Math.round((Math.abs(values[1] - values[0]) * unit) / DAY_MS);
  const isCalendarStep = [
    [0, 7],
    [28, 31],
    [89, 92],
    [365, 366],
  ].some(([low, high]) => days >= low && days <= high);
  return (
    isCalendarStep &&
    isEvenlySpaced({ kind: "dates", positions: values.map((value) => value * unit) })
  );
}

const ANNUAL = new RegExp(`^(?:${WHOLE_YEAR})$`, "i");

function isPart(grid: Grid, column: number, most: number): boolean {
  const texts = grid.labels.get(column)?.filter((text) => !ANNUAL.test(text));
  const parts = texts?.map(partNumber) ?? probe(grid, column);
  const last = most === 12 && MONTH.test(grid.head.names[column]) ? 13 : most;
  return parts.every((part) => Number.isInteger(part) && part >= 1 && part <= last);
}

function partNumber(text: string): number {
  return monthNumber(text) || Number(text.replace(/^[mqths]/i, ""));
}

export function namedParts(grid: Grid, named: number[]): number[] {
  const { names } = grid.head;
  const year = named.find((j) => YEAR.test(names[j]) && isWhole(grid, j));
  const find = (name: RegExp, most: number): number | undefined =>
    named.find((j) => name.test(names[j]) && isPart(grid, j, most));
  const month = find(MONTH, 12);
  const part = month ?? find(QUARTER, 4) ?? find(/^period$/i, 12);
  const day = month === undefined ? undefined : find(DAY, 31);
  if (year === undefined || part === undefined) return [];
  return day === undefined ? [year, part] : [year, part, day];
}

/** A year that repeats, beside a column of 1 to 12 that tells its rows apart, is a year and a month. */
function unnamedParts(grid: Grid, year: number | undefined): number[] {
  if (year === undefined) return [];
  const years = probe(grid, year);
  if (
    grid.width < 5 ||
    year + 1 >= grid.width ||
    new Set(years).size === years.length ||
    !isPart(grid, year + 1, 12)
  )
    return [];
  const pairs = probe(grid, year + 1).map((part, row) => 100 * years[row] + part);
  return new Set(pairs).size === pairs.length ? [year, year + 1] : [];
}

/**
 * In a long table: an id and a year repeat, and the 1 to 4 or 1 to 12 beside the year tells them apart.
 *
 *     Chile,2001,1,0.68
 *     Chile,2001,2,-0.16
 */
function partsBesideIds(grid: Grid, year: number | undefined): number[] {
  if (year === undefined || grid.width < 4 || grid.at(0, year) > 9999) return [];
  const countWith = (columns: number[]): number => {
    const probes = columns.map((j) => probe(grid, j, 2000));
    return new Set(probes[0].map((_, row) => probes.map((cells) => cells[row]).join())).size;
  };
  const part = [year + 1, year - 1].find(
    (j) =>
      j >= 0 &&
      j < grid.width &&
      !ID.test(grid.head.names[j]) &&
      isPart(grid, j, 12) &&
      [4, 12].includes(countDistinct(grid, j)),
  );
  if (part === undefined) return [];
  const ids = range(Math.min(grid.width, 8)).filter(
    (j) =>
      j !== year &&
      j !== part &&
      (grid.labels.has(j) || (j < year && isWhole(grid, j))) &&
      !countsRows(grid, j),
  );
  const rows = Math.min(grid.rows, 2000);
  const tellsApart =
    ids.length > 0 &&
    countWith([...ids, year]) < rows / 2 &&
    countWith([...ids, year, part]) > 0.8 * rows;
  return tellsApart ? [year, part] : [];
}

/** The rows' period labels. A year with a month, quarter or day becomes one label. */
export function timeKeys(grid: Grid, columns: number[], pause: Pause): Promise<Keys> {
  if (columns.length === 1) return keysOf(grid, columns, pause);
  const isQuarter =
    columns.length === 2 && !MONTH.test(grid.head.names[columns[1]]) && isPart(grid, columns[1], 4);
  return keysOf(grid, columns, pause, ([year, ...parts]) => {
    const numbers = parts.map(partNumber);
    if (!numbers.every((n) => n >= 1) || ANNUAL.test(parts[0]))
      return [year, ...parts].join(" ").trim();
    // A part's own letter says what it counts. Without one, the column does.
    const letter = /^([mqhs])\d/i.exec(parts[0])?.[1].toUpperCase() ?? (isQuarter ? "Q" : "M");
    if (parts.length === 1 && (letter !== "M" || numbers[0] === 13))
      return `${year}${letter}${numbers[0]}`;
    return [year, ...numbers.map((n) => String(n).padStart(2, "0"))].join("-");
  });
}

/** The columns of numbers whose names are periods, if most are. */
export function periodHeaders(grid: Grid): { columns: number[]; isCalendar: boolean } | null {
  const { names, numberColumns } = grid.head;
  const named = numberColumns.filter((j) => names[j] !== "");
  const isMost = (count: number, of: number): boolean => count >= 2 && count >= 0.6 * of;
  const tail = named.slice(-40);
  if (isMost(tail.filter((j) => parseStamp(names[j])).length, tail.length)) {
    return { columns: named.filter((j) => /\d/.test(names[j])), isCalendar: true };
  }
  const few = fewPeriods(grid, named);
  if (few) return { columns: few, isCalendar: true };
  const counters = tail.filter((j) => typeof parsePeriods([names[j]]) === "object");
  return isMost(counters.length, tail.length)
    ? { columns: named.filter((j) => /\d/.test(names[j])), isCalendar: false }
    : null;
}

/**
 * Two or more periods running, among other numbers, in a table with labels and no column of periods.
 *
 *     Code,Country,2008,2009,2010,Estimates Start After
 *     512,Chile,3.5,-1.6,5.8,2007
 */
function fewPeriods(grid: Grid, named: number[]): number[] | null {
  const { names } = grid.head;
  const texts = [...grid.labels.keys()];
  if (
    texts.length === 0 ||
    named.length > 40 ||
    names.some(isTimeName) ||
    texts.some((j) => holdsDates(grid, j))
  )
    return null;
  const columns = named.filter((j) => parseStamp(names[j]));
  const parsed = columns.length >= 2 && parsePeriods(columns.map((j) => names[j]));
  const isRun = columns.every((j, i) => j === columns[0] + i);
  return isRun && typeof parsed === "object" && isMonotone(parsed.timeline.positions)
    ? columns
    : null;
}
