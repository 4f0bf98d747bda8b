// A row for each series in each period.
//
//     country,year,growth
//     Chile,1990,3.7

import { OptionError, type Place } from "../../core/base/errors";
import { remedy, say } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { listed, quoted } from "../../core/base/words";
import { MAX_CELLS } from "../../core/data/panel";
import { parseStamp } from "../../core/data/periods/label";
import { inSlices } from "../source";
import type { Grid } from "../table/grid";
import { ID, isTimeName, OBSERVATION, YEAR } from "../table/vocabulary";
import { askColumn, columnsNamed, fieldOf } from "./choices";
import { withoutCopies } from "./copies";
import { firstClash, guessId } from "./ids";
import { isWhole, type Keys, keysOf } from "./keys";
import { type Assembled, cellLocator, type Reading, type Roles, requireRoom } from "./layout";
import { isPooled } from "./measures";
import { warnOfSimilarIds } from "./names";
import { orderPeriods } from "./order";
import { namedParts, timeKeys } from "./time";

/**
 *     1990,Chile,3.7
 *     1990,Peru,-5.0
 */
export const periodsRepeat = (grid: Grid, time: Keys | null): boolean =>
  time !== null && time.labels.length <= 0.7 * grid.rows;

/** `free` are the columns of numbers that have no other role yet. */
export async function longRoles(
  reading: Reading,
  time: Keys | null,
  givenId: number[] | null,
  free: number[],
): Promise<Roles> {
  const { grid, options, pause, log } = reading;
  if (!time)
    throw askColumn(reading, "time", "This looks like a long table, but no column holds dates.");
  const id = givenId ? await keysOf(grid, givenId, pause) : await guessId(reading, time);
  if (!id) throw askId(reading, time);
  const values =
    options.value && !isPooled(reading)
      ? columnsNamed(grid, [options.value], "value")
      : informative(
          grid,
          free.filter((j) => !id.columns.includes(j)),
        );
  if (values.length === 0)
    throw log.error(
      say`no column of values is left beside the ids and periods. Check ${fieldOf("id")} and ${fieldOf("time")}, or add the values.`,
    );
  const used = [...time.columns, ...id.columns, ...values];
  if (new Set(used).size < used.length)
    throw new OptionError(
      say`${remedy("id", "The id column")}, ${fieldOf("time")} and ${fieldOf("value")} must be different columns.`,
    );
  const periods = (await fiscalPeriods(id, time, reading)) ?? time;
  const unit = values.length > 1 ? null : await withoutCopies(id, periods, values[0], reading);
  return { layout: "long", time: periods, id: unit ?? id, values, hasCopies: unit !== null };
}

/**
 * Firms close their books on different dates, and a column beside those has the year that they share.
 *
 *     gvkey,datadate,fyear,roa
 *     001001,1990-12-31,1990,0.3
 *     001002,1991-03-31,1990,0.5
 */
async function fiscalPeriods(
  id: Keys,
  time: Keys,
  { grid, options, log, pause }: Reading,
): Promise<Keys | null> {
  if (options.time?.length || time.columns.length > 1) return null;
  const { names } = grid.head;
  const named = range(grid.width).filter(
    (j) => j !== time.columns[0] && !id.columns.includes(j) && isTimeName(names[j]),
  );
  const years = named.filter((j) => YEAR.test(names[j]) && isWhole(grid, j));
  for (const columns of [namedParts(grid, named), years.slice(0, 1)].filter(
    ({ length }) => length,
  )) {
    const coarse = await timeKeys(grid, columns, pause);
    const isFewer = coarse.labels.length < time.labels.length && coarse.labels.every(parseStamp);
    if (
      !isFewer ||
      id.labels.length * coarse.labels.length > MAX_CELLS ||
      (await firstClash(id, coarse, pause))
    )
      continue;
    log.note(
      `The series have different dates in ${quoted(grid.nameOf(time.columns[0]))}, so the periods are those of ${listed(columns.map((j) => quoted(names[j])))}.`,
    );
    return coarse;
  }
  return null;
}

function askId(reading: Reading, time: Keys): Error {
  const { grid } = reading;
  const cause = periodsRepeat(grid, time)
    ? `The periods in ${quoted(grid.nameOf(time.columns[0]))} repeat, as in a long table, but no column names the series.`
    : "A long table needs a column that names the series, and none was found.";
  return askColumn(
    reading,
    "id",
    cause,
    say` If each row is a period, use ${remedy("layout", "the wide layout", "wide")}.`,
  );
}

/**
 * SDMX names its column of values. Elsewhere, leaves out columns that are empty, constant or ids,
 * unless nothing else is left.
 *
 *     country,country_id,year,decimals,growth
 *     Chile,152,1990,1,3.7
 */
function informative(grid: Grid, columns: number[]): number[] {
  const declared = columns.filter((j) => OBSERVATION.test(grid.head.names[j]));
  if (declared.length === 1) return declared;
  const isId = (j: number): boolean => ID.test(grid.head.names[j]) && isWhole(grid, j);
  const varies = (j: number): boolean => {
    let first = NaN;
    for (let row = 0; row < grid.rows; row++) {
      const value = grid.at(row, j);
      if (Number.isNaN(first)) first = value;
      else if (value !== first && !Number.isNaN(value)) return true;
    }
    return false;
  };
  const kept = columns.filter((j) => varies(j) && !isId(j));
  return kept.length ? kept : columns;
}

export async function assembleLong(
  { id, time, hasCopies }: Extract<Roles, { layout: "long" }>,
  column: number,
  reading: Reading,
): Promise<Assembled> {
  const { grid, log, pause } = reading;
  const N = id.labels.length;
  const order = await orderPeriods(time.labels, reading);
  requireRoom(N, order.periods.length, reading);
  const values = new Float64Array(N * order.periods.length);
  const lines = new Int32Array(values.length);
  const places: Place[] = [];
  await inSlices(values.length, 1, pause, (from, to) => values.fill(NaN, from, to));
  await inSlices(grid.rows, 8, pause, (from, to) => {
    for (let row = from; row < to; row++) {
      const i = id.codes[row];
      const slot = order.slots[time.codes[row]];
      const cell = slot * N + i;
      const line = grid.lineOf(row);
      places[i] ??= { line, field: id.columns[0] + 1 };
      if (slot < 0) continue;
      if (hasCopies && !Number.isNaN(values[cell])) continue;
      if (lines[cell] && !hasCopies) {
        throw log.errorAt(
          { line, field: column + 1 },
          say`${quoted(id.labels[i])} has two values for ${quoted(time.labels[time.codes[row]])}, here and on ${log.line(lines[cell])}. Keep one; or, if another column tells them apart, add it to ${remedy("id", "the id columns")}.`,
        );
      }
      lines[cell] = line;
      values[cell] = grid.at(row, column);
    }
  });
  warnOfSimilarIds(id.labels, reading);
  return {
    values,
    series: id.labels,
    order,
    codes: undefined,
    places,
    locate: cellLocator(lines, new Array<number>(N).fill(column)),
    columns: [column],
  };
}
