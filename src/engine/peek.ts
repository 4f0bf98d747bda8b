// Bounded views of the data, which the page asks for as it needs them. A report holds none of them.

import { argmax, argmin, range } from "../core/base/numbers";
import type { Part } from "../core/counted/parts";
import type { Panel } from "../core/data/panel";
import { row } from "../core/linalg/matrix";
import type { Prepared } from "../core/prepare/prepare";

export type Peek =
  /** By their place in the file. */
  | { kind: "sketches"; series: number[] }
  | { kind: "gaps" }
  | { kind: "values"; series: string }
  /** For the host, which saves it. */
  | { kind: "csv"; part: Part; k: number };

export interface Peeked {
  /** For each series as it was read, the least and greatest of each stretch, from 0 to 1. */
  sketches: ([low: number, high: number] | null)[][];
  gaps: Gaps;
  /** Line by line. */
  csv: string[];
  /** One prepared series, in some or all of the periods used. */
  values: { periods: number[]; values: number[] };
}

export interface Gaps {
  missing: number;
  /** The share of missing cells in each block of series (a row) and of periods (a column). */
  shares: number[][];
  /** The first and last period of each column, and series of each row. */
  columns: [string, string][];
  rows: [string, string][];
}

const SKETCH_STRETCHES = 60;
const MOST_ROWS = 160;
const MOST_COLUMNS = 240;
const MOST_STRETCHES = 1000;

/** Cuts 0..count into at most `most` even stretches, each as [first, past the last]. */
function stretches(count: number, most: number): [number, number][] {
  const parts = Math.min(count, most);
  const edge = (n: number): number => Math.floor((n * count) / parts);
  return range(parts).map((n) => [edge(n), edge(n + 1)]);
}

export function sketchOf({ values, series, periods }: Panel, i: number): Peeked["sketches"][0] {
  const spans = stretches(periods.length, SKETCH_STRETCHES).map(([from, to]) => {
    let [low, high] = [Infinity, -Infinity];
    for (let t = from; t < to; t++) {
      const value = values[t * series.length + i];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    return [low, high];
  });
  const least = Math.min(...spans.map(([low]) => low));
  const reach = Math.max(...spans.map(([, high]) => high)) - least;
  const placed = (value: number): number => (reach > 0 ? (value - least) / reach : 0.5);
  return spans.map(([low, high]) => (low > high ? null : [placed(low), placed(high)]));
}

export function gapsOf({ values, series, periods }: Panel): Gaps {
  const rows = stretches(series.length, MOST_ROWS);
  const columns = stretches(periods.length, MOST_COLUMNS);
  const shares = rows.map(() => columns.map(() => 0));
  let missing = 0;
  for (const [c, [from, to]] of columns.entries()) {
    for (const [r, [first, past]] of rows.entries()) {
      let count = 0;
      for (let t = from; t < to; t++) {
        for (let i = first; i < past; i++) if (Number.isNaN(values[t * series.length + i])) count++;
      }
      shares[r][c] = count / ((to - from) * (past - first));
      missing += count;
    }
  }
  const ends = (names: string[], spans: [number, number][]): [string, string][] =>
    spans.map(([from, to]) => [names[from], names[to - 1]]);
  return { missing, shares, columns: ends(periods, columns), rows: ends(series, rows) };
}

/** A long series keeps the least and the greatest of each stretch, so that no spike is lost. */
export function valuesOf({ x, names }: Prepared, name: string): Peeked["values"] {
  const i = names.indexOf(name);
  const all = i < 0 ? new Float64Array() : row(x, i);
  const periods = stretches(all.length, MOST_STRETCHES).flatMap(([from, to]) => {
    const part = all.subarray(from, to);
    return [...new Set([argmin(part), argmax(part)])].sort((a, b) => a - b).map((t) => from + t);
  });
  return { periods, values: periods.map((t) => all[t]) };
}
