// What the layouts share in filling a panel. The locators are made apart from the functions that use
// them, so that they keep neither the grid nor earlier values alive.

import type { Place } from "../../core/base/errors";
import { plural, quoted } from "../../core/base/words";
import { isTransformCode, MAX_CELLS, tooManyCells } from "../../core/data/panel";
import type { Locate, Reading } from "./layout";

export function requireRoom(N: number, T: number, { name }: { name: string }): void {
  if (N * T > MAX_CELLS)
    throw tooManyCells(name, `${plural(N, "series")} by ${plural(T, "period")}`);
}

export function noteRepeatedRows(lines: number[], { log }: Reading): void {
  if (lines.length === 0) return;
  log.note(
    `Passed over ${plural(lines.length, "row")} with the same period and values as an earlier one, the first on ${log.line(lines[0])}.`,
  );
}

export function codeAt(text: string, place: Place, { log }: Reading): number {
  const code = text === "" ? NaN : Number(text.replace(",", "."));
  if (isTransformCode(code)) return code;
  throw log.errorAt(
    place,
    `${quoted(text)} in field ${place.field} is not a transformation code. Use 1 to 7, or 0 to leave the series out.`,
  );
}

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
