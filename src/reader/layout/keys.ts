import { inSlices, type Pause } from "../source";
import type { Grid } from "../table/grid";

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
  pause: Pause,
  join: (parts: string[]) => string = joinedLabel,
): Promise<Keys> {
  const codes = new Int32Array(grid.rows);
  const labels: string[] = [];
  const seen = new Map<string | number, number>();
  const labelAt = (row: number): string => join(columns.map((column) => grid.textAt(row, column)));
  await inSlices(grid.rows, 8 * columns.length ** 2, pause, (from, to) => {
    for (let row = from; row < to; row++) {
      const key = columns.length === 1 ? grid.at(row, columns[0]) : labelAt(row);
      let code = seen.get(key);
      if (code === undefined) {
        code = labels.push(columns.length === 1 ? grid.textAt(row, columns[0]) : `${key}`) - 1;
        seen.set(key, code);
      }
      codes[row] = code;
    }
  });
  return { columns, labels, codes };
}

/** Rows that show what a column is. Whether it fits all of them comes out when it is used. */
export const PROBE_ROWS = 20_000;

export function probe(grid: Grid, column: number, most = PROBE_ROWS): number[] {
  return Array.from({ length: Math.min(grid.rows, most) }, (_, row) => grid.at(row, column));
}

export function isWhole(grid: Grid, column: number): boolean {
  if (grid.head.isText[column]) return false;
  let found = false;
  for (let row = 0; row < Math.min(grid.rows, PROBE_ROWS); row++) {
    const value = grid.at(row, column);
    if (Number.isInteger(value)) found = true;
    else if (!Number.isNaN(value)) return false;
  }
  return found;
}

/** Whether a column counts the rows, up or down. */
export function countsRows(grid: Grid, column: number): boolean {
  const first = grid.at(0, column);
  const step = grid.rows < 3 ? 0 : grid.at(1, column) - first;
  if (grid.head.isText[column] || Math.abs(step) !== 1 || !Number.isInteger(first)) return false;
  // A few rows of a real series can count up by chance, but rarely at the table's edge.
  if (grid.rows < 6 && column > 0) return false;
  return probe(grid, column).every((value, row) => value === first + row * step);
}

export function isEmpty(grid: Grid, column: number): boolean {
  const labels = grid.labels.get(column);
  return labels
    ? labels.every((label) => label === "")
    : !grid.bad.has(column) && grid.countNumbers(column) === 0;
}

export function countDistinct(grid: Grid, column: number): number {
  return grid.labels.get(column)?.length ?? new Set(probe(grid, column)).size;
}
