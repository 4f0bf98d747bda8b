// A year or a name that is written once, on the first of its rows.
//
//     Year,Quarter,GDP,CPI
//     2005,Q1,0.3,0.5
//     ,Q2,0.1,0.4
import { range } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import { parseStamp } from "../../core/data/periods/label";
import { partNumber } from "../../core/data/periods/parts";
import { mayBeDate } from "../../core/data/periods/sequence";
import { isMonotone } from "../../core/data/periods/timeline";
import { type Grid, PROBE_ROWS } from "../table/grid";
import { ID, MONTH, QUARTER, YEAR } from "../table/vocabulary";
import type { Reading } from "./layout";

const LABEL_COLUMNS = 3;

export async function carryLabelsDown({ grid, log }: Reading): Promise<void> {
  const { names } = grid.head;
  // From the right, since a column is judged by the one after it.
  const first = range(Math.max(0, Math.min(LABEL_COLUMNS, grid.width - 2))).reverse();
  const year = names.findIndex((name) => YEAR.test(name));
  const part = year < 0 ? -1 : names.findIndex((name) => MONTH.test(name) || QUARTER.test(name));
  for (const j of new Set(part < 0 ? first : [...first, year])) {
    const next = j === year && part >= 0 ? part : j + 1;
    if (hasBareParts(grid, j)) await carryYearInLabels(j, grid);
    else if (headsBlocks(grid, j, next)) await fillDown(j, grid);
    else continue;
    log.note(`A label in ${quoted(grid.nameOf(j))} holds for the rows below it, up to the next.`);
  }
}

/** The rows from each that `opens` one up to the next, as far as a sample goes. */
function blocksOf(grid: Grid, opens: (row: number) => boolean): number[][] {
  const blocks: number[][] = [];
  for (let row = 0; row < Math.min(grid.rows, PROBE_ROWS); row++) {
    if (opens(row)) blocks.push([]);
    blocks.at(-1)?.push(row);
  }
  return blocks;
}

/** A fiscal year's January is in another year than its July. */
const riseOrFall = (parts: number[]): boolean =>
  parts.every((part) => part >= 1) && isMonotone(parts);

/** Each filled cell opens a block of rows, in which the next column runs through the same labels again. */
function headsBlocks(grid: Grid, column: number, next: number): boolean {
  const first = grid.textAt(0, column);
  const hasGap = range(Math.min(grid.rows, 4)).some((row) => grid.textAt(row, column) === "");
  if (first === "" || !hasGap || grid.bad.has(column)) return false;
  const isYear = parseStamp(first)?.months === 12;
  const isCode = (isYear || grid.isCalled(column, ID)) && grid.isWhole(column);
  if (!grid.labels.has(column) && !isCode) return false;
  if (!grid.labels.has(next) && !grid.isWhole(next)) return false;
  const blocks = blocksOf(grid, (row) => grid.textAt(row, column) !== "");
  const heads = blocks.map(([row]) => grid.textAt(row, column));
  const under = blocks.map((rows) => rows.map((row) => grid.textAt(row, next)));
  const all = under.flat();
  const runsAgain = 2 * blocks.length <= all.length && new Set(all).size <= 0.6 * all.length;
  if (!runsAgain || all.includes("") || heads.some((head, n) => head === heads[n - 1]))
    return false;
  const runs = under.map((labels) => labels.filter((label, n) => label !== labels[n - 1]));
  const areParts =
    isYear && all.every((label) => partNumber(label) <= 13 && partNumber(label) >= 1);
  return runs.every((labels) =>
    areParts ? riseOrFall(labels.map(partNumber)) : new Set(labels).size === labels.length,
  );
}

async function fillDown(column: number, grid: Grid): Promise<void> {
  const labels = grid.labels.get(column);
  let last = "";
  const labelAt = (row: number): string => {
    last = labels?.[grid.at(row, column)] || last;
    return last;
  };
  if (labels) return grid.rewrite(column, labelAt);
  await grid.scan(4, (row) => {
    if (row > 0 && Number.isNaN(grid.at(row, column)))
      grid.set(row, column, grid.at(row - 1, column));
  });
}

const YEAR_AND_PART = /^(\d{4})[\s:-]*(\p{L}[\p{L}.]*\d{0,2})$/u;

/**
 * The same within one column.
 *
 *     2005 Q4,0.3,0.5
 *     2006 Q1,0.1,0.4
 *     Q2,0.2,0.6
 */
function hasBareParts(grid: Grid, column: number): boolean {
  const textAt = (row: number): string => grid.textAt(row, column);
  if (!grid.labels.has(column) || !YEAR_AND_PART.test(textAt(0))) return false;
  if (grid.labels.get(column)?.slice(0, 20).every(mayBeDate)) return false;
  const partAt = (row: number): number => partNumber(textAt(row).replace(YEAR_AND_PART, "$2"));
  const blocks = blocksOf(grid, (row) => YEAR_AND_PART.test(textAt(row)));
  return blocks.length > 1 && blocks.every((rows) => riseOrFall(rows.map(partAt)));
}

function carryYearInLabels(column: number, grid: Grid): Promise<void> {
  const labels = grid.labels.get(column) ?? [];
  let year = "";
  const labelAt = (row: number): string => {
    const label = labels[grid.at(row, column)];
    const own = YEAR_AND_PART.exec(label)?.[1];
    year = own ?? year;
    return own || label === "" ? label : `${year} ${label}`;
  };
  return grid.rewrite(column, labelAt);
}
