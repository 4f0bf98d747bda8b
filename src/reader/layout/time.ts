// The columns that could say when each row is, and what speaks for each.

import { parseCounter, parseStamp } from "../../core/data/periods/label";
import { areSteady } from "../../core/data/periods/numbers";
import { regularity } from "../../core/data/periods/runs";
import type { Grid } from "../table/grid";
import { RELEASE } from "../table/vocabulary";
import { columnsNamed } from "./choices";
import { namedParts, partsBesideIds, unnamedParts } from "./date-parts";
import type { LayoutEvidence, PeriodForm } from "./evidence";
import type { Keys } from "./keys";
import type { Reading } from "./layout";
import {
  hasPlainDates,
  holdsCalendarNumbers,
  holdsDecimalYears,
  holdsRoughPeriods,
  holdsTimesOfDay,
  opensWithCounter,
} from "./traits";

export interface TimeColumns {
  columns: number[];
  form: PeriodForm;
  /** False for a row number or plain labels, which only stand in for periods. */
  isMeant: boolean;
}

const MOST_CANDIDATES = 6;

/** The period columns that the user named: none for "none", and null if they are to be guessed. */
export function givenTime({ grid, options: { time } }: Reading): number[] | null {
  if (!time?.length) return null;
  return time.length === 1 && time[0].toLowerCase() === "none"
    ? []
    : columnsNamed(grid, time, "time");
}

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

export function timeEvidence(
  grid: Grid,
  { columns, form, isMeant }: TimeColumns,
  { labels, codes }: Keys,
): Omit<LayoutEvidence, "names"> {
  if (form === "row numbers") return { periods: form };
  const isRelease = grid.isCalled(columns[0], RELEASE);
  const isNamed = isMeant && grid.isCalledTime(columns[0]);
  const called = isRelease ? "release" : isNamed ? "time" : undefined;
  return { periods: form, called, ...regularity(labels, codes) };
}
