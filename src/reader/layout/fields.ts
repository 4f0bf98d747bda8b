// A wide table with several fields for each unit. Pooled, a stock's High and Low pass for a factor.
//
//     Price,Close,Close,Volume,Volume
//     Ticker,AAPL,MSFT,AAPL,MSFT

import { remedy } from "../../core/base/message";
import { findNames } from "../../core/base/names";
import { quoted } from "../../core/base/words";
import { tupleParts } from "../formats/tuples";
import type { Grid } from "../table/grid";
import type { Levels } from "../table/names";
import type { Reading, WideExtras } from "./layout";
import { askMeasure, isPooled, warnOfMeasures } from "./measures";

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
  if (levels) return crossed(columns, (j) => levels[j], false);
  const sample = columns.slice(0, 20);
  const splits = SPLITS.map((split) => (name: string) => split.exec(name)?.slice(1));
  for (const split of [tupleParts, ...splits]) {
    const pairOf = (j: number): Levels[number] | undefined => {
      const parts = split(names[j].slice(0, 200));
      return parts?.length === 2 ? [parts[0], parts[1]] : undefined;
    };
    if (2 * sample.filter(pairOf).length <= sample.length) continue;
    const fields = crossed(columns, pairOf, true);
    if (fields) return fields;
  }
  return null;
}

/**
 * Most units must have most fields. The fields are the quotes, or else the fewer. In plain names,
 * those with digits are a grid of maturities or portfolios, as in "ME1 BM2".
 */
function crossed(
  columns: number[],
  pairOf: (j: number) => Levels[number] | undefined,
  isGuess: boolean,
): Fields | null {
  const pairs = columns.flatMap((j) => {
    const pair = pairOf(j);
    return pair?.[0] && pair[1] ? [{ j, pair }] : [];
  });
  const sides = [0, 1].map((side) => [...new Set(pairs.map(({ pair }) => pair[side]))]);
  const isFull = pairs.length >= 0.8 * Math.max(columns.length, sides[0].length * sides[1].length);
  if (!isFull || sides.some(({ length }) => length < 2)) return null;
  const quotes = sides.findIndex(areQuotes);
  const side = quotes >= 0 ? quotes : +(sides[1].length <= sides[0].length);
  if (isGuess && quotes < 0 && sides[side].some((field) => /\d/.test(field))) return null;
  return new Map(pairs.map(({ j, pair }) => [j, [pair[side], pair[1 - side]]]));
}

const areQuotes = (names: string[]): boolean =>
  names.some((name) => SURELY_QUOTE.test(name)) &&
  2 * names.filter((name) => IS_QUOTE.test(name)).length >= names.length;

const namesOn = (fields: Fields, side: number): string[] => [
  ...new Set([...fields.values()].map((pair) => pair[side])),
];

/** The columns of the field that the user chose. Without a choice it asks about quotes, and warns of others. */
export function chooseField(
  fields: Fields,
  values: number[],
  reading: Reading,
): WideExtras & { values: number[] } {
  const { value } = reading.options;
  const [measures, units] = [namesOn(fields, 0), namesOn(fields, 1)];
  reading.log.measures = measures;
  if (value && !isPooled(reading)) {
    // With more fields than units, the two were taken for each other.
    const [index] = findNames([...measures, ...units], [value], remedy("value", "For the field"));
    const side = +(index >= measures.length);
    const kept = [...fields].filter(([, pair]) => pair[side] === [...measures, ...units][index]);
    return {
      values: kept.map(([j]) => j),
      names: new Map(kept.map(([j, pair]) => [j, pair[1 - side]])),
    };
  }
  const cause = `Each of ${units.length} units, such as ${quoted(units[0])}, has ${measures.length} fields.`;
  if (!value && areQuotes(measures)) throw askMeasure(cause, measures, reading);
  if (value) return { values };
  reading.log.pooled = new Map([...fields].map(([j, [field]]) => [reading.grid.nameOf(j), field]));
  warnOfMeasures(cause, measures, reading);
  return { values };
}
