// Numbers that stand for labels: dates that are written as counts, and codes that the file gives labels,
// as Stata does. Those may be names, periods or answers on a scale.
//
//     Date,GDP,CPI
//     42035,0.3,0.5

import { listed, quoted } from "../../core/base/words";
import { parseStamp } from "../../core/data/periods/label";
import { type Counting, countingOf, LEAST_COUNT } from "../../core/data/periods/serial";
import { isMonotone } from "../../core/data/periods/timeline";
import type { Grid } from "../table/grid";
import { ID, RELEASE, UNIX } from "../table/vocabulary";
import { chosenColumns, columnsNamed, givenTime } from "./choices";
import type { Reading } from "./layout";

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

/** Whether a column is called a date and holds dates, so that no number needs to be taken for one. */
export const hasPlainDates = (grid: Grid): boolean =>
  grid.textColumns.some(
    (j) => grid.isCalledTime(j) && !grid.isCalled(j, RELEASE) && grid.holdsDates(j),
  );

const noteOf = (what: string, { name, labelOf }: Counting, count: number): string =>
  `The ${what} were read as ${name}: ${count} is ${labelOf(count)}.`;

/** Turns such columns into dates, where the table has no plainer ones; or else a header of them. */
export async function spellDates(reading: Reading): Promise<void> {
  const { grid, log } = reading;
  const given = givenTime(reading);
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
  const { names, numberColumns, declared } = grid.head;
  const numbered = (given ? [] : open).filter((j) => /^\d{3,}$/.test(names[j]));
  const counts = numbered.map((j) => Number(names[j]));
  const areMost = 2 * numbered.length > numberColumns.length;
  const across = areMost && countingOf(counts, false, declared.epoch);
  if (!across || !(across.isUnmistakable || isMonotone(counts))) return;
  log.note(noteOf("periods", across, counts[0]));
  for (const j of numbered) names[j] = across.labelOf(Number(names[j]));
}

/** Puts the labels in place of the codes that are no values. */
export async function spellCodes(reading: Reading): Promise<void> {
  const { grid, options, log } = reading;
  const labelsOf = (j: number) => grid.head.declared.columns?.[j]?.labels;
  const coded = grid.head.numberColumns.filter(labelsOf);
  if (coded.length === 0) return;
  const chosen = chosenColumns(reading);
  const ids = columnsNamed(grid, options.id ?? [], "id");
  const time = givenTime(reading) ?? grid.columns.filter((j) => grid.isCalledTime(j));
  const dates = coded.filter((j) => [...(labelsOf(j)?.values() ?? [])].every(parseStamp));
  const taken = [...chosen, ...ids, ...time, ...dates];
  const isCovered = (j: number): boolean =>
    grid.probe(j).every((code) => Number.isNaN(code) || labelsOf(j)?.has(code));
  const others = coded.filter((j) => !taken.includes(j) && isCovered(j));
  const names = namesAmong(grid, others, [...ids, ...time, ...dates], ids.length > 0);
  const labelling = [...ids, ...dates, ...names];
  const spelled = coded.filter((j) => labelling.includes(j) && !chosen.includes(j));
  for (const j of spelled) await grid.relabel(j, (code) => labelsOf(j)?.get(code) ?? `${code}`);
  if (spelled.length)
    log.note(`Value labels stand for the codes in ${listed(grid.namesOf(spelled))}.`);
}

/** A few such columns beside other numbers are names. Many, or the only numbers, are answers on a scale. */
function namesAmong(grid: Grid, coded: number[], keys: number[], hasId: boolean): number[] {
  const hasValues = grid.head.numberColumns.some(
    (j) => !coded.includes(j) && !keys.includes(j) && !grid.isCalled(j, ID) && !grid.countsRows(j),
  );
  if (hasValues && coded.length <= Math.max(3, grid.width / 2)) return coded;
  return hasId ? [] : coded.filter((j) => grid.isCalled(j, ID));
}
