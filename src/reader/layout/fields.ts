// A wide table with several fields for each unit. Pooled, a stock's High and Low pass for a factor.
//
//     Price,Close,Close,Volume,Volume
//     Ticker,AAPL,MSFT,AAPL,MSFT

import { range } from "../../core/base/numbers";
import { tupleParts } from "../formats/tuples";
import type { Grid } from "../table/grid";

type Pair = [string, string];

/** By column of values, its field and its unit. */
export type Fields = Map<number, [field: string, unit: string]>;

const QUOTE =
  "adj(?:usted|\\.)?[ ._]?close|adjusted|open|high|low|close|last|volume|vwap|bid|ask|px_[a-z]+|dividends|stock splits|capital gains";
const IS_QUOTE = new RegExp(`^(?:${QUOTE})$`, "i");
/** "High" and "Low" alone may be portfolios. */
const SURELY_QUOTE = /close|volume|px_|adjusted/i;

/** Ways in which one name can hold both, the surest first. */
const SPLITS = [
  new RegExp(`^(${QUOTE})[ ._:|/-]+(.+)$`, "i"),
  new RegExp(`^(.+?)[ ._:|/-]+(${QUOTE})$`, "i"),
  /^(.+?) ?\(([^()]+)\)$/,
  /^(.+) - (.+)$/,
  /^(.+)[ ._:|/]([^ ._:|/]+)$/,
  /^([^ ._:|/]+)[ ._:|/](.+)$/,
];

export function fieldsOf(grid: Grid, columns: number[]): Fields | null {
  const { names, levels } = grid.head;
  if (!levels) return fieldsIn(names, columns, SPLITS);
  const pairs = columns.map((j) => levels[j]);
  return crossed(columns, pairs, false);
}

/** The same of a column's labels, such as Datastream's X:ALDE(P) and X:ALDE(MV). A mere space is too weak a sign there. */
export const fieldsOfLabels = (labels: string[]): Fields | null =>
  fieldsIn(labels, range(labels.length), SPLITS.slice(0, 4));

function fieldsIn(names: string[], columns: number[], patterns: RegExp[]): Fields | null {
  const sample = columns.slice(0, 20);
  if (2 * sample.filter((j) => /[ ._:|/(-]/.test(names[j])).length <= sample.length) return null;
  const splits = patterns.map((split) => (name: string) => split.exec(name)?.slice(1));
  for (const split of [tupleParts, ...splits]) {
    const pairOf = (j: number): Pair | undefined => {
      const parts = split(names[j].slice(0, 200));
      return parts?.length === 2 ? [parts[0], parts[1]] : undefined;
    };
    if (2 * sample.filter(pairOf).length <= sample.length) continue;
    const fields = crossed(columns, columns.map(pairOf), true);
    if (fields) return fields;
  }
  return null;
}

/**
 * Most units must have most fields. The fields are the quotes, or else the fewer. In plain names,
 * those with digits are a grid of maturities or portfolios, as in "ME1 BM2".
 */
function crossed(columns: number[], all: (Pair | undefined)[], isGuess: boolean): Fields | null {
  const pairs = all.flatMap((pair, n) => (pair?.[0] && pair[1] ? [{ j: columns[n], pair }] : []));
  const sides = sidesOf(pairs.map(({ pair }) => pair));
  const isFull = pairs.length >= 0.8 * Math.max(columns.length, sides[0].length * sides[1].length);
  if (!isFull || sides.some(({ length }) => length < 2)) return null;
  const quotes = sides.findIndex(areQuotes);
  const side = quotes >= 0 ? quotes : +(sides[1].length <= sides[0].length);
  if (isGuess && quotes < 0 && sides[side].some((field) => /\d/.test(field))) return null;
  return new Map(pairs.map(({ j, pair }) => [j, [pair[side], pair[1 - side]]]));
}

export const areQuotes = (names: string[]): boolean =>
  names.some((name) => SURELY_QUOTE.test(name)) &&
  2 * names.filter((name) => IS_QUOTE.test(name)).length >= names.length;

/** The different names in the first place of some pairs, and those in the second. */
export const sidesOf = (pairs: Pair[]): string[][] =>
  [0, 1].map((side) => [...new Set(pairs.map((pair) => pair[side]))]);
