// Decides a table's layout, and what each of its columns is for.
import { OptionError } from "../../core/base/errors";
import { findNames } from "../../core/base/names";
import { range } from "../../core/base/numbers";
import { listed, quoted } from "../../core/base/words";
import type { ReadOptions } from "../../core/data/options/types";
import { parseCounter, parseStamp } from "../../core/data/periods/label";
import type { Log } from "../log";
import type { Pause } from "../source";
import type { Grid } from "../table/grid";
import { CODE_COLUMN, ID, isTimeName, ROW_NUMBER } from "../table/vocabulary";
import { countsRows, isEmpty, isWhole, type Keys, keysOf, PROBE_ROWS, probe } from "./keys";
import { guessTime, holdsCalendarNumbers, periodHeaders, timeKeys } from "./time";

export type Roles =
  | { layout: "wide"; time: Keys | null; values: number[] }
  | { layout: "series-in-rows"; id: Keys | null; values: number[] }
  | { layout: "long"; time: Keys; id: Keys; values: number[] };

export interface Reading {
  grid: Grid;
  options: ReadOptions;
  log: Log;
  pause: Pause;
}

/** For a long table, `values` holds every column that could be the value. */
export async function findRoles(reading: Reading): Promise<Roles> {
  const { grid, options, pause, log } = reading;
  const isTimeless = options.time?.length === 1 && options.time[0].toLowerCase() === "none";
  const givenTime =
    options.time?.length && !isTimeless ? columnsNamed(grid, options.time, "--time") : null;
  const givenId = options.id?.length ? columnsNamed(grid, options.id, "--id") : null;
  const guess = givenTime
    ? { columns: givenTime, isCalendar: true }
    : isTimeless
      ? null
      : guessTime(grid);
  const time = guess && (await timeKeys(grid, guess.columns, pause));
  const isEachRowOnce = time !== null && time.labels.length > 0.9 * grid.rows;

  const headers = periodHeaders(grid);
  // A transposed table keeps "date" in its corner, above names that are no dates.
  const holdsPeriods = time !== null && (isCounted(time) || parseStamp(time.labels[0]) !== null);
  const isDated = givenTime || (guess?.isCalendar && isEachRowOnce && holdsPeriods);
  const hasLabels = grid.labels.size > 0;
  const looksAcross =
    headers &&
    !isDated &&
    !options.value &&
    (headers.isCalendar || (hasLabels && !isCounted(time)));
  if (options.layout === "series-in-rows" || (!options.layout && looksAcross)) {
    return seriesInRows(reading, givenId, headers?.columns ?? null);
  }

  const free = valueColumns(grid, [...(time?.columns ?? []), ...(givenId ?? [])]);
  const repeats = time !== null && time.labels.length <= 0.7 * grid.rows;
  const isNarrow =
    free.length === 1 &&
    range(grid.width).some((j) => grid.labels.has(j) && !time?.columns.includes(j));
  const mayBeLong = givenId || options.value || repeats || isNarrow;
  if (options.layout === "wide" || (!options.layout && !mayBeLong))
    return { layout: "wide", time, values: free };

  if (!time || !guess?.isCalendar)
    throw askColumn(reading, "time", "This looks like a long table, but no column holds dates.");
  const id = givenId ? await keysOf(grid, givenId, pause) : await guessId(reading, time);
  if (!id) {
    const cause = repeats
      ? `The periods in ${quoted(grid.nameOf(time.columns[0]))} repeat, as in a long table, but no column names the series.`
      : "A long table needs a column that names the series, and none was found.";
    throw askColumn(reading, "id", cause, " If each row is a period, use --layout wide.");
  }
  const values = options.value
    ? columnsNamed(grid, [options.value], "--value")
    : informative(
        grid,
        free.filter((j) => !id.columns.includes(j)),
      );
  if (values.length === 0)
    throw log.error(
      "no column of values is left beside the ids and periods. Check --id and --time, or add the values.",
    );
  if (
    new Set([...time.columns, ...id.columns, ...values]).size <
    time.columns.length + id.columns.length + values.length
  ) {
    throw new OptionError("--id, --time and --value must be different columns.");
  }
  return { layout: "long", time, id, values };
}

const isCounted = (time: Keys | null): boolean =>
  time !== null && !Number.isNaN(parseCounter(time.labels[0]));

function columnsNamed(grid: Grid, wanted: readonly string[], flag: string): number[] {
  const names = range(grid.width).map((j) => grid.nameOf(j));
  const isPosition = (text: string): boolean =>
    /^[1-9]\d*$/.test(text) && !names.includes(text) && +text <= grid.width;
  return wanted.every(isPosition)
    ? wanted.map((text) => +text - 1)
    : findNames(names, wanted, flag);
}

/** The columns of numbers, less row numbers, parts of the date, and empty ones without a name. */
function valueColumns(grid: Grid, taken: number[]): number[] {
  const { names, numberColumns, header } = grid.head;
  const isLabel = (j: number): boolean =>
    countsRows(grid, j) ||
    holdsCalendarNumbers(grid, j, 6) ||
    ((isTimeName(names[j]) || (j === 0 && header !== null && ROW_NUMBER.test(names[j]))) &&
      isWhole(grid, j));
  return numberColumns.filter(
    (j) => !taken.includes(j) && !isLabel(j) && !(names[j] === "" && isEmpty(grid, j)),
  );
}

/** In a long table, leaves out columns that are empty, constant or ids, unless nothing else is left. */
function informative(grid: Grid, columns: number[]): number[] {
  const isId = (j: number): boolean => ID.test(grid.head.names[j]) && isWhole(grid, j);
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

/** The column, or failing that the pair of columns, that best tells apart the rows of a period. */
async function guessId({ grid, pause }: Reading, time: Keys): Promise<Keys | null> {
  const { names } = grid.head;
  const others = range(grid.width).filter((j) => !time.columns.includes(j) && !countsRows(grid, j));
  const texts = others.filter(
    (j) => (grid.labels.get(j)?.length ?? 0) > 1 && !isTimeName(names[j]),
  );
  const numbers = others.filter((j) => !grid.labels.has(j));
  const wholes =
    numbers.length > 1 ? numbers.filter((j) => !isTimeName(names[j]) && isWhole(grid, j)) : [];
  const rows = Math.min(grid.rows, PROBE_ROWS);
  const judge = async (
    columns: number[],
  ): Promise<{ columns: number[]; clashes: number; rank: number }> => {
    await pause();
    const probes = columns.map((j) => probe(grid, j));
    const ids = range(rows).map((row) => probes.map((values) => values[row]).join());
    const clashes = rows - new Set(ids.map((id, row) => `${id} ${time.codes[row]}`)).size;
    const isNamed = columns.every((j) => grid.labels.has(j) || ID.test(names[j]));
    // A column that is new on almost every row would hide any clash.
    const isFine = new Set(ids).size > Math.max(0.5 * rows, (2 * grid.rows) / time.labels.length);
    return {
      columns,
      clashes: isFine && !(isNamed && texts.length === 1) ? rows : clashes,
      rank: +!isNamed,
    };
  };
  const tried = [];
  const singles = [...texts, ...wholes].slice(0, 12);
  for (const j of singles) tried.push(await judge([j]));
  const isClose = ({ clashes }: { clashes: number }): boolean => clashes < 0.2 * rows;
  for (const [i, j] of tried.some(isClose) ? [] : texts.slice(0, 6).entries()) {
    for (const k of texts.slice(i + 1, 6)) tried.push(await judge([j, k]));
  }
  const [best] = tried.filter(isClose).sort((a, b) => a.rank - b.rank || a.clashes - b.clashes);
  const columns = best?.columns ?? (texts.length === 1 ? texts : null);
  return columns && keysOf(grid, columns, pause);
}

async function seriesInRows(
  { grid, pause }: Reading,
  given: number[] | null,
  periods: number[] | null,
): Promise<Roles> {
  const { names, numberColumns } = grid.head;
  const isPeriod = (j: number): boolean =>
    parseStamp(names[j]) !== null || !Number.isNaN(parseCounter(names[j]));
  const isLabel = (j: number): boolean =>
    CODE_COLUMN.test(names[j]) ||
    (ID.test(names[j]) && isWhole(grid, j)) ||
    (j === 0 && countsRows(grid, j)) ||
    (names[j] === "" && isEmpty(grid, j));
  const values = (periods?.filter(isPeriod) ?? numberColumns.filter((j) => !isLabel(j))).filter(
    (j) => !given?.includes(j),
  );
  const distinct = (j: number): number =>
    grid.labels.get(j)?.length ?? new Set(probe(grid, j)).size;
  const texts = [...grid.labels.keys()];
  const numbered = numberColumns.slice(0, 3).filter((j) => !values.includes(j) && isWhole(grid, j));
  const unique = [...texts, ...numbered].find((j) => distinct(j) === grid.rows);
  const varying = texts.filter((j) => distinct(j) > 1);
  // Codes often stand beside the names that they repeat: one of each such pair is enough.
  const columns =
    given ??
    (unique === undefined
      ? varying.filter((j, i) => varying.findIndex((k) => distinct(k) === distinct(j)) === i)
      : [unique]);
  return {
    layout: "series-in-rows",
    id: columns.length ? await keysOf(grid, columns, pause) : null,
    values,
  };
}

export function askColumn(
  { grid, log }: Reading,
  option: "id" | "time" | "value",
  cause: string,
  more = "",
  columns = range(grid.width),
): Error {
  const names = columns.slice(0, 200).map((j) => grid.nameOf(j));
  const choices = names.map((name) => ({ value: name, label: name }));
  return log.ask(
    { option, prompt: cause, choices },
    `Choose with --${option} from ${listed(names.map(quoted), 30)}.${more}`,
  );
}
