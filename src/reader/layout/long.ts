// A row for each series in each period.
//
//     country,year,growth
//     Chile,1990,3.7

import type { Place } from "../../core/base/errors";
import { remedy, say, type Wording } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { listed, quoted } from "../../core/base/words";
import { inSlices } from "../source";
import { typed } from "./choices";
import { describeIds } from "./descriptions";
import { firstClash, judgeId, sampleOf } from "./ids";
import { isWhole, type Keys, keysOf } from "./keys";
import {
  type Assembled,
  cellLocator,
  noteRepeatedRows,
  type Reading,
  type Roles,
  requireRoom,
} from "./layout";
import { orderPeriods, periodsIn } from "./order";
import { holdsDates } from "./traits";

export async function assembleLong(
  { id, time, hasCopies }: Extract<Roles, { layout: "long" }>,
  column: number,
  reading: Reading,
): Promise<Assembled> {
  const { grid, log, pause } = reading;
  const N = id.labels.length;
  const order = await orderPeriods(periodsIn(time, reading), reading);
  requireRoom(N, order.periods.length, reading);
  const values = new Float64Array(N * order.periods.length);
  const lines = new Int32Array(values.length);
  const places: Place[] = [];
  const repeated: number[] = [];
  let clash = null as { row: number; earlier: number } | null;
  await inSlices(values.length, 1, pause, (from, to) => values.fill(NaN, from, to));
  await inSlices(grid.rows, 8, pause, (from, to) => {
    for (let row = from; row < to && !clash; row++) {
      const i = id.codes[row];
      const slot = order.slots[time.codes[row]];
      const cell = slot * N + i;
      const line = grid.lineOf(row);
      places[i] ??= { line, field: id.columns[0] + 1 };
      if (slot < 0) continue;
      if (hasCopies && !Number.isNaN(values[cell])) continue;
      if (lines[cell] && !hasCopies) {
        if (Object.is(values[cell], grid.at(row, column))) repeated.push(line);
        else clash = { row, earlier: lines[cell] };
        continue;
      }
      lines[cell] = line;
      values[cell] = grid.at(row, column);
    }
  });
  if (clash) {
    const { row, earlier } = clash;
    const names = listed(id.columns.map((j) => quoted(grid.nameOf(j))));
    throw log.errorAt(
      { line: grid.lineOf(row), field: column + 1 },
      say`${quoted(id.labels[id.codes[row]])} has two values for ${quoted(time.labels[time.codes[row]])}, here and on ${log.line(earlier)}, with the series named by ${names}. Keep one${await widerId(id, time, column, reading)}.`,
    );
  }
  noteRepeatedRows(repeated, reading);
  return {
    values,
    series: id.labels,
    descriptions: await describeIds(id, reading),
    order,
    codes: undefined,
    places,
    locate: cellLocator(lines, new Array<number>(N).fill(column)),
    columns: [column],
  };
}

/** The remedy of adding a column to the id, if one leaves no two rows in a cell and makes real series. */
async function widerId(id: Keys, time: Keys, value: number, reading: Reading): Promise<Wording> {
  const { grid, pause } = reading;
  const sample = sampleOf(time);
  const spare = range(Math.min(grid.width, 30))
    .filter((j) => ![...id.columns, ...time.columns, value].includes(j))
    .filter((j) => (grid.labels.has(j) ? !holdsDates(grid, j) : isWhole(grid, j)));
  for (const j of spare) {
    await pause();
    const columns = [...id.columns, j];
    const { clashes, count } = judgeId(grid, columns, sample);
    if (clashes > 0 || 3 * count > sample.rows.length) continue;
    if (await firstClash(await keysOf(grid, columns, pause), time, reading)) continue;
    const words = `${quoted(grid.nameOf(j))} among the id columns`;
    return say`; or, if they are two series, tell them apart with ${remedy("id", words, typed(grid, columns))}`;
  }
  return "";
}
