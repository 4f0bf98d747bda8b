// The columns that could say when each row is, what speaks for each, and which are left for values.

import { isYear, parseCounter, parseStamp } from "../../core/data/periods/label";
import {
  areCalendarNumbers,
  areDecimalYears,
  areRoughlyPeriods,
  areSteady,
  areTicks,
} from "../../core/data/periods/numbers";
import { regularity } from "../../core/data/periods/runs";
import { breaksIn, isMostlyEven } from "../../core/data/periods/timeline";
import type { Grid } from "../table/grid";
import { RELEASE, ROW_NUMBER } from "../table/vocabulary";
import { givenTime } from "./choices";
import { hasPlainDates, holdsCountedDates } from "./coded";
import { namedParts, partsBesideIds, unnamedParts } from "./date-parts";
import type { PeriodForm, TimeEvidence } from "./evidence";
import type { Reading, TimeColumns, TimedClues } from "./layout";

const MOST_CANDIDATES = 6;

/** The plainest first. Empty if the rows have no labels. */
export function timeCandidates(reading: Reading): TimeColumns[] {
  const { grid } = reading;
  const given = givenTime(reading);
  const meant = given ? [given].filter(({ length }) => length > 0) : periodColumns(grid);
  if (!given && meant.length === 0) return standIn(grid);
  return meant.map((columns) => ({ columns, form: formOf(grid, columns), isMeant: true }));
}

function periodColumns(grid: Grid): number[][] {
  const all = grid.columns;
  const named = all.filter((j) => grid.isCalledTime(j));
  const edges = all.filter((j) => j < 3 || j >= grid.width - 3);
  const dates = grid.textColumns
    .filter((j) => grid.holdsDates(j))
    .sort((a, b) => +grid.isCalledTime(b) - +grid.isCalledTime(a) || a - b)
    .slice(0, MOST_CANDIDATES / 2);
  const clock = dates.length ? grid.textColumns.find((j) => holdsTimesOfDay(grid, j)) : undefined;
  const yearIn = (columns: number[]) => columns.find((j) => holdsCalendarNumbers(grid, j, 1));
  const parts = namedParts(grid, named);
  // A large table's first rows may all be of one period.
  const varies = (j: number): boolean =>
    (!Object.is(grid.at(0, j), grid.at(grid.rows - 1, j)) || grid.countDistinct(j) > 1) &&
    (grid.labels.has(j) || grid.isWhole(j) || areSteady(grid.probe(j)));
  const sets = [
    ...dates.map((j) => [j]),
    clock === undefined || grid.countDistinct(dates[0]) === grid.rows ? [] : [dates[0], clock],
    parts,
    ...named
      .filter((j) => !dates.includes(j) && j !== clock && !parts.slice(1).includes(j) && varies(j))
      .map((j) => [j]),
  ];
  const isCalendar = (j: number): boolean =>
    holdsCalendarNumbers(grid, j) || holdsDecimalYears(grid, j) || holdsRoughPeriods(grid, j);
  if (!hasPlainDates(grid)) {
    if (parts.length === 0)
      sets.push(unnamedParts(grid, yearIn(edges)), partsBesideIds(grid, yearIn(all.slice(0, 8))));
    sets.push(edges.filter(isCalendar).slice(0, 1));
  }
  const distinct = new Map(sets.map((columns) => [columns.join(), columns]));
  return [...distinct.values()].filter(({ length }) => length > 0).slice(0, MOST_CANDIDATES);
}

function formOf(grid: Grid, [column, ...more]: number[]): PeriodForm {
  if (grid.holdsDates(column)) return "dates";
  const label = grid.textAt(0, column);
  if (more.length || parseStamp(label.replace(/[.,]\d+$/, ""))) return "calendar numbers";
  return Number.isNaN(parseCounter(label)) ? "words" : "numbers";
}

/** Row numbers, or labels that differ in every row: whichever comes first. */
function standIn(grid: Grid): TimeColumns[] {
  const isLabel = (j: number): boolean =>
    grid.countDistinct(j) === grid.rows ||
    (grid.countDistinct(j) > 0.8 * grid.rows && parseCounter(grid.textAt(0, j)) >= 0);
  const column = opensWithCounter(grid)
    ? 0
    : grid.columns.find((j) => (grid.labels.has(j) ? isLabel(j) : grid.countsRows(j)));
  if (column === undefined) return [];
  const form = formOf(grid, [column]);
  const isNumber = !grid.labels.has(column);
  return [{ columns: [column], form: isNumber ? "row numbers" : form, isMeant: false }];
}

export function timeEvidence(grid: Grid, { when, time }: TimedClues): TimeEvidence {
  const periods = when?.form ?? "words";
  if (!when || !time || periods === "row numbers") return { periods };
  const [column] = when.columns;
  const isNamed = when.isMeant && grid.isCalledTime(column);
  const called = grid.isCalled(column, RELEASE) ? "release" : isNamed ? "time" : undefined;
  return { periods, called, ...regularity(time.labels, time.codes) };
}

/** The columns of numbers, less row numbers, dates and their parts, and empty ones without a name. */
export function valueColumns(grid: Grid): number[] {
  const { names, numberColumns, header } = grid.head;
  const isLabel = (j: number): boolean =>
    grid.countsRows(j) ||
    holdsCalendarNumbers(grid, j, 6) ||
    holdsDecimalYears(grid, j) ||
    holdsCountedDates(grid, j) ||
    (grid.isWhole(j) &&
      (grid.isCalledTime(j) || (j === 0 && header !== null && ROW_NUMBER.test(names[j]))));
  return numberColumns.filter((j) => !isLabel(j) && !(names[j] === "" && grid.isEmpty(j)));
}

const CLOCK = /^\d\d?:\d\d(?::[\d.]+)?(?: ?[ap]m)?$/i;

export const holdsTimesOfDay = (grid: Grid, column: number): boolean =>
  grid.holdsMostly(column, (labels) => labels.map((label) => CLOCK.test(label)));

const holdsCalendarNumbers = (grid: Grid, column: number, least = 3): boolean =>
  grid.at(0, column) >= 1600 &&
  grid.isWhole(column) &&
  areCalendarNumbers(grid.probe(column), least);

const holdsDecimalYears = (grid: Grid, column: number): boolean =>
  isYear(grid.at(0, column)) &&
  !grid.head.isText[column] &&
  areDecimalYears(grid.probe(column), grid.isCalledTime(column));

const holdsRoughPeriods = (grid: Grid, column: number): boolean =>
  (column < 3 || grid.isCalledTime(column)) &&
  !grid.head.isText[column] &&
  areRoughlyPeriods(grid.probe(column, 200));

/** Whether the first column holds row numbers, spreadsheet serials or seconds since 1970. */
function opensWithCounter(grid: Grid): boolean {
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
