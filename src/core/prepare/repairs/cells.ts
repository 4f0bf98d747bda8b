// What the repairs of single cells share.
import { listed, plural } from "../../base/words";
import type { Cell } from "../../data/warning";
import { moments } from "../../linalg/summaries";
import type { Draft, DraftSeries } from "../draft";
import { MAX_CELLS_NAMED } from "../findings";

/** Some of a series' cells, by their place among the periods still kept. */
export type Found = [series: DraftSeries, periods: number[]];

export interface Removed {
  count: number;
  /** The series that lost a cell. */
  names: string[];
  cells: Cell[];
  /** "3 cells of s1 and s4". */
  where: string;
}

/** Makes these cells missing. `what` says what each is. Null if none lies in the range that was asked for. */
export function removeCells(draft: Draft, found: readonly Found[], what: string): Removed | null {
  const [names, cells]: [string[], Cell[]] = [[], []];
  let count = 0;
  for (const [series, periods] of found) {
    const { values, record } = series;
    const used = periods.filter((t) => draft.isUsed(t));
    for (const t of used.slice(0, MAX_CELLS_NAMED - cells.length)) {
      const [period, size] = [draft.label(t), Number(values[t].toPrecision(6))];
      const message = `${record.name} in ${period} is ${what} (${size}), and counts as missing.`;
      cells.push({ series: record.name, period, message });
    }
    for (const t of periods) values[t] = NaN;
    if (periods.length > 0) series.summary = moments(values);
    if (used.length > 0) names.push(record.name);
    count += used.length;
  }
  const where = `${plural(count, "cell")} of ${listed(names, 4)}`;
  return count ? { count, names, cells, where } : null;
}

/** The periods in which a series has a value that passes. */
export function periodsWhere(x: Float64Array, passes: (value: number) => boolean): number[] {
  const periods: number[] = [];
  for (let t = 0; t < x.length; t++) if (passes(x[t])) periods.push(t);
  return periods;
}

/** The mean size of a series' moves from one value to the next, where it moves at all. */
export function usualStep(values: Float64Array): number {
  let [total, moves] = [0, 0];
  for (let t = 1; t < values.length; t++) {
    const step = Math.abs(values[t] - values[t - 1]);
    if (!(step > 0)) continue;
    total += step;
    moves++;
  }
  return total / moves;
}
