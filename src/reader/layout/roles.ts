// Decides a table's layout. That layout's own file then says what each column is for.

import { range } from "../../core/base/numbers";
import type { Layout } from "../../core/data/options/reading";
import { parseCounter, parseStamp } from "../../core/data/periods/label";
import type { Grid } from "../table/grid";
import { isTimeName, ROW_NUMBER } from "../table/vocabulary";
import { columnsNamed } from "./choices";
import { holdsTimeStamps } from "./counted-dates";
import { chooseField, type Fields, fieldsOf } from "./fields";
import { countsRows, isEmpty, isWhole, type Keys } from "./keys";
import type { Reading, Roles } from "./layout";
import { longRoles, periodsRepeat } from "./long";
import { isColumn, isPooled } from "./measures";
import { ownCalendars } from "./own-dates";
import { seriesInRowsRoles } from "./series-in-rows";
import { guessTime, holdsCalendarNumbers, periodHeaders, type TimeGuess, timeKeys } from "./time";

/** What the rules below go by. */
interface Clues extends Reading {
  guess: TimeGuess | null;
  time: Keys | null;
  headers: TimeGuess | null;
  givenId: number[] | null;
  /** The columns that could hold values. */
  free: number[];
  calendars: Map<number, number> | null;
  fields: Fields | null;
}

export async function findRoles(reading: Reading): Promise<Roles> {
  const { grid, options, pause } = reading;
  const guess = timeColumns(reading);
  const givenId = options.id?.length ? columnsNamed(grid, options.id, "id") : null;
  const time = guess && (await timeKeys(grid, guess.columns, pause));
  const headers = periodHeaders(grid);
  const free = valueColumns(grid, [...(time?.columns ?? []), ...(givenId ?? [])]);
  // Naming the period column says that the other dates do not matter.
  const calendars = options.time?.length ? null : ownCalendars(grid, free);
  const fields = fieldsOf(grid, free);
  const clues = { ...reading, guess, time, headers, givenId, free, calendars, fields };
  switch (options.layout ?? guessLayout(clues)) {
    case "wide":
      return wideRoles(clues);
    case "series-in-rows":
      return seriesInRowsRoles(reading, givenId, headers?.columns ?? null);
    case "long":
      return longRoles(reading, guess?.isCalendar ? time : null, givenId, free);
  }
}

function wideRoles(clues: Clues): Roles {
  const { time, free, fields, calendars } = clues;
  const chosen = fields ? chooseField(fields, free, clues) : { values: free };
  return { layout: "wide", time, ...chosen, ...(calendars && { calendars }) };
}

/** The period columns that the user named: none for "none", and null if they are to be guessed. */
export function givenTime({ grid, options: { time } }: Reading): number[] | null {
  if (!time?.length) return null;
  return time.length === 1 && time[0].toLowerCase() === "none"
    ? []
    : columnsNamed(grid, time, "time");
}

function timeColumns(reading: Reading): TimeGuess | null {
  const columns = givenTime(reading);
  if (!columns) return guessTime(reading.grid);
  return columns.length ? { columns, isCalendar: true } : null;
}

function guessLayout(clues: Clues): Layout {
  const { grid, time, givenId, options } = clues;
  if (clues.calendars && !givenId) return "wide";
  if (options.value && !isPooled(clues))
    return choosesField(clues, options.value) ? "wide" : "long";
  if (periodsRunAcross(clues) && !periodsRunDown(clues)) return "series-in-rows";
  return givenId || periodsRepeat(grid, time) || hasOneValueBesideLabels(clues) ? "long" : "wide";
}

/** The value is no column, in a table that has a row for each period and fields to choose among. */
function choosesField({ grid, fields, time, givenId }: Clues, value: string): boolean {
  return !!fields && !givenId && !periodsRepeat(grid, time) && !isColumn(grid, value);
}

/**
 * The columns are named by dates; or by a count, beside labels that are none.
 *
 *     firm,t1,t2,t3
 *     Acme,0.3,0.5,0.1
 */
function periodsRunAcross({ grid, headers, time }: Clues): boolean {
  return !!headers && (headers.isCalendar || (grid.labels.size > 0 && !isCounted(time)));
}

/**
 * Each row has its own period, so names that look like years are series. A transposed table keeps
 * "date" in its corner, but above names that are no dates.
 *
 *     date,2010,2020,2030
 *     1990-01,0.3,0.5,0.1
 */
function periodsRunDown({ grid, guess, time, options }: Clues): boolean {
  if (!time || !guess?.isCalendar) return false;
  if (options.time?.length) return true;
  const holdsPeriods = isCounted(time) || parseStamp(time.labels[0]) !== null;
  return holdsPeriods && time.labels.length > 0.9 * grid.rows;
}

/**
 * A long table whose series share few periods.
 *
 *     bond,date,yield
 *     A,1990-01-02,7.9
 *     B,1990-01-03,8.1
 */
function hasOneValueBesideLabels({ grid, time, free }: Clues): boolean {
  return (
    free.length === 1 &&
    range(grid.width).some((j) => grid.labels.has(j) && !time?.columns.includes(j))
  );
}

const isCounted = (time: Keys | null): boolean =>
  time !== null && !Number.isNaN(parseCounter(time.labels[0]));

/** The columns of numbers, less row numbers, parts of the date, and empty ones without a name. */
function valueColumns(grid: Grid, taken: number[]): number[] {
  const { names, numberColumns, header } = grid.head;
  const isLabel = (j: number): boolean =>
    countsRows(grid, j) ||
    holdsCalendarNumbers(grid, j, 6) ||
    holdsTimeStamps(grid, j) ||
    (isWhole(grid, j) &&
      (isTimeName(names[j]) || (j === 0 && header !== null && ROW_NUMBER.test(names[j]))));
  return numberColumns.filter(
    (j) => !taken.includes(j) && !isLabel(j) && !(names[j] === "" && isEmpty(grid, j)),
  );
}
