// What a column's name and cells show it to be, whatever the layout.

import { isYear, parseStamp } from "../../core/data/periods/label";
import {
  areCalendarNumbers,
  areDecimalYears,
  areRoughlyPeriods,
  areSteady,
  areTicks,
} from "../../core/data/periods/numbers";
import { readSequence } from "../../core/data/periods/sequence";
import { breaksIn, isMostlyEven } from "../../core/data/periods/timeline";
import type { Grid } from "../table/grid";
import { ID, isTimeName, RELEASE, ROW_NUMBER } from "../table/vocabulary";
import { isWhole, probe } from "./keys";

export const isCalledTime = ({ head }: Grid, column: number): boolean =>
  isTimeName(head.names[column]) || head.declared.columns?.[column]?.type === "period";

export const isCalledId = ({ head }: Grid, column: number): boolean => ID.test(head.names[column]);

const firstLabels = (grid: Grid, column: number): string[] =>
  grid.labels.get(column)?.slice(0, 30) ?? [];

const areMost = (found: unknown[]): boolean =>
  found.length > 1 && found.filter(Boolean).length > 0.6 * found.length;

export const holdsDates = (grid: Grid, column: number): boolean =>
  areMost(readSequence(firstLabels(grid, column)).stamps);

export const isCalledRelease = ({ head }: Grid, column: number): boolean =>
  RELEASE.test(head.names[column]);

/** Whether a column is called a date and holds dates, so that no number needs to be taken for one. */
export const hasPlainDates = (grid: Grid): boolean =>
  [...grid.labels.keys()].some(
    (j) => isCalledTime(grid, j) && !isCalledRelease(grid, j) && holdsDates(grid, j),
  );

export const holdsTimesOfDay = (grid: Grid, column: number): boolean =>
  areMost(
    firstLabels(grid, column).map((label) => /^\d\d?:\d\d(?::[\d.]+)?(?: ?[ap]m)?$/i.test(label)),
  );

export const holdsCalendarNumbers = (grid: Grid, column: number, least = 3): boolean =>
  grid.at(0, column) >= 1600 &&
  isWhole(grid, column) &&
  areCalendarNumbers(probe(grid, column), least);

export const holdsDecimalYears = (grid: Grid, column: number): boolean =>
  isYear(grid.at(0, column)) &&
  !grid.head.isText[column] &&
  areDecimalYears(probe(grid, column), isCalledTime(grid, column));

export const holdsRoughPeriods = (grid: Grid, column: number): boolean =>
  (column < 3 || isCalledTime(grid, column)) &&
  !grid.head.isText[column] &&
  areRoughlyPeriods(probe(grid, column, 200));

export const isSteady = (grid: Grid, column: number): boolean =>
  !grid.head.isText[column] && areSteady(probe(grid, column));

/** Whether the first column holds row numbers, spreadsheet serials or seconds since 1970. */
export function opensWithCounter(grid: Grid): boolean {
  const values = grid.head.isText[0] ? [NaN] : probe(grid, 0);
  if (!values.every(Number.isInteger)) return false;
  const isCalledSo = grid.head.header && ROW_NUMBER.test(grid.head.names[0]);
  return isCalledSo ? new Set(values).size === values.length : areTicks(values);
}

/** Columns taken for numbers because they begin with years, which go on with the likes of 1990Q1 or 199O. */
export function mixedPeriodColumns(grid: Grid): number[] {
  const holdsPeriods = (j: number, texts: string[]): boolean => {
    const numbers = [...new Set(probe(grid, j, 200))].filter(Number.isFinite);
    const areYears = numbers.length > 0 && numbers.every((n) => parseStamp(`${Math.floor(n)}`));
    if ((areYears && texts.every(parseStamp)) || holdsRoughPeriods(grid, j)) return true;
    const isPlaced = isCalledTime(grid, j) || j === grid.head.period?.index;
    return isPlaced && breaksIn(numbers).length === 0 && isMostlyEven(numbers);
  };
  return [...grid.bad].flatMap(([j, { texts }]) => (holdsPeriods(j, [...texts]) ? [j] : []));
}
