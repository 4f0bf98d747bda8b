// Decides a table's layout. That layout's own file then says what each column is for.
import { range } from "../../core/base/numbers";
import type { Layout } from "../../core/data/options/reading";
import { parseCounter, parseStamp } from "../../core/data/periods/label";
import type { Grid } from "../table/grid";
import { isTimeName, ROW_NUMBER } from "../table/vocabulary";
import { columnsNamed } from "./choices";
import { countsRows, isEmpty, isWhole, type Keys } from "./keys";
import type { Reading, Roles } from "./layout";
import { longRoles, periodsRepeat } from "./long";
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
}

export async function findRoles(reading: Reading): Promise<Roles> {
  const { grid, options, pause } = reading;
  const guess = timeColumns(reading);
  const givenId = options.id?.length ? columnsNamed(grid, options.id, "id") : null;
  const time = guess && (await timeKeys(grid, guess.columns, pause));
  const headers = periodHeaders(grid);
  const free = valueColumns(grid, [...(time?.columns ?? []), ...(givenId ?? [])]);
  switch (options.layout ?? guessLayout({ ...reading, guess, time, headers, givenId, free })) {
    case "wide":
      return { layout: "wide", time, values: free };
    case "series-in-rows":
      return seriesInRowsRoles(reading, givenId, headers?.columns ?? null);
    case "long":
      return longRoles(reading, guess?.isCalendar ? time : null, givenId, free);
  }
}

function timeColumns({ grid, options: { time } }: Reading): TimeGuess | null {
  if (!time?.length) return guessTime(grid);
  if (time.length === 1 && time[0].toLowerCase() === "none") return null;
  return { columns: columnsNamed(grid, time, "time"), isCalendar: true };
}

function guessLayout(clues: Clues): Layout {
  const { grid, time, givenId, options } = clues;
  if (options.value) return "long";
  if (periodsRunAcross(clues) && !periodsRunDown(clues)) return "series-in-rows";
  return givenId || periodsRepeat(grid, time) || hasOneValueBesideLabels(clues) ? "long" : "wide";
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
    ((isTimeName(names[j]) || (j === 0 && header !== null && ROW_NUMBER.test(names[j]))) &&
      isWhole(grid, j));
  return numberColumns.filter(
    (j) => !taken.includes(j) && !isLabel(j) && !(names[j] === "" && isEmpty(grid, j)),
  );
}
