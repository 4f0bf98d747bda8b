// From a table and its roles to a panel's values, for each layout.
import type { Place } from "../../core/base/errors";
import { range } from "../../core/base/numbers";
import { counted, quoted } from "../../core/base/words";
import { isTransformCode, MAX_CELLS, tooManyCells } from "../../core/data/panel";
import { inSlices } from "../source";
import { CODE_COLUMN } from "../table/vocabulary";
import { holdsText, requireNumbers, requireOneCalendar, setAside } from "./columns";
import type { Keys } from "./keys";
import { distinctNames, warnOfSimilarIds } from "./names";
import { fileOrder, type Order, orderPeriods } from "./order";
import { askColumn, type Reading, type Roles } from "./roles";

export interface Assembled {
  values: Float64Array;
  series: string[];
  order: Order;
  codes: number[] | undefined;
  /** Where each series is named. */
  places: Place[];
  /** Where a series' cell of a period stands, if the file has one. */
  locate(series: number, period: number): Place | null;
  /** The columns that the values came from. */
  columns: number[];
}

export function assemble(roles: Roles, reading: Reading): Promise<Assembled> {
  const { layout } = roles;
  const numeric = roles.values.filter((j) => !holdsText(reading, j));
  const columns = layout === "long" && numeric.length === 0 ? roles.values : numeric;
  if (layout === "long" && columns.length > 1) {
    throw askColumn(
      reading,
      "value",
      `This long table has ${columns.length} columns of values.`,
      "",
      columns,
    );
  }
  requireNumbers(reading, columns);
  const keys = [
    layout === "series-in-rows" ? null : roles.time,
    layout === "wide" ? null : roles.id,
  ];
  for (const key of keys) if (key) requireLabels(key, layout === "long", reading);
  setAside(reading, [...columns, ...keys.flatMap((key) => key?.columns ?? [])], layout === "wide");
  if (layout === "wide") return wide(roles.time, columns, reading);
  return layout === "long"
    ? long(roles.id, roles.time, columns[0], reading)
    : seriesInRows(roles.id, columns, reading);
}

export function requireRoom(N: number, T: number, { log }: Reading): void {
  if (N * T > MAX_CELLS)
    throw tooManyCells(log.name, `${counted(N, "series")} by ${counted(T, "period")}`);
}

/** A stray word in a column of years is as bad as an empty one. */
function requireLabels({ columns, labels, codes }: Keys, isLong: boolean, reading: Reading): void {
  const { grid, log } = reading;
  requireNumbers(
    reading,
    columns.filter((j) => !grid.labels.has(j)),
  );
  const blank = labels.indexOf("");
  if (blank < 0 || !(isLong || grid.head.period)) return;
  throw log.errorAt(
    { line: grid.lineOf(codes.indexOf(blank)), field: columns[0] + 1 },
    `the row has nothing in ${quoted(grid.nameOf(columns[0]))}. Fill that in, or delete the row if it is a total or a note.`,
  );
}

async function wide(time: Keys | null, columns: number[], reading: Reading): Promise<Assembled> {
  const { grid, log, options, pause } = reading;
  if (time) requireOneCalendar(reading, time, columns);
  const N = columns.length;
  requireRoom(N, grid.rows, reading);
  const counting = range(grid.rows, 1);
  let order = time
    ? await orderPeriods(time.labels, reading)
    : fileOrder(counting.map(String), { kind: "numbers", positions: counting });
  if (!time) log.note("No column holds periods, so the rows are numbered in the file's order.");
  let slotOf = (row: number): number => order.slots[time ? time.codes[row] : row];
  const T = time?.codes.reduce((kept, code) => kept + +(order.slots[code] >= 0), 0) ?? grid.rows;
  if (time && order.periods.length < T) {
    const mayRepeat = options.layout && T === grid.rows && 2 * order.periods.length <= T;
    if (order.timeline && !mayRepeat) throw repeatedPeriod(time, slotOf, reading);
    if (order.timeline)
      log.warn("unordered-periods", "The period labels repeat, so the rows keep the file's order.");
    order = fileOrder(
      range(grid.rows).map((row) => time.labels[time.codes[row]]),
      null,
    );
    slotOf = (row) => row;
  }
  const lines = new Float64Array(T);
  for (let row = 0; row < grid.rows; row++)
    if (slotOf(row) >= 0) lines[slotOf(row)] = grid.lineOf(row);
  // Rows that are in order close up within the grid, which spends it.
  const { cells, stride } = grid;
  const isInOrder = lines.every((line, t) => t === 0 || line > lines[t - 1]);
  const values = isInOrder ? cells.subarray(0, N * T) : new Float64Array(N * T);
  const isAdjacent = columns[N - 1] - columns[0] === N - 1;
  await inSlices(grid.rows, N + 8, pause, (from, to) => {
    for (let row = from; row < to; row++) {
      const first = row * stride + columns[0];
      const start = slotOf(row) * N;
      if (start < 0) continue;
      if (isAdjacent && isInOrder) cells.copyWithin(start, first, first + N);
      else for (let i = 0; i < N; i++) values[start + i] = cells[row * stride + columns[i]];
    }
  });
  const { header, shift, codes } = grid.head;
  const line = header?.line ?? grid.head.body[0].line;
  return {
    values,
    series: distinctNames(
      columns.map((j) => grid.nameOf(j)),
      reading,
    ),
    order,
    codes: codes
      ? columns.map((j) =>
          codeAt(codes.cells[j] ?? "", { line: codes.line, field: j + 1 }, reading),
        )
      : undefined,
    places: columns.map((j) => ({ line, field: j + 1 - shift })),
    locate: crossLocator(lines, columns, false),
    columns,
  };
}

function repeatedPeriod(
  time: Keys,
  slotOf: (row: number) => number,
  { grid, log }: Reading,
): Error {
  const seen = new Set<number>();
  const second = range(grid.rows).findIndex(
    (row) => slotOf(row) >= 0 && seen.size === seen.add(slotOf(row)).size,
  );
  const first = range(second).findIndex((row) => slotOf(row) === slotOf(second));
  return log.errorAt(
    { line: grid.lineOf(second), field: time.columns[0] + 1 },
    `the period ${quoted(time.labels[time.codes[second]])} is also on line ${grid.lineOf(first)}. ` +
      "Keep one of the rows; or use --time none to take the rows as they stand.",
  );
}

async function seriesInRows(
  id: Keys | null,
  columns: number[],
  reading: Reading,
): Promise<Assembled> {
  const { grid, log, pause } = reading;
  const N = grid.rows;
  requireRoom(N, columns.length, reading);
  const { header, shift, names } = grid.head;
  const order = await orderPeriods(
    columns.map((j, t) => (header ? grid.nameOf(j) : String(t + 1))),
    reading,
  );
  const ordered: number[] = [];
  columns.forEach((j, i) => {
    if (order.slots[i] < 0) return;
    const earlier = ordered[order.slots[i]];
    if (earlier !== undefined) {
      const place = { line: header?.line ?? 1, field: j + 1 - shift };
      throw log.errorAt(
        place,
        `the period ${quoted(names[j])} heads both column ${earlier + 1} and column ${j + 1}. Keep one of them.`,
      );
    }
    ordered[order.slots[i]] = j;
  });
  const values = new Float64Array(N * ordered.length);
  await inSlices(N, 4 * ordered.length, pause, (from, to) => {
    for (let row = from; row < to; row++) {
      for (let t = 0; t < ordered.length; t++) values[t * N + row] = grid.at(row, ordered[t]);
    }
  });
  const lines = Float64Array.from(range(N), (row) => grid.lineOf(row));
  const coded = grid.head.numberColumns.find((j) => CODE_COLUMN.test(names[j]));
  return {
    values,
    series: distinctNames(
      range(N).map((row) => id?.labels[id.codes[row]] || `row ${row + 1}`),
      reading,
    ),
    order,
    codes:
      coded === undefined
        ? undefined
        : range(N).map((row) =>
            codeAt(grid.textAt(row, coded), { line: lines[row], field: coded + 1 }, reading),
          ),
    places: Array.from(lines, (line) => ({ line, field: (id?.columns[0] ?? 0) + 1 })),
    locate: crossLocator(lines, ordered, true),
    columns,
  };
}

async function long(id: Keys, time: Keys, column: number, reading: Reading): Promise<Assembled> {
  const { grid, log, pause } = reading;
  const N = id.labels.length;
  const order = await orderPeriods(time.labels, reading);
  requireRoom(N, order.periods.length, reading);
  const values = new Float64Array(N * order.periods.length);
  const lines = new Int32Array(values.length);
  const places: Place[] = [];
  await inSlices(values.length, 1, pause, (from, to) => values.fill(NaN, from, to));
  await inSlices(grid.rows, 8, pause, (from, to) => {
    for (let row = from; row < to; row++) {
      const i = id.codes[row];
      const slot = order.slots[time.codes[row]];
      const cell = slot * N + i;
      const line = grid.lineOf(row);
      places[i] ??= { line, field: id.columns[0] + 1 };
      if (slot < 0) continue;
      if (lines[cell]) {
        throw log.errorAt(
          { line, field: column + 1 },
          `${quoted(id.labels[i])} has two values for ${quoted(time.labels[time.codes[row]])}, here and on ` +
            `line ${lines[cell]}. Keep one; or, if another column tells them apart, add it to --id.`,
        );
      }
      lines[cell] = line;
      values[cell] = grid.at(row, column);
    }
  });
  warnOfSimilarIds(id.labels, reading);
  return {
    values,
    series: id.labels,
    order,
    codes: undefined,
    places,
    locate: cellLocator(lines, N, column),
    columns: [column],
  };
}

// The locators are made apart from the functions above, so that they do not keep the grid alive.

function crossLocator(
  lines: Float64Array,
  columns: number[],
  isSeriesInRows: boolean,
): Assembled["locate"] {
  return (series, period) => ({
    line: lines[isSeriesInRows ? series : period],
    field: columns[isSeriesInRows ? period : series] + 1,
  });
}

function cellLocator(lines: Int32Array, N: number, column: number): Assembled["locate"] {
  return (series, period) =>
    lines[period * N + series] ? { line: lines[period * N + series], field: column + 1 } : null;
}

function codeAt(text: string, place: Place, { log }: Reading): number {
  const code = text === "" ? NaN : Number(text.replace(",", "."));
  if (isTransformCode(code)) return code;
  throw log.errorAt(
    place,
    `${quoted(text)} in field ${place.field} is not a transformation code. Use 1 to 7, or 0 to leave the series out.`,
  );
}
