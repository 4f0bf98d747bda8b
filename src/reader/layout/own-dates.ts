// A wide table with a column of dates before each series, as terminals export them. A row is then not
// one period.
//
//     Date,Chile,Date,Peru
//     01/04/2021,50.4,01/05/2021,50.0
import type { Place } from "../../core/base/errors";
import { range } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import { parseStamp } from "../../core/data/periods/label";
import { breaksIn, isRegular } from "../../core/data/periods/timeline";
import { kindOf } from "../formats/cells";
import { inSlices } from "../source";
import type { Grid } from "../table/grid";
import { numberIn, probe } from "./keys";
import { type Assembled, cellLocator, type Reading, requireRoom } from "./layout";
import { askOrder, orderPeriods } from "./order";
import { holdsDates, isCalledRelease } from "./traits";

/** By column of values, the dates before it. Null unless there are several such, and they differ. */
export function ownCalendars(grid: Grid, values: number[]): Map<number, number> | null {
  if (grid.labels.size < 2) return null;
  const isValue = new Set(values);
  const dated = [...grid.labels.keys()]
    .filter((j) => isValue.has(j + 1) && holdsDates(grid, j) && !isCalledRelease(grid, j))
    .sort((a, b) => a - b);
  if (dated.length < 2 || dated.some((j) => repeatsDates(grid, j)) || !differ(grid, dated))
    return null;
  return new Map(values.map((j) => [j, dated.findLast((date) => date < j) ?? dated[0]]));
}

/** As a long table's do. */
function repeatsDates(grid: Grid, column: number): boolean {
  const isDate = grid.labels.get(column)?.map((label) => kindOf(label) !== "missing") ?? [];
  const codes = probe(grid, column, 2000).filter((code) => isDate[code]);
  return new Set(codes).size < 0.9 * codes.length;
}

function differ(grid: Grid, [own, ...others]: number[]): boolean {
  const dayOf = (row: number, j: number): string => JSON.stringify(parseStamp(grid.textAt(row, j)));
  const differs = (row: number, j: number): boolean =>
    grid.textAt(row, j) !== grid.textAt(row, own) &&
    !Number.isNaN(grid.at(row, j + 1)) &&
    dayOf(row, j) !== dayOf(row, own);
  for (let row = 0; row < grid.rows; row++) if (others.some((j) => differs(row, j))) return true;
  return false;
}

/** Puts each value at its own date. */
export async function lineUp(
  calendars: Map<number, number>,
  columns: number[],
  reading: Reading,
): Promise<Pick<Assembled, "values" | "order" | "locate">> {
  const { grid, log, pause } = reading;
  const N = columns.length;
  const indices = new Map<string, number>();
  /** By column of dates, the index among all labels of each of its own; -1 for an empty one. */
  const shared = new Map<number, number[]>();
  const indexOf = (label: string): number =>
    indices.get(label) ?? (kindOf(label) === "missing" ? -1 : numberIn(indices, label));
  for (const date of new Set(calendars.values())) {
    shared.set(date, (grid.labels.get(date) ?? []).map(indexOf));
    await pause();
  }
  const placeOf = (index: number): Place => {
    const [date, own] = [...shared].find(([, own]) => own.includes(index)) ?? [0, [0]];
    const row = probe(grid, date, grid.rows).indexOf(own.indexOf(index));
    return { line: grid.lineOf(row), field: date + 1 };
  };
  // Several calendars have no order of the file's to fall back on.
  const periodOrder = reading.options.periodOrder === "sorted" ? ("sorted" as const) : null;
  const options = { ...reading.options, periodOrder };
  const order = await orderPeriods(
    { labels: [...indices.keys()], placeOf },
    { ...reading, options },
  );
  const isSafe = periodOrder || !order.timeline || isRegular(order.timeline);
  for (const [date, own] of isSafe ? [] : shared) {
    const slotAt = (row: number): number => order.slots[own[grid.at(row, date)]];
    const rows = range(grid.rows).filter((row) => slotAt(row) >= 0);
    const [turn] = breaksIn(rows.map(slotAt));
    if (!turn) continue;
    const [before, after] = [turn - 1, turn].map((n) => grid.textAt(rows[n], date));
    throw askOrder(before, after, { line: grid.lineOf(rows[turn]), field: date + 1 }, reading);
  }
  requireRoom(N, order.periods.length, reading);
  const values = new Float64Array(N * order.periods.length).fill(NaN);
  const lines = new Int32Array(values.length);
  await inSlices(N, 8 * grid.rows, pause, (from, to) => {
    for (let i = from; i < to; i++) {
      const date = calendars.get(columns[i]) ?? 0;
      const own = shared.get(date) ?? [];
      for (let row = 0; row < grid.rows; row++) {
        const value = grid.at(row, columns[i]);
        const index = own[grid.at(row, date)];
        if (Number.isNaN(value) || order.slots[index] < 0) continue;
        const cell = order.slots[index] * N + i;
        if (index < 0 || lines[cell]) {
          const fault =
            index < 0
              ? "a value without a date. Fill the date in"
              : `${quoted(grid.textAt(row, date))} here and on ${log.line(lines[cell])}. Keep one`;
          throw log.errorAt(
            { line: grid.lineOf(row), field: date + 1 },
            `${quoted(grid.nameOf(columns[i]))} has ${fault}.`,
          );
        }
        lines[cell] = grid.lineOf(row);
        values[cell] = value;
      }
    }
  });
  log.note("The series have their own columns of dates, and were lined up by them.");
  return { values, order, locate: cellLocator(lines, columns) };
}
