import { range } from "../../core/base/numbers";
import { type Grid, PROBE_ROWS } from "../table/grid";

/** The distinct labels in one or more columns, in order of first appearance, and each row's own. */
export interface Keys {
  columns: number[];
  labels: string[];
  codes: Int32Array;
}

/** The label that the cells of several columns make together. */
export const joinedLabel = (parts: string[]): string => parts.filter(Boolean).join(" / ");

export async function keysOf(
  grid: Grid,
  columns: number[],
  join: (parts: string[]) => string = joinedLabel,
): Promise<Keys> {
  const codes = new Int32Array(grid.rows);
  const byLabel = new Map<string, number>();
  const combinationAt = combinationsOf(grid, columns);
  /** The label of each combination of cells. Two may make one, as "1" and "Jan" do. */
  const labelled: number[] = [];
  const isCoded = columns.length === 1 && grid.labels.has(columns[0]);
  const labelAt = (row: number): string => join(columns.map((column) => grid.textAt(row, column)));
  await grid.scan(8 * columns.length, (row) => {
    const combination = isCoded ? grid.at(row, columns[0]) : combinationAt(row);
    labelled[combination] ??= numberIn(byLabel, labelAt(row));
    codes[row] = labelled[combination];
  });
  return { columns, labels: [...byLabel.keys()], codes };
}

/** How many rows each label has. */
export function sizesOf({ labels, codes }: Keys): Int32Array {
  const sizes = new Int32Array(labels.length);
  for (let row = 0; row < codes.length; row++) sizes[codes[row]]++;
  return sizes;
}

/** The first row with each of `count` codes. A row whose code is negative has none. */
export function firstRowsOf(codes: Int32Array, count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = codes.length - 1; row >= 0; row--) if (codes[row] >= 0) rows[codes[row]] = row;
  return rows;
}

/** More than a column can have different cells. */
const RADIX = 2 ** 26;

/** Numbers the combinations of cells in some columns, in order of first appearance. */
export function combinationsOf(grid: Grid, columns: readonly number[]): (row: number) => number {
  const [cells, pairs] = [0, 1].map(() => columns.map(() => new Map<number, number>()));
  return (row) => {
    let code = 0;
    for (let n = 0; n < columns.length; n++) {
      const own = numberIn(cells[n], grid.at(row, columns[n]));
      code = n === 0 ? own : numberIn(pairs[n], code * RADIX + own);
    }
    return code;
  };
}

/** Numbers the keys from 0, in order of first appearance. */
export function numberIn<K>(seen: Map<K, number>, key: K): number {
  return seen.get(key) ?? seen.set(key, seen.size).size - 1;
}

/** How many different combinations of cells some columns have, in the given rows or the first. */
export function countCombinations(
  grid: Grid,
  columns: readonly number[],
  rows: readonly number[] = range(Math.min(grid.rows, PROBE_ROWS)),
): number {
  return new Set(rows.map(combinationsOf(grid, columns))).size;
}

/** Whether one row repeats another in everything but its number, as in downloads that overlap. */
export function sameRows(grid: Grid): (row: number, other: number) => boolean {
  const first = +grid.countsRows(0);
  return (row, other) => {
    for (let j = first; j < grid.width; j++)
      if (!Object.is(grid.at(row, j), grid.at(other, j))) return false;
    return true;
  };
}
