// Which columns name the series of a long table.
import { listed, plural, quoted } from "../../core/base/words";
import { MAX_CELLS } from "../../core/data/panel";
import { type Grid, PROBE_ROWS } from "../table/grid";
import { ID, RELEASE, REMARK } from "../table/vocabulary";
import { chosenColumns } from "./choices";
import { type Id, scoreOfId, weigh } from "./evidence";
import { combinationsOf, countCombinations, type Keys, keysOf, sameRows, sizesOf } from "./keys";
import type { Reading } from "./layout";
import { holdsTimesOfDay } from "./time";

const MOST_SINGLES = 12;
const MOST_COMBINED = 8;
/** A few repeated rows are a fault to report, and no reason to look for another id. */
const MOST_CLASHES = 0.2;

const samples = new WeakMap<Keys, number[]>();

/** All the rows of the first periods, so that none of their clashes is missed. */
export function sampleOf(time: Keys): number[] {
  const known = samples.get(time);
  if (known) return known;
  const { codes, labels } = time;
  const sizes = sizesOf(time);
  let periods = 0;
  for (let size = 0; periods < labels.length && (size < PROBE_ROWS || periods < 3); )
    size += sizes[periods++];
  const rows: number[] = [];
  for (let row = 0; row < codes.length && rows.length < 3 * PROBE_ROWS; row++)
    if (codes[row] < periods) rows.push(row);
  samples.set(time, rows);
  return rows;
}

/** With no columns, it tells how often the periods themselves repeat. */
export function judgeId(grid: Grid, columns: number[], time: Keys): Id {
  const rows = sampleOf(time);
  const periods = rows.reduce((count, row) => Math.max(count, time.codes[row] + 1), 0);
  const idAt = combinationsOf(grid, columns);
  const isSame = sameRows(grid);
  const firstRows = new Map<number, number>();
  let [count, clashes] = [0, 0];
  for (const row of rows) {
    const code = idAt(row);
    const cell = code * periods + time.codes[row];
    const first = firstRows.get(cell);
    if (first === undefined) firstRows.set(cell, row);
    else if (!isSame(first, row)) clashes++;
    count = Math.max(count, code + 1);
  }
  const isNamed = (j: number): boolean =>
    (grid.labels.has(j) && !grid.holdsDates(j)) || grid.isCalled(j, ID);
  return {
    columns,
    named: columns.filter(isNamed).length / Math.max(1, columns.length),
    count,
    empty: 1 - firstRows.size / (count * periods),
    clashes: clashes / rows.length,
  };
}

/** The columns that best tell apart the rows of a period, then others as good that make other series. */
export async function weighIds(reading: Reading, time: Keys): Promise<Id[]> {
  const fitting = await fittingIds(reading, time);
  const agree = (a: Id, b: Id): boolean =>
    countCombinations(reading.grid, [...a.columns, ...b.columns], sampleOf(time)) <=
    1.5 * Math.max(a.count, b.count);
  return weigh(fitting, scoreOfId, agree);
}

/**
 * Single columns; and if none is plainly the id, two or three of those that fall short alone.
 *
 *     year,size,value,firms,ret
 *     1990,1,1,322,0.26
 *     1990,1,2,324,0.24
 */
async function fittingIds(reading: Reading, time: Keys): Promise<Id[]> {
  const { grid } = reading;
  const { texts, numbers } = possibleIds(reading, time);
  const judged = async (sets: number[][]): Promise<Id[]> => {
    const ids: Id[] = [];
    for (const columns of sets) {
      await grid.pause();
      ids.push(judgeId(grid, columns, time));
    }
    return ids;
  };
  const fits = ({ columns, named, count, empty, clashes }: Id): boolean => {
    // A column that is new on almost every row would hide any clash.
    const isTooFine = count > sampleOf(time).length / 2 && empty > 0.5;
    const isChance = named < 1 && empty > 0.5 && (columns.length > 1 || clashes > 0);
    const isSole = named === 1 && texts.length === 1 && columns.length === 1;
    return clashes < MOST_CLASHES && !isChance && (!isTooFine || isSole);
  };
  const isPlain = (id: Id): boolean => fits(id) && id.named === 1 && id.clashes === 0;
  numbers.sort((a, b) => +grid.isCalled(b, ID) - +grid.isCalled(a, ID));
  const columns = [...texts, ...numbers].sort((a, b) => +grid.holdsDates(a) - +grid.holdsDates(b));
  const tried = await judged(columns.slice(0, MOST_SINGLES).map((j) => [j]));
  const short = tried
    .filter(({ count, clashes }) => count > 1 && clashes > 0)
    .flatMap(({ columns }) => columns)
    .filter((j) => !grid.isCalled(j, REMARK))
    .slice(0, MOST_COMBINED)
    .sort((a, b) => a - b);
  for (let size = 2; size <= 3; size++) {
    if (tried.some((id) => isPlain(id) || (fits(id) && id.clashes + id.empty === 0))) break;
    const extended = ({ columns }: Id): number[][] =>
      short.filter((j) => j > Math.max(...columns)).map((j) => [...columns, j]);
    const before = tried.filter((id) => id.columns.length === size - 1 && id.clashes > 0);
    const sets = before
      .filter((id) => id.empty < 0.9 && short.includes(id.columns[0]))
      .flatMap(extended);
    tried.push(...(await judged(sets)));
  }
  if (tried.some(fits)) return tried.filter(fits);
  const [first] = texts.length === 1 ? texts : dimensionsIn(reading, time);
  if (first === undefined) return [];
  const wide = await widened(await keysOf(grid, [first]), time, reading);
  return (await judged([wide.columns])).filter((id) => texts.length === 1 || fits(id));
}

/** The columns that could be a part of the id. */
function dimensionsIn(reading: Reading, time: Keys): number[] {
  const { grid } = reading;
  const { texts, numbers } = possibleIds(reading, time);
  return [
    ...texts.filter((j) => !grid.holdsDates(j)),
    ...numbers.filter((j) => grid.isCalled(j, ID)),
  ].filter((j) => !grid.isCalled(j, REMARK) && 2 * grid.countDistinct(j) <= grid.rows);
}

/** Fewer rows than this are a slip, and not a series. */
const LEAST_ROWS = 3;

/**
 * While two rows have one id and period, adds the first column in which they differ. A code comes
 * before its label, which then adds nothing.
 *
 *     fuel,Fuel,unit,geo,TIME_PERIOD,OBS_VALUE
 *     C1,Coal,GW,AA,2020-01,0.1
 *     C1,Coal,PC,AA,2020-01,0.4
 */
export async function widened(start: Keys, time: Keys, reading: Reading): Promise<Keys> {
  const { grid } = reading;
  let id = start;
  for (let spare = dimensionsIn(reading, time); ; ) {
    spare = spare.filter((j) => !id.columns.includes(j));
    const clash = spare.length ? await firstClash(id, time, grid) : null;
    if (!clash) return id;
    const extra = spare.find((j) => !Object.is(grid.at(clash[0], j), grid.at(clash[1], j)));
    if (extra === undefined) return id;
    const columns = [...id.columns, extra].sort((a, b) => a - b);
    const wider = await keysOf(grid, columns);
    const sizes = sizesOf(wider);
    if (clash.some((row) => sizes[wider.codes[row]] < LEAST_ROWS)) return id;
    id = wider;
  }
}

/** The first two different rows with one id and period. A panel past the limit is refused later. */
export async function firstClash(id: Keys, time: Keys, grid: Grid): Promise<number[] | null> {
  const N = id.labels.length;
  if (N * time.labels.length > MAX_CELLS) return null;
  /** By cell, the row that filled it, from 1. */
  const rows = new Int32Array(N * time.labels.length);
  const cellOf = (row: number): number => time.codes[row] * N + id.codes[row];
  const isSame = sameRows(grid);
  const later = await grid.scan(2, (row) => {
    const cell = cellOf(row);
    if (rows[cell]) return !isSame(rows[cell] - 1, row);
    rows[cell] = row + 1;
  });
  return later < 0 ? null : [rows[cellOf(later)] - 1, later];
}

/**
 * Text that varies; and numbers that are whole or few, as maturities are, unless they are the only
 * numbers and so the values.
 *
 *     permno,date,ret
 *     10001,1990-01,0.03
 */
function possibleIds(reading: Reading, time: Keys): { texts: number[]; numbers: number[] } {
  const { grid } = reading;
  const chosen = chosenColumns(reading);
  const others = grid.columns.filter((j) => !time.columns.includes(j) && !grid.countsRows(j));
  const numbers = others.filter((j) => !grid.labels.has(j));
  const isFree = (j: number): boolean =>
    !chosen.includes(j) &&
    !grid.isCalledTime(j) &&
    !(grid.isCalled(j, RELEASE) && grid.holdsDates(j));
  const isCode = (j: number): boolean =>
    grid.isWhole(j) ||
    (j < MOST_SINGLES && 3 * new Set(grid.probe(j, 3000)).size <= Math.min(grid.rows, 3000));
  const texts = others.filter((j) => grid.labels.has(j) && grid.countDistinct(j) > 1 && isFree(j));
  return {
    texts: texts.filter((j) => !holdsTimesOfDay(grid, j)),
    numbers: numbers.length > 1 ? numbers.filter((j) => isFree(j) && isCode(j)) : [],
  };
}

const MOST_FORMATS = 4;
const LEAST_OVERLAP = 3;

/**
 * A long table that has some units twice, in two formats, with the same numbers.
 *
 *     indfmt,tic,datadate,roa
 *     INDL,ALDER,1990-12-31,0.07
 *     FS,ALDER,1990-12-31,0.07
 *
 * This gives the id without the column of formats, if no two formats of a unit ever disagree. An id
 * that the user gave stays.
 */
export async function withoutCopies(
  id: Keys,
  time: Keys,
  value: number,
  reading: Reading,
): Promise<Keys | null> {
  const { grid, options, log } = reading;
  const isGiven = !!options.id?.length;
  const whole = isGiven ? await widened(id, time, reading) : id;
  const formats = whole.columns.filter((j) => !isGiven || !id.columns.includes(j));
  if (whole.columns.length < 2 || (isGiven && formats.length !== 1)) return null;
  if (whole.labels.length * time.labels.length > MAX_CELLS) return null;
  for (const format of formats.filter((j) => grid.countDistinct(j) <= MOST_FORMATS)) {
    const others = whole.columns.filter((j) => j !== format);
    const unit = await keysOf(grid, others);
    const N = unit.labels.length;
    const seen = new Float64Array(N * time.labels.length).fill(NaN);
    const twice = new Set<number>();
    let overlap = 0;
    const disagreement = await grid.scan(8, (row) => {
      const [cell, own] = [time.codes[row] * N + unit.codes[row], grid.at(row, value)];
      if (Number.isNaN(seen[cell])) seen[cell] = own;
      else if (!Number.isNaN(own)) {
        overlap += +(own !== 0);
        twice.add(unit.codes[row]);
        return own !== seen[cell];
      }
    });
    const copies = whole.labels.length - N;
    if (disagreement >= 0 || overlap < LEAST_OVERLAP || twice.size < copies) continue;
    const names = [...twice].map((i) => unit.labels[i]);
    log.warn(
      "read-once",
      `${plural(copies, "series")} repeat others wherever both are seen, under another ${quoted(grid.nameOf(format))}. Each was read once: ${listed(names, 5)}.`,
    );
    return isGiven ? id : unit;
  }
  return null;
}
