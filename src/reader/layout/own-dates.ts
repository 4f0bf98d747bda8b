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
import type { Grid } from "../table/grid";
import { RELEASE } from "../table/vocabulary";
import { cellLocator, requireRoom } from "./fill";
import { numberIn } from "./keys";
import type { Filled, Reading } from "./layout";
import { askOrder, orderPeriods } from "./order";

/** By column of values, the dates before it. Null unless there are several such, and they differ. */
export function ownCalendars(grid: Grid, values: number[]): Map<number, number> | null {
  if (grid.labels.size < 2) return null;
  const isValue = new Set(values);
  const dated = grid.textColumns
    .filter((j) => isValue.has(j + 1) && grid.holdsDates(j) && !grid.isCalled(j, RELEASE))
    .sort((a, b) => a - b);
  if (dated.length < 2 || dated.some((j) => repeatsDates(grid, j)) || !differ(grid, dated))
    return null;
  return new Map(values.map((j) => [j, dated.findLast((date) => date < j) ?? dated[0]]));
}

/** As a long table's do. */
function repeatsDates(grid: Grid, column: number): boolean {
  const isDate = grid.labels.get(column)?.map((label) => kindOf(label) !== "missing") ?? [];
  const codes = grid.probe(column, 2000).filter((code) => isDate[code]);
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
): Promise<Filled> {
  const { grid, log } = reading;
  const N = columns.length;
  const indices = new Map<string, number>();
  /** By column of dates, the index among all labels of each of its own; -1 for an empty one. */
  const shared = new Map<number, number[]>();
  const indexOf = (label: string): number =>
    indices.get(label) ?? (kindOf(label) === "missing" ? -1 : numberIn(indices, label));
  for (const date of new Set(calendars.values())) {
    shared.set(date, (grid.labels.get(date) ?? []).map(indexOf));
    await grid.pause();
  }
  const placeOf = (index: number): Place => {
    const [date, own] = [...shared].find(([, own]) => own.includes(index)) ?? [0, [0]];
    const row = grid.probe(date, grid.rows).indexOf(own.indexOf(index));
    return grid.placeOf(row, date);
  };
  // Several calendars have no order of the file's to fall back on.
  const periodOrder = reading.options.periodOrder === "sorted" ? ("sorted" as const) : null;
  const sorting = { ...reading, options: { ...reading.options, periodOrder } };
  const order = await orderPeriods({ labels: [...indices.keys()], placeOf }, sorting);
  const isSafe = periodOrder || !order.timeline || isRegular(order.timeline);
  for (const [date, own] of isSafe ? [] : shared) {
    const slotAt = (row: number): number => order.slots[own[grid.at(row, date)]];
    const rows = range(grid.rows).filter((row) => slotAt(row) >= 0);
    const [turn] = breaksIn(rows.map(slotAt));
    if (!turn) continue;
    const labels = [turn - 1, turn].map((n) => grid.textAt(rows[n], date));
    throw askOrder(labels, grid.placeOf(rows[turn], date), log);
  }
  requireRoom(N, order.periods.length, reading.log);
  const values = new Float64Array(N * order.periods.length).fill(NaN);
  const lines = new Int32Array(values.length);
  for (const [i, column] of columns.entries()) {
    const date = calendars.get(column) ?? 0;
    const own = shared.get(date) ?? [];
    const fault = (row: number, cause: string): Error =>
      log.errorAt(grid.placeOf(row, date), `${quoted(grid.nameOf(column))} has ${cause}.`);
    await grid.pause();
    await grid.scan(8, (row) => {
      const [value, index] = [grid.at(row, column), own[grid.at(row, date)]];
      if (Number.isNaN(value) || order.slots[index] < 0) return;
      if (index < 0) throw fault(row, "a value without a date. Fill the date in");
      const cell = order.slots[index] * N + i;
      if (lines[cell])
        throw fault(
          row,
          `${quoted(grid.textAt(row, date))} here and on ${log.line(lines[cell])}. Keep one`,
        );
      lines[cell] = grid.lineOf(row);
      values[cell] = value;
    });
  }
  log.note("The series have their own columns of dates, and were lined up by them.");
  return { values, order, locate: cellLocator(lines, columns) };
}
