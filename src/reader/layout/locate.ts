// Where a panel's cells stand in the file. These are made apart from the functions that use them, so that
// they keep neither the grid nor earlier values alive.
import type { Place } from "../../core/base/errors";

/** Where a series' cell of a period stands, if the file has one. */
export type Locate = (series: number, period: number) => Place | null;

export function crossLocator(lines: Float64Array, columns: number[], isTurned: boolean): Locate {
  return (series, period) => ({
    line: lines[isTurned ? series : period],
    field: columns[isTurned ? period : series] + 1,
  });
}

/** `lines` has one for each cell, or 0. `columns` has one for each series. */
export function cellLocator(lines: Int32Array, columns: number[]): Locate {
  return (series, period) => {
    const line = lines[period * columns.length + series];
    return line ? { line, field: columns[series] + 1 } : null;
  };
}

/** `origins` has the period that each cell had before periods were joined, or -1. */
export function throughOrigins(locate: Locate, origins: Int32Array, N: number): Locate {
  return (i, t) => (origins[t * N + i] < 0 ? null : locate(i, origins[t * N + i]));
}

/** `members` has the series that were joined into each. */
export function throughMembers(locate: Locate, members: number[][]): Locate {
  return (series, t) => members[series].map((i) => locate(i, t)).find(Boolean) ?? null;
}
