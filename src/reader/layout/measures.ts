// Tables whose rows stack several measures or formats of each unit.
//
//     Country,Indicator,1990,1991
//     Chile,GDP,3.7,7.9
//     Chile,CPI,26.0,21.8

import { remedy, say } from "../../core/base/message";
import { findNames } from "../../core/base/names";
import { listed, quoted } from "../../core/base/words";
import type { Log } from "../log";
import { type Grid, PROBE_ROWS } from "../table/grid";
import { isColumn } from "../table/names";
import { MEASURE, REMARK } from "../table/vocabulary";
import { MOST_CHOICES } from "./choices";
import { areQuotes, type Fields, fieldsOfLabels, sidesOf } from "./fields";
import { firstRowsOf, joinedLabel, type Keys } from "./keys";
import type { Reading } from "./layout";

/** As the value: every measure at once, and on purpose. */
const ALL = "all";

/** One way in which rows differ: a column, or a part of a key such as Eurostat's "M,MCBY,AT". */
interface Dimension {
  name: string;
  column: number;
  /** By the column's code. */
  labels: string[];
}

function dimensionsOf(grid: Grid, columns: number[]): Dimension[] {
  return columns.flatMap((column) => {
    const labels = grid.labels.get(column);
    if (!labels) return [];
    const whole = { name: grid.nameOf(column), column, labels };
    const names = whole.name.split("\\")[0].split(",");
    const parts = names.length < 2 ? [] : labels.map((label) => label.split(","));
    if (names.length > 1 && parts.every(({ length }) => length === names.length))
      return names.map((name, i) => ({ name, column, labels: parts.map((own) => own[i]) }));
    const fields = MEASURE.test(whole.name) ? null : fieldsOfLabels(labels);
    if (!fields) return [whole];
    const own = labels.map((_, code) => fields.get(code)?.[0] ?? "");
    return [whole, { name: `the field in ${whole.name}`, column, labels: own }];
  });
}

const distinct = ({ labels }: Dimension): string[] => [...new Set(labels)].filter(Boolean);
const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export const isPooled = ({ grid, options: { value } }: Reading): boolean =>
  value === ALL && !isColumn(grid.head, ALL);

/**
 * The value may name a measure in place of a column, or both: "GDP", or "sales / INDL". This keeps
 * those measures' rows, and leaves the column as the value.
 */
export async function chooseRows(reading: Reading): Promise<Reading> {
  const { grid, options, log } = reading;
  if (!options.value || isColumn(grid.head, options.value)) return reading;
  const dimensions = dimensionsOf(grid, grid.wordColumns);
  const dimensionOf = (part: string): Dimension | undefined =>
    dimensions.find(({ labels }) => labels.includes(part)) ??
    dimensions.find(({ labels }) => labels.some((label) => same(label, part)));
  const pieces = options.value.split(" / ");
  const filters: [Dimension, string][] = [];
  let value: string | null = null;
  // A label may have " / " in it, so the longest that fits is taken.
  for (let from = 0, to = pieces.length; from < pieces.length; ) {
    if (to === from) return reading;
    const part = pieces.slice(from, to).join(" / ");
    const dimension = dimensionOf(part);
    if (value === null && isColumn(grid.head, part)) value = part;
    else if (dimension) filters.push([dimension, part]);
    else {
      to--;
      continue;
    }
    [from, to] = [to, pieces.length];
  }
  const tests = filters.map(([{ column, labels }, part]) => {
    const isExact = labels.includes(part);
    const fits = labels.map((label) => (isExact ? label === part : same(label, part)));
    return (row: number): boolean => fits[grid.at(row, column)];
  });
  await grid.keepRows((row) => tests.every((test) => test(row)));
  if (grid.rows === 0)
    throw log.error(
      say`no row has all of ${quoted(options.value)}. Change ${remedy("value", "the value")}.`,
    );
  const kept = filters.map(([{ name }, part]) => `${name} is ${quoted(part)}`);
  log.note(`Kept the rows where ${listed(kept)}.`);
  const [last] = filters[filters.length - 1];
  const before = [...(value ? [value] : []), ...filters.slice(0, -1).map(([, part]) => part)];
  const labels = distinct(last).slice(0, MOST_CHOICES);
  log.measures = labels.map((label) => joinedLabel([...before, label]));
  return { ...reading, options: { ...options, value }, chosen: filters.map(([, part]) => part) };
}

/** Where the user named the ids, they know what is pooled. */
export function warnIfStacked(id: Keys, reading: Reading): void {
  const { grid, options, log, chosen = [] } = reading;
  if (isPooled(reading) || (options.id?.length ?? 0) > 1) return;
  const measures = measuresOf(id, grid);
  if (measures.length === 0) return;
  const before = [...(options.value ? [options.value] : []), ...chosen];
  const [labels, ...more] = measures.map((one) => distinct(one).slice(0, MOST_CHOICES));
  log.measures = labels.map((label) => joinedLabel([...before, label]));
  const [{ column, labels: byCode }] = measures;
  const rows = firstRowsOf(id.codes, id.labels.length);
  log.pooled = new Map(id.labels.map((label, i) => [label, byCode[grid.at(rows[i], column)]]));
  const kinds = measures.map(
    (one, n) =>
      `of ${distinct(one).length} kinds by ${quoted(one.name)}` +
      (n ? ` (${listed(more[n - 1].map(quoted), 4)})` : ""),
  );
  warnOfMeasures(`The series are ${kinds.join(", and ")}.`, labels, log);
}

/** The ways in which one unit's series differ, the plainest first. */
function measuresOf(id: Keys, grid: Grid): Dimension[] {
  const N = id.labels.length;
  const size = (dimension: Dimension): number => distinct(dimension).length;
  const isCoarse = (dimension: Dimension): boolean => size(dimension) > 1 && size(dimension) < N;
  const isCalledSo = ({ name }: Dimension): boolean => MEASURE.test(name);
  const own = dimensionsOf(grid, id.columns).filter(isCoarse);
  const others = grid.wordColumns.filter(
    (j) => !id.columns.includes(j) && !grid.isCalled(j, REMARK),
  );
  const beside = dimensionsOf(grid, others.slice(0, 30)).filter(
    (one) => isCoarse(one) && 2 * size(one) <= N,
  );
  // The unit comes first: the one with the most labels, or else the last.
  const bySize = (all: Dimension[]): Dimension[] =>
    all.toReversed().sort((a, b) => +isCalledSo(a) - +isCalledSo(b) || size(b) - size(a));
  const crossing = own.length > 1 ? bySize(own) : spanning(bySize(beside), id, grid);
  const called = [...own, ...beside].find(isCalledSo);
  const measures = [...new Set([...(called ? [called] : []), ...crossing.slice(1).reverse()])];
  // One that only repeats an earlier, as a measure's units do, adds nothing.
  return adding(measures, id, grid).used;
}

/**
 * The dimensions of which the series are the combinations, where a key only spells those out.
 *
 *     area,basis,key,2010,2011
 *     AUT,nominal,AUT:N,99.2,99.9
 *     AUT,real,AUT:R,97.4,96.0
 */
function spanning(dimensions: Dimension[], id: Keys, grid: Grid): Dimension[] {
  const { used, areAll } = adding(dimensions, id, grid);
  const cells = used.reduce((count, one) => count * distinct(one).length, 1);
  return areAll && 2 * id.labels.length > cells ? used : [];
}

/** Those that tell more series apart than the ones before them, and whether they tell all apart. */
function adding(dimensions: Dimension[], id: Keys, grid: Grid) {
  if (dimensions.length < 2) return { used: dimensions, areAll: false };
  const rows = [...firstRowsOf(id.codes, id.labels.length).subarray(0, PROBE_ROWS)];
  let keys = rows.map(() => "");
  const used = dimensions.filter(({ column, labels }) => {
    const finer = keys.map((key, i) => `${key}\n${labels[grid.at(rows[i], column)]}`);
    if (new Set(finer).size === new Set(keys).size) return false;
    keys = finer;
    return true;
  });
  return { used, areAll: new Set(keys).size === rows.length };
}

/** `labels` go with the values in `log.measures`. */
function warnOfMeasures(cause: string, labels: string[], log: Log): void {
  log.warn(
    "several-measures",
    say`${cause} They were pooled, and one unit's measures can pass for a factor. To keep one, use ${remedy("value", "the value field")} with ${listed(log.measures.map(quoted), 6, "or")}.`,
    labels.map((label, i) => ({
      label: `Keep only ${label}`,
      options: { value: log.measures[i] },
    })),
  );
}

/**
 * By column of the field that the user chose, its unit. Without a choice it asks about quotes, warns of
 * others, and gives null.
 */
export function chooseField(fields: Fields, reading: Reading): Map<number, string> | null {
  const { grid, options, log } = reading;
  const [measures, units] = sidesOf([...fields.values()]);
  log.measures = measures;
  if (isPooled(reading)) return null;
  if (options.value) {
    // With more fields than units, the two were taken for each other.
    const both = [...measures, ...units];
    const [index] = findNames(both, [options.value], remedy("value", "For the field"));
    const side = +(index >= measures.length);
    const kept = [...fields].filter(([, pair]) => pair[side] === both[index]);
    return new Map(kept.map(([j, pair]) => [j, pair[1 - side]]));
  }
  const cause = `Each of ${units.length} units, such as ${quoted(units[0])}, has ${measures.length} fields.`;
  if (areQuotes(measures)) {
    const choices = measures.slice(0, MOST_CHOICES).map((value) => ({ value, label: value }));
    choices.push({ value: ALL, label: "All of them, pooled" });
    throw log.ask(
      { option: "value", prompt: cause, choices },
      say`Choose with ${remedy("value", "the list")} from ${listed(measures.map(quoted), 30)}; or "${ALL}" to pool them.`,
    );
  }
  log.pooled = new Map([...fields].map(([j, [field]]) => [grid.nameOf(j), field]));
  warnOfMeasures(cause, measures, log);
  return null;
}
