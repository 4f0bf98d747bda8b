// A row for each series, and a column for each period.
//
//     Country,1990,1991,1992
//     Chile,3.7,7.9,11.2
import { range } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import { parseCounter, parseStamp } from "../../core/data/periods/label";
import { inSlices } from "../source";
import type { Grid } from "../table/grid";
import { CODE_COLUMN, ID, REMARK } from "../table/vocabulary";
import { countDistinct, countsRows, isEmpty, isWhole, type Keys, keysOf } from "./keys";
import {
  type Assembled,
  codeAt,
  crossLocator,
  type Reading,
  type Roles,
  requireRoom,
} from "./layout";
import { distinctNames } from "./names";
import { type Order, orderPeriods } from "./order";

/** `periods` are the columns whose names look like periods, if most do. */
export async function seriesInRowsRoles(
  { grid, pause }: Reading,
  givenId: number[] | null,
  periods: number[] | null,
): Promise<Roles> {
  const { names, numberColumns } = grid.head;
  const candidates =
    periods?.filter((j) => isPeriod(names[j])) ??
    numberColumns.filter((j) => !describesSeries(grid, j));
  const values = candidates.filter((j) => !givenId?.includes(j));
  const columns = givenId ?? uniqueColumn(grid, values) ?? varyingColumns(grid);
  const id = columns.length ? await keysOf(grid, columns, pause) : null;
  return { layout: "series-in-rows", id, values };
}

const isPeriod = (name: string): boolean =>
  parseStamp(name) !== null || !Number.isNaN(parseCounter(name));

/**
 * Codes, ids and row numbers are no period's values.
 *
 *     ,id,tcode,first,second
 *     1,10001,5,0.3,0.5
 */
function describesSeries(grid: Grid, j: number): boolean {
  const name = grid.head.names[j];
  return (
    CODE_COLUMN.test(name) ||
    (ID.test(name) && isWhole(grid, j)) ||
    (j === 0 && countsRows(grid, j)) ||
    (name === "" && isEmpty(grid, j))
  );
}

/**
 * The first column that differs in every row.
 *
 *     Region,Country,1990,1991
 *     America,Chile,3.7,7.9
 *     America,Peru,-5.0,2.2
 */
function uniqueColumn(grid: Grid, values: number[]): number[] | null {
  const numbered = grid.head.numberColumns
    .slice(0, 3)
    .filter((j) => !values.includes(j) && isWhole(grid, j));
  const unique = [...grid.labels.keys(), ...numbered].find(
    (j) => countDistinct(grid, j) === grid.rows,
  );
  return unique === undefined ? null : [unique];
}

/**
 * Every text column that varies, but for notes. Codes often stand beside the names that they repeat: one of each
 * such pair is enough.
 *
 *     Country,Code,Indicator,1990,1991
 *     Chile,CHL,GDP,3.7,7.9
 *     Chile,CHL,CPI,26.0,21.8
 */
function varyingColumns(grid: Grid): number[] {
  const varying = [...grid.labels].filter(
    ([j, labels]) => labels.length > 1 && !REMARK.test(grid.head.names[j]),
  );
  return varying
    .filter(([, { length }], i) => varying.findIndex(([, other]) => other.length === length) === i)
    .map(([j]) => j);
}

export async function assembleSeriesInRows(
  id: Keys | null,
  columns: number[],
  reading: Reading,
): Promise<Assembled> {
  const { grid, pause } = reading;
  const N = grid.rows;
  requireRoom(N, columns.length, reading);
  const { header, names } = grid.head;
  const order = await orderPeriods(
    columns.map((j, t) => (header ? grid.nameOf(j) : String(t + 1))),
    reading,
  );
  const ordered = columnOfEachPeriod(columns, order, reading);
  const values = new Float64Array(N * ordered.length);
  await inSlices(N, 4 * ordered.length, pause, (from, to) => {
    for (let row = from; row < to; row++) {
      for (let t = 0; t < ordered.length; t++) values[t * N + row] = grid.at(row, ordered[t]);
    }
  });
  const lines = Float64Array.from(range(N), (row) => grid.lineOf(row));
  const coded = grid.head.numberColumns.find((j) => CODE_COLUMN.test(names[j]));
  return {
    values,
    series: distinctNames(
      range(N).map((row) => id?.labels[id.codes[row]] || `row ${row + 1}`),
      reading,
    ),
    order,
    codes:
      coded === undefined
        ? undefined
        : range(N).map((row) =>
            codeAt(grid.textAt(row, coded), { line: lines[row], field: coded + 1 }, reading),
          ),
    places: Array.from(lines, (line) => ({ line, field: (id?.columns[0] ?? 0) + 1 })),
    locate: crossLocator(lines, ordered, true),
    columns,
  };
}

function columnOfEachPeriod(columns: number[], order: Order, { grid, log }: Reading): number[] {
  const { header, shift, names } = grid.head;
  const ordered: number[] = [];
  columns.forEach((j, i) => {
    if (order.slots[i] < 0) return;
    const earlier = ordered[order.slots[i]];
    if (earlier !== undefined) {
      const place = { line: header?.line ?? 1, field: j + 1 - shift };
      throw log.errorAt(
        place,
        `the period ${quoted(names[j])} heads both column ${earlier + 1} and column ${j + 1}. Keep one of them.`,
      );
    }
    ordered[order.slots[i]] = j;
  });
  return ordered;
}
