// Which columns name the series of a long table.

import { range } from "../../core/base/numbers";
import { MAX_CELLS } from "../../core/data/panel";
import { inSlices, type Pause } from "../source";
import type { Grid } from "../table/grid";
import { ID, isTimeName, REMARK } from "../table/vocabulary";
import { countDistinct, countsRows, isWhole, type Keys, keysOf, PROBE_ROWS, probe } from "./keys";
import type { Reading } from "./layout";
import { holdsDates } from "./time";

interface Candidate {
  columns: number[];
  /** The share of rows whose id and period an earlier row has too. */
  clashes: number;
  /** Whether the columns hold text, or are called ids. */
  isNamed: boolean;
}

/** A few repeated rows are a fault to report, and no reason to look for another id. */
const fits = ({ clashes }: Candidate): boolean => clashes < 0.2;

/** The column, or failing that the fewest columns, that best tell apart the rows of a period. */
export async function guessId(reading: Reading, time: Keys): Promise<Keys | null> {
  const { grid, pause } = reading;
  const { texts, wholes } = possibleIds(grid, time);
  const judged = async (columns: number[]): Promise<Candidate> => {
    await pause();
    return judge(grid, columns, time, texts.length === 1);
  };
  const singles = [...texts, ...wholes].slice(0, 12).map((j) => [j]);
  for (const sets of [singles, pairsOf(texts.slice(0, 6))]) {
    const tried: Candidate[] = [];
    for (const columns of sets) tried.push(await judged(columns));
    const [best] = tried
      .filter(fits)
      .sort((a, b) => +b.isNamed - +a.isNamed || a.clashes - b.clashes);
    if (best) return widened(await keysOf(grid, best.columns, pause), time, reading);
  }
  const [first] = texts.length === 1 ? texts : dimensionsIn(grid, time);
  if (first === undefined) return null;
  const id = await widened(await keysOf(grid, [first], pause), time, reading);
  return texts.length === 1 || fits(await judged(id.columns)) ? id : null;
}

/** The columns that could be a part of the id. */
function dimensionsIn(grid: Grid, time: Keys): number[] {
  const { names } = grid.head;
  const { texts, wholes } = possibleIds(grid, time);
  return [
    ...texts.filter((j) => !holdsDates(grid, j)),
    ...wholes.filter((j) => ID.test(names[j])),
  ].filter((j) => !REMARK.test(names[j]) && 2 * countDistinct(grid, j) <= grid.rows);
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
export async function widened(start: Keys, time: Keys, { grid, pause }: Reading): Promise<Keys> {
  let id = start;
  for (let spare = dimensionsIn(grid, time); ; ) {
    spare = spare.filter((j) => !id.columns.includes(j));
    const clash = spare.length ? await firstClash(id, time, pause) : null;
    const extra = clash
      ? spare.find((j) => !Object.is(grid.at(clash[0], j), grid.at(clash[1], j)))
      : undefined;
    if (!clash || extra === undefined) return id;
    const wider = await keysOf(
      grid,
      [...id.columns, extra].sort((a, b) => a - b),
      pause,
    );
    const rowsLike = (row: number): number =>
      wider.codes.reduce((n, code) => n + +(code === wider.codes[row]), 0);
    if (clash.some((row) => rowsLike(row) < LEAST_ROWS)) return id;
    id = wider;
  }
}

/** The first two rows with one id and period. A panel past the limit is refused later. */
export async function firstClash(
  id: Keys,
  time: Keys,
  pause: Pause,
): Promise<[number, number] | null> {
  const N = id.labels.length;
  if (N * time.labels.length > MAX_CELLS) return null;
  const isSeen = new Uint8Array(N * time.labels.length);
  const cellOf = (row: number): number => time.codes[row] * N + id.codes[row];
  let second = -1;
  await inSlices(id.codes.length, 2, pause, (from, to) => {
    for (let row = from; row < to && second < 0; row++) {
      if (isSeen[cellOf(row)]) second = row;
      isSeen[cellOf(row)] = 1;
    }
  });
  return second < 0
    ? null
    : [id.codes.findIndex((_, row) => cellOf(row) === cellOf(second)), second];
}

/**
 * Text that varies; and whole numbers, unless they are the only numbers and so the values.
 *
 *     permno,date,ret
 *     10001,1990-01,0.03
 */
function possibleIds(grid: Grid, time: Keys): { texts: number[]; wholes: number[] } {
  const { names } = grid.head;
  const others = range(grid.width).filter((j) => !time.columns.includes(j) && !countsRows(grid, j));
  const numbers = others.filter((j) => !grid.labels.has(j));
  return {
    texts: others.filter((j) => (grid.labels.get(j)?.length ?? 0) > 1 && !isTimeName(names[j])),
    wholes:
      numbers.length > 1 ? numbers.filter((j) => !isTimeName(names[j]) && isWhole(grid, j)) : [],
  };
}

/**
 *     country,indicator,year,value
 *     Chile,GDP,1990,3.7
 *     Chile,CPI,1990,26.0
 */
const pairsOf = (columns: number[]): number[][] =>
  columns.flatMap((j, i) => columns.slice(i + 1).map((k) => [j, k]));

function judge(grid: Grid, columns: number[], time: Keys, hasOneText: boolean): Candidate {
  const rows = Math.min(grid.rows, PROBE_ROWS);
  const probes = columns.map((j) => probe(grid, j));
  const ids = range(rows).map((row) => probes.map((values) => values[row]).join());
  const clashes = rows - new Set(ids.map((id, row) => `${id} ${time.codes[row]}`)).size;
  const isNamed = columns.every((j) => grid.labels.has(j) || ID.test(grid.head.names[j]));
  // A column that is new on almost every row would hide any clash.
  const isTooFine = new Set(ids).size > Math.max(0.5 * rows, (2 * grid.rows) / time.labels.length);
  return { columns, clashes: isTooFine && !(isNamed && hasOneText) ? 1 : clashes / rows, isNamed };
}
