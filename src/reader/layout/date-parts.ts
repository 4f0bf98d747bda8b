// A date that is spread over several columns: a year, and its quarter or month and day.
import { range } from "../../core/base/numbers";
import { FISCAL_YEAR } from "../../core/data/periods/label";
import { ANNUAL, labelOfParts, partNumber } from "../../core/data/periods/parts";
import { type Grid, PROBE_ROWS } from "../table/grid";
import { DAY, ID, MONTH, QUARTER, YEAR } from "../table/vocabulary";
import { countCombinations, type Keys, keysOf } from "./keys";

function isPart(grid: Grid, column: number, most: number): boolean {
  const texts = grid.labels.get(column)?.filter((text) => !ANNUAL.test(text));
  const parts = texts?.map(partNumber) ?? grid.probe(column);
  const last = most === 12 && grid.isCalled(column, MONTH) ? 13 : most;
  return parts.every((part) => Number.isInteger(part) && part >= 1 && part <= last);
}

export function namedParts(grid: Grid, named: number[]): number[] {
  const { names } = grid.head;
  const find = (name: RegExp, most: number): number | undefined =>
    named.find((j) => name.test(names[j]) && isPart(grid, j, most));
  const month = find(MONTH, 12);
  const part = month ?? find(QUARTER, 4) ?? find(/^period$/i, 12);
  const day = month === undefined ? undefined : find(DAY, 31);
  // 2010-11 makes a label with a quarter, but with a month it would be a day.
  const isFiscal = (j: number): boolean =>
    QUARTER.test(names[part ?? j]) && FISCAL_YEAR.test(grid.textAt(0, j).toLowerCase());
  const year = named.find((j) => YEAR.test(names[j]) && (grid.isWhole(j) || isFiscal(j)));
  if (year === undefined || part === undefined) return [];
  return day === undefined ? [year, part] : [year, part, day];
}

/** A year that repeats, beside a column of 1 to 12 that tells its rows apart, is a year and a month. */
export function unnamedParts(grid: Grid, year: number | undefined): number[] {
  if (year === undefined || grid.width < 5 || year + 1 >= grid.width) return [];
  const rows = Math.min(grid.rows, PROBE_ROWS);
  if (countCombinations(grid, [year]) === rows || !isPart(grid, year + 1, 12)) return [];
  return countCombinations(grid, [year, year + 1]) === rows ? [year, year + 1] : [];
}

/**
 * In a long table: an id and a year repeat, and the 1 to 4 or 1 to 12 beside the year tells them apart.
 *
 *     Chile,2001,1,0.68
 *     Chile,2001,2,-0.16
 */
export function partsBesideIds(grid: Grid, year: number | undefined): number[] {
  if (year === undefined || grid.width < 4 || grid.at(0, year) > 9999) return [];
  const part = [year + 1, year - 1]
    .filter((j) => j >= 0 && j < grid.width && !grid.isCalled(j, ID))
    .find((j) => isPart(grid, j, 12) && [4, 12].includes(grid.countDistinct(j)));
  if (part === undefined) return [];
  const ids = range(Math.min(grid.width, 8))
    .filter((j) => j !== year && j !== part && !grid.countsRows(j))
    .filter((j) => grid.labels.has(j) || (j < year && grid.isWhole(j)));
  const rows = Math.min(grid.rows, PROBE_ROWS);
  if (ids.length === 0 || countCombinations(grid, [...ids, year]) >= rows / 2) return [];
  return countCombinations(grid, [...ids, year, part]) > 0.8 * rows ? [year, part] : [];
}

/** The rows' period labels. A year with a month, quarter or day becomes one label. */
export function timeKeys(grid: Grid, columns: number[]): Promise<Keys> {
  if (columns.length === 1) return keysOf(grid, columns);
  const isQuarter =
    columns.length === 2 && !grid.isCalled(columns[1], MONTH) && isPart(grid, columns[1], 4);
  return keysOf(grid, columns, (cells) => labelOfParts(cells, isQuarter));
}
