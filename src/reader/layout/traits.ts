// Which columns hold dates, times of day or numbers that are periods, whatever the layout.

import { isYear, parseStamp } from "../../core/data/periods/label";
import {
  areCalendarNumbers,
  areDecimalYears,
  areRoughlyPeriods,
  areTicks,
} from "../../core/data/periods/numbers";
import { breaksIn, isMostlyEven } from "../../core/data/periods/timeline";
import type { Grid } from "../table/grid";
import { RELEASE, ROW_NUMBER } from "../table/vocabulary";

/** Whether a column is called a date and holds dates, so that no number needs to be taken for one. */
export const hasPlainDates = (grid: Grid): boolean =>
  grid.textColumns.some(
    (j) => grid.isCalledTime(j) && !grid.isCalled(j, RELEASE) && grid.holdsDates(j),
  );

const CLOCK = /^\d\d?:\d\d(?::[\d.]+)?(?: ?[ap]m)?$/i;

export const holdsTimesOfDay = (grid: Grid, column: number): boolean =>
  grid.holdsMostly(column, (labels) => labels.map((label) => CLOCK.test(label)));

export const holdsCalendarNumbers = (grid: Grid, column: number, least = 3): boolean =>
  grid.at(0, column) >= 1600 &&
  grid.isWhole(column) &&
  areCalendarNumbers(grid.probe(column), least);

export const holdsDecimalYears = (grid: Grid, column: number): boolean =>
  isYear(grid.at(0, column)) &&
  !grid.head.isText[column] &&
  areDecimalYears(grid.probe(column), grid.isCalledTime(column));

export const holdsRoughPeriods = (grid: Grid, column: number): boolean =>
  (column < 3 || grid.isCalledTime(column)) &&
  !grid.head.isText[column] &&
  areRoughlyPeriods(grid.probe(column, 200));

/** Whether the first column holds row numbers, spreadsheet serials or seconds since 1970. */
export function opensWithCounter(grid: Grid): boolean {
  const values = grid.head.isText[0] ? [NaN] : grid.probe(0);
  if (!values.every(Number.isInteger)) return false;
  const isCalledSo = grid.head.header && grid.isCalled(0, ROW_NUMBER);
  return isCalledSo ? new Set(values).size === values.length : areTicks(values);
}

/** Columns taken for numbers because they begin with years, which go on with the likes of 1990Q1 or 199O. */
export function mixedPeriodColumns(grid: Grid): number[] {
  const holdsPeriods = (j: number, texts: string[]): boolean => {
    const numbers = [...new Set(grid.probe(j, 200))].filter(Number.isFinite);
    const areYears = numbers.length > 0 && numbers.every((n) => parseStamp(`${Math.floor(n)}`));
    if ((areYears && texts.every(parseStamp)) || holdsRoughPeriods(grid, j)) return true;
    const isPlaced = grid.isCalledTime(j) || j === grid.head.period?.index;
    return isPlaced && breaksIn(numbers).length === 0 && isMostlyEven(numbers);
  };
  return [...grid.bad].flatMap(([j, { texts }]) => (holdsPeriods(j, [...texts]) ? [j] : []));
}
