// Which columns of a long table hold the ids and the values, once its periods are known.

import { OptionError } from "../../core/base/errors";
import { asList, joined, remedy, say } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import type { Grid } from "../table/grid";
import { ID, OBSERVATION } from "../table/vocabulary";
import { askColumns, columnsNamed, fieldOf, givenTime } from "./choices";
import type { Id, LayoutEvidence, NameForm } from "./evidence";
import { judgeId, weighIds, widened, withoutCopies } from "./ids";
import { type Keys, keysOf } from "./keys";
import type { Candidate, OwnRoles, Reading, TimedClues } from "./layout";
import { assembleLong } from "./long";
import { isPooled } from "./measures";
import { timeEvidence } from "./time";

export async function longCandidate(reading: Reading, clues: TimedClues): Promise<Candidate> {
  const { grid } = reading;
  const { time, givenId } = clues;
  if (!time) return undatedCandidate(reading, clues);
  const ids = givenId ? [judgeId(grid, givenId, time)] : await weighIds(reading, time);
  const best = ids.at(0);
  const evidence = (): LayoutEvidence => {
    const { empty, clashes } = best ?? judgeId(grid, [], time);
    const names = best ? nameForm(grid, best, clues) : "repeated";
    // Rows that nothing tells apart have counted against the names already.
    return { ...timeEvidence(grid, clues), names, empty, clashes: Math.min(clashes, 0.2) };
  };
  const roles = async (): Promise<OwnRoles> => {
    if (!best) throw noId(reading, time, clues.free);
    if (ids.length > 1) {
      const sets = ids.map(({ columns }) => columns);
      const cause = "More than one column could name the series, and they give different panels.";
      throw askColumns(reading, "id", cause, sets);
    }
    const id = await keysOf(grid, best.columns);
    return longRoles(reading, time, givenId ? id : await widened(id, time, reading), clues.free);
  };
  return { layout: "long", time, evidence, roles };
}

function nameForm(grid: Grid, { columns, named }: Id, { headings }: TimedClues): NameForm {
  if (headings?.areMost && /dates|calendar/.test(headings.form)) return "like periods";
  if (columns.some((j) => grid.holdsDates(j))) return "like periods";
  if (columns.some((j) => grid.isCalled(j, ID))) return "names";
  return named ? "text" : "numbers";
}

async function longRoles(
  reading: Reading,
  time: Keys,
  id: Keys,
  free: number[],
): Promise<OwnRoles> {
  const { grid, options, log } = reading;
  const spare = free.filter((j) => !id.columns.includes(j));
  const offered = informative(grid, spare);
  const values =
    options.value && !isPooled(reading) ? columnsNamed(grid, [options.value], "value") : offered;
  if (values.length === 0)
    throw log.error(
      say`no column of values is left beside the ids and periods. Check ${fieldOf("id")} and ${fieldOf("time")}, or add the values.`,
    );
  const used = [...time.columns, ...id.columns, ...values];
  if (new Set(used).size < used.length)
    throw new OptionError(
      say`${remedy("id", "The id column")}, ${fieldOf("time")} and ${fieldOf("value")} must be different columns.`,
    );
  const unit = values.length > 1 ? null : await withoutCopies(id, time, values[0], reading);
  const keys = { time, id: unit ?? id, hasCopies: unit !== null };
  const variables = [...new Set([...offered, ...values])].sort((a, b) => a - b);
  const assemble = ([column]: number[]) => assembleLong(keys, column, reading);
  const isSettled = unit?.columns.length === 1;
  return { ...keys, values, variables, isSettled, assemble };
}

function noId({ grid, options, log }: Reading, time: Keys, free: number[]): Error {
  const column = quoted(grid.nameOf(time.columns[0]));
  const wide = remedy("layout", "the wide layout", "wide");
  if (time.labels.length === grid.rows || options.layout)
    return log.error(
      say`a long table needs a column that names the series, and none was found. If each row is a period, use ${wide}.`,
    );
  const prompt = `The periods in ${column} repeat, as in a long table, but no column names the series.`;
  if (options.value || free.length < 2) return log.error(`${prompt} Add such a column.`);
  const choices = [{ value: "none", label: "Each row is a period: number the rows" }];
  return log.ask(
    { option: "time", prompt, choices },
    say`Add such a column; or, if each row is a period, number the rows with ${remedy("time", "no period column", "none")}.`,
  );
}

/** Of the columns whose labels stand in several rows each: one called an id, in blocks, with the most labels. */
export function groupColumn(grid: Grid, free: number[]): number | undefined {
  const isBlock = (j: number): boolean => grid.at(0, j) === grid.at(1, j);
  return [...grid.wordColumns, ...free.filter((j) => grid.isCalled(j, ID) && grid.isWhole(j))]
    .map((j) => ({ j, count: grid.countDistinct(j), isId: grid.isCalled(j, ID) }))
    .filter(({ count }) => count > 1 && 3 * count <= grid.rows)
    .sort((a, b) => +b.isId - +a.isId || +isBlock(b.j) - +isBlock(a.j) || b.count - a.count)[0]?.j;
}

/**
 * Without periods, the user must say that each series' rows are in order, and start together.
 *
 *     group,y
 *     Chile,3.7
 *     Chile,7.9
 */
function undatedCandidate(reading: Reading, { givenId, free }: TimedClues): Candidate {
  const { grid, log } = reading;
  const roles = async (): Promise<OwnRoles> => {
    const group = groupColumn(grid, free);
    const columns = givenId ?? (group === undefined ? null : [group]);
    if (!columns)
      throw log.error(
        "no column holds periods, and none repeats a series' name, so this is no long table. Add such columns; or, if each column is a series, leave the value and the layout unset.",
      );
    const id = await keysOf(grid, columns);
    const time = numberedWithin(id);
    if (!givenTime(reading)) throw askTime(reading, id, time);
    log.note(
      "No column holds periods, so each series' rows are numbered from 1 in the file's order.",
    );
    return longRoles(reading, time, id, free);
  };
  const evidence = (): LayoutEvidence => ({ periods: "words", names: "text" });
  return { layout: "long", time: null, evidence, roles };
}

function numberedWithin({ labels, codes }: Keys): Keys {
  const sizes = new Int32Array(labels.length);
  const numbers = codes.map((code) => sizes[code]++);
  const longest = sizes.reduce((a, b) => Math.max(a, b));
  return { columns: [], labels: range(longest, 1).map(String), codes: numbers };
}

/** Offers the columns that the series share, and in which none has a label twice. */
function askTime({ grid, log }: Reading, id: Keys, numbered: Keys): Error {
  const names = range(Math.min(grid.width, 20))
    .filter((j) => !id.columns.includes(j) && !grid.countsRows(j))
    .filter((j) => grid.countDistinct(j) <= 2 * numbered.labels.length)
    .filter((j) => judgeId(grid, [j], id).clashes === 0)
    .map((j) => grid.nameOf(j));
  const remedies = names.map((name) => remedy("time", quoted(name), asList([name])));
  const columns = names.length ? say`Name the periods with ${joined(remedies, " or ")}` : "Add one";
  const prompt = "This looks like a long table, but no column holds dates.";
  const choices = names.map((name) => ({ value: name, label: name }));
  choices.push({ value: "none", label: "None: number each series' rows" });
  return log.ask(
    { option: "time", prompt, choices },
    say`${columns}; or, if the series start together and their rows are in order, number them with ${remedy("time", "no period column", "none")}.`,
  );
}

/**
 * SDMX names its column of values. Elsewhere, leaves out columns that are empty, constant or ids,
 * unless nothing else is left.
 *
 *     country,country_id,year,decimals,growth
 *     Chile,152,1990,1,3.7
 */
function informative(grid: Grid, columns: number[]): number[] {
  const declared = columns.filter((j) => grid.isCalled(j, OBSERVATION));
  if (declared.length === 1) return declared;
  const isId = (j: number): boolean => grid.isCalled(j, ID) && grid.isWhole(j);
  const varies = (j: number): boolean => {
    let first = NaN;
    for (let row = 0; row < grid.rows; row++) {
      const value = grid.at(row, j);
      if (Number.isNaN(first)) first = value;
      else if (value !== first && !Number.isNaN(value)) return true;
    }
    return false;
  };
  const kept = columns.filter((j) => varies(j) && !isId(j));
  return kept.length ? kept : columns;
}
