// A row for each series in each period.
//
//     country,year,growth
//     Chile,1990,3.7

import type { Place } from "../../core/base/errors";
import { asList, remedy, say, type Wording } from "../../core/base/message";
import { range, spread } from "../../core/base/numbers";
import { listed, plural, quoted } from "../../core/base/words";
import { MAX_CELLS } from "../../core/data/panel";
import { isSparse, LEAST_SIDE } from "../../core/prepare/usable";
import { Log } from "../log";
import { inSlices } from "../source";
import type { Grid } from "../table/grid";
import { cellLocator, noteRepeatedRows, requireRoom } from "./fill";
import { firstClash, judgeId, sampleOf } from "./ids";
import { type Keys, keysOf, sizesOf } from "./keys";
import type { Assembled, Order, Reading } from "./layout";
import { joinSplitPeriods } from "./matching";
import { describeIds } from "./names";
import { orderPeriods, periodsIn } from "./order";
import { inOwnOrder } from "./own-order";

/** A smaller panel takes little memory, and preparation says more of what is wrong with it. */
const LARGE_CELLS = MAX_CELLS / 4;

export async function assembleLong(
  { id, time: filed, hasCopies }: { id: Keys; time: Keys; hasCopies: boolean },
  column: number,
  reading: Reading,
): Promise<Assembled> {
  const { grid, log } = reading;
  const N = id.labels.length;
  const own = await inOwnOrder(filed, id, grid);
  const { time, areRun } = own;
  const order = await orderPeriods({ ...periodsIn(time, reading), areRun, own }, reading);
  requireRoom(N, order.periods.length, reading.log);
  if (reading.countsEveryPeriod && N * order.periods.length > LARGE_CELLS)
    await refuseIfSparse(id, time, order, reading);
  const values = new Float64Array(N * order.periods.length);
  const lines = new Int32Array(values.length);
  const places: Place[] = [];
  const repeated: number[] = [];
  const cellOf = (row: number): number => order.slots[time.codes[row]] * N + id.codes[row];
  await inSlices(values.length, 1, grid.pause, (from, to) => values.fill(NaN, from, to));
  const clash = await grid.scan(8, (row) => {
    const cell = cellOf(row);
    places[id.codes[row]] ??= grid.placeOf(row, id.columns[0]);
    if (cell < 0 || (hasCopies && !Number.isNaN(values[cell]))) return false;
    if (lines[cell] && !hasCopies) {
      repeated.push(grid.lineOf(row));
      return !Object.is(values[cell], grid.at(row, column));
    }
    lines[cell] = grid.lineOf(row);
    values[cell] = grid.at(row, column);
  });
  if (clash >= 0) {
    const names = listed(grid.namesOf(id.columns).map(quoted));
    throw log.errorAt(
      grid.placeOf(clash, column),
      say`${quoted(id.labels[id.codes[clash]])} has two values for ${quoted(time.labels[time.codes[clash]])}, here and on ${log.line(lines[cellOf(clash)])}, with the series named by ${names}. Keep one${await widerId(id, time, column, grid)}.`,
    );
  }
  noteRepeatedRows(repeated, reading);
  const descriptions = await describeIds(id, grid);
  const locate = cellLocator(lines, new Array<number>(N).fill(column));
  return { values, order, locate, series: id.labels, descriptions, places, columns: [column] };
}

/** A few rows can spread over millions of empty cells, of which preparation would leave nothing. */
async function refuseIfSparse(id: Keys, time: Keys, order: Order, reading: Reading): Promise<void> {
  const { grid, log } = reading;
  const seen = sizesOf(id);
  const hasEnough = ({ periods }: Order): boolean =>
    seen.filter((count) => !isSparse(count, periods.length)).length >= LEAST_SIDE;
  if (hasEnough(order)) return;
  // Labels may yet be matched into fewer periods. A few of the series show whether they will be.
  const some = spread(seen.length - 1, 25);
  const values = new Float64Array(some.length * order.periods.length).fill(NaN);
  await grid.scan(some.length, (row) => {
    const [i, t] = [some.indexOf(id.codes[row]), order.slots[time.codes[row]]];
    if (i >= 0 && t >= 0) values[t * some.length + i] = 0;
  });
  const sample = { values, order, series: some.map(String) } as Assembled;
  const matched = (await joinSplitPeriods(sample, { ...reading, log: new Log(log.name) })).order;
  if (hasEnough(matched)) return;
  throw log.error(
    say`of its ${plural(seen.length, "series")} fewer than ${LEAST_SIDE} are seen in a quarter of the ${plural(matched.periods.length, "period")}, which is the least that can be filled. Take longer periods with ${remedy("every", "a lower frequency")}, or fewer with ${remedy("from", "the first period")} and ${remedy("to", "the last")}; or check ${remedy("id", "the id columns")}.`,
  );
}

/** The remedy of adding a column to the id, if one leaves no two rows in a cell and makes real series. */
async function widerId(id: Keys, time: Keys, value: number, grid: Grid): Promise<Wording> {
  const spare = range(Math.min(grid.width, 30))
    .filter((j) => ![...id.columns, ...time.columns, value].includes(j))
    .filter((j) => (grid.labels.has(j) ? !grid.holdsDates(j) : grid.isWhole(j)));
  for (const j of spare) {
    await grid.pause();
    const columns = [...id.columns, j];
    const { clashes, count } = judgeId(grid, columns, time);
    if (clashes > 0 || 3 * count > sampleOf(time).length) continue;
    if (await firstClash(await keysOf(grid, columns), time, grid)) continue;
    const words = `${quoted(grid.nameOf(j))} among the id columns`;
    return say`; or, if they are two series, tell them apart with ${remedy("id", words, asList(grid.namesOf(columns)))}`;
  }
  return "";
}
