// Dates that are written as numbers.
//
//     Date,GDP,CPI
//     42035,0.3,0.5
import { quoted } from "../../core/base/words";
import { type Counting, countingOf, LEAST_COUNT } from "../../core/data/periods/serial";
import { isMonotone } from "../../core/data/periods/timeline";
import type { Grid } from "../table/grid";
import { ID, UNIX } from "../table/vocabulary";
import type { Reading } from "./layout";
import { hasPlainDates } from "./time";

/** Enough different values to show a calendar. */
const MOST_COUNTS = 400;
/** Further right, a column that opens with a small number is a series. */
const LABEL_COLUMNS = 8;

function countingIn(grid: Grid, column: number, isGiven: boolean): Counting | null {
  const first = grid.at(0, column);
  const { epoch } = grid.head.declared;
  if (Math.abs(first) <= LEAST_COUNT && column >= LABEL_COLUMNS) return null;
  const name = grid.head.names[column];
  const isNamed = isGiven || grid.isCalledTime(column) || UNIX.test(name);
  if (!isNamed && (!Number.isInteger(first) || ID.test(name))) return null;
  if (grid.head.isText[column] || grid.bad.has(column)) return null;
  const cells = grid.probe(column, isNamed ? undefined : MOST_COUNTS);
  const counts = [...new Set(cells.filter((cell) => !Number.isNaN(cell)))].slice(0, MOST_COUNTS);
  const counting = countingOf(counts, isNamed, epoch, grid.at(grid.rows - 1, column));
  // A daily series could pass for days by chance, but not for long in one direction.
  const isFirst = column === 0 && (isMonotone(counts) || counts.length < cells.length);
  return counting && (isNamed || counting.isUnmistakable || isFirst) ? counting : null;
}

/** Beside a column of dates, these are no series. */
export const holdsCountedDates = (grid: Grid, column: number): boolean =>
  !!countingIn(grid, column, false)?.isUnmistakable;

const noteOf = (what: string, { name, labelOf }: Counting, count: number): string =>
  `The ${what} were read as ${name}: ${count} is ${labelOf(count)}.`;

/** Turns such columns into dates, where the table has no plainer ones; or else a header of them. */
export async function spellDates({ grid, log }: Reading, given: number[] | null): Promise<void> {
  const isDated = grid.textColumns.some((j) => grid.holdsDates(j));
  const open = hasPlainDates(grid) ? [] : grid.head.numberColumns;
  for (const column of given ?? open.filter((j) => !isDated || grid.isCalledTime(j))) {
    const counting = countingIn(grid, column, given?.length === 1);
    if (!counting) continue;
    const first = grid.probe(column, MOST_COUNTS).find((count) => !Number.isNaN(count)) ?? 0;
    const what = isDated ? `numbers in ${quoted(grid.nameOf(column))}` : "periods";
    if (!log.notes.some((note) => note.includes(counting.name)))
      log.note(noteOf(what, counting, first));
    await grid.relabel(column, counting.labelOf);
  }
  const { names, numberColumns } = grid.head;
  const numbered = (given ? [] : open).filter((j) => /^\d{3,}$/.test(names[j]));
  const counts = numbered.map((j) => Number(names[j]));
  const across =
    2 * numbered.length > numberColumns.length &&
    countingOf(counts, false, grid.head.declared.epoch);
  if (!across || !(across.isUnmistakable || isMonotone(counts))) return;
  log.note(noteOf("periods", across, counts[0]));
  for (const j of numbered) names[j] = across.labelOf(Number(names[j]));
}
