// Which columns name the series of a long table.
import { range } from "../../core/base/numbers";
import type { Grid } from "../table/grid";
import { ID, isTimeName } from "../table/vocabulary";
import { countsRows, isWhole, type Keys, keysOf, PROBE_ROWS, probe } from "./keys";
import type { Reading } from "./layout";

interface Candidate {
  columns: number[];
  /** The share of rows whose id and period an earlier row has too. */
  clashes: number;
  /** Whether the columns hold text, or are called ids. */
  isNamed: boolean;
}

/** A few repeated rows are a fault to report, and no reason to look for another id. */
const fits = ({ clashes }: Candidate): boolean => clashes < 0.2;

/** The column, or failing that the pair of columns, that best tells apart the rows of a period. */
export async function guessId({ grid, pause }: Reading, time: Keys): Promise<Keys | null> {
  const { texts, wholes } = possibleIds(grid, time);
  const singles = [...texts, ...wholes].slice(0, 12).map((j) => [j]);
  for (const sets of [singles, pairsOf(texts.slice(0, 6))]) {
    const tried: Candidate[] = [];
    for (const columns of sets) {
      await pause();
      tried.push(judge(grid, columns, time, texts.length === 1));
    }
    const [best] = tried
      .filter(fits)
      .sort((a, b) => +b.isNamed - +a.isNamed || a.clashes - b.clashes);
    if (best) return keysOf(grid, best.columns, pause);
  }
  return texts.length === 1 ? keysOf(grid, texts, pause) : null;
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
