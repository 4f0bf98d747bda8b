// A column for each series, and a row for each period.
//
//     date,GDP,CPI
//     1990-01,0.3,0.5

import { remedy, say } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import { parseCounter } from "../../core/data/periods/label";
import { inSlices } from "../source";
import type { Grid } from "../table/grid";
import type { NameForm } from "./evidence";
import { fieldsOf } from "./fields";
import { judgeId, sampleOf } from "./ids";
import { type Keys, sameRows } from "./keys";
import {
  type Assembled,
  type Candidate,
  type Clues,
  codeAt,
  crossLocator,
  noteRepeatedRows,
  type Order,
  type Reading,
  requireRoom,
  type WideExtras,
} from "./layout";
import { chooseField } from "./measures";
import { distinctNames } from "./names";
import { fileOrder, orderPeriods, periodsIn } from "./order";
import { lineUp } from "./own-dates";
import { holdsDates, isCalledTime } from "./traits";

/** Where the rows go: `slotOf` is a row's period among `T`, or -1 if the row is left out. */
interface Placing {
  order: Order;
  T: number;
  slotOf(row: number): number;
}

export function wideCandidate(
  reading: Reading,
  { time, timeEvidence, headings, free }: Clues,
  calendars: Map<number, number> | null,
): Candidate {
  const { grid } = reading;
  const nameForm = (): NameForm => {
    const form = headings?.areMost ? headings.form : "words";
    if (!grid.head.header || form === "numbers") return "numbers";
    return form === "words" ? "names" : "like periods";
  };
  return {
    layout: "wide",
    time,
    evidence() {
      const clashes = time && !calendars ? judgeId(grid, [], sampleOf(time)).clashes : 0;
      return {
        ...timeEvidence(),
        isWide: true,
        names: nameForm(),
        listsItems: listsItems(grid),
        clashes,
      };
    },
    async roles() {
      const fields = fieldsOf(grid, free);
      const chosen = fields ? chooseField(fields, free, reading) : { values: free };
      return { layout: "wide", time, ...chosen, ...(calendars && { calendars }) };
    },
  };
}

const listsItems = (grid: Grid): boolean =>
  [...grid.labels].some(
    ([j, { length }]) =>
      length === grid.rows &&
      !isCalledTime(grid, j) &&
      !holdsDates(grid, j) &&
      isWorded(grid.textAt(0, j)),
  );

const isWorded = (label: string): boolean =>
  /\p{L}/u.test(label) && Number.isNaN(parseCounter(label));

export async function assembleWide(
  { time, names, calendars }: WideExtras & { time: Keys | null },
  columns: number[],
  reading: Reading,
): Promise<Assembled> {
  const { grid } = reading;
  requireRoom(columns.length, grid.rows, reading);
  const cells = calendars
    ? await lineUp(calendars, columns, reading)
    : await rowByRow(time, columns, reading);
  const { header, shift, codes, nameRows, body } = grid.head;
  // Under two rows of names, a series is named where its own part stands.
  const other = nameRows.find((row) => row !== header) ?? header ?? body[0];
  const lineOf = (j: number): number =>
    (nameRows.find(({ cells }) => cells[j] === names?.get(j)) ?? other).line;
  return {
    ...cells,
    series: distinctNames(
      columns.map((j) => names?.get(j) ?? grid.nameOf(j)),
      reading,
    ),
    descriptions: columns.map((j) => grid.head.descriptions[j] ?? ""),
    codes: codes
      ? columns.map((j) =>
          codeAt(codes.cells[j] ?? "", { line: codes.line, field: j + 1 }, reading),
        )
      : undefined,
    places: columns.map((j) => ({ line: lineOf(j), field: j + 1 - shift })),
    columns,
  };
}

async function rowByRow(
  time: Keys | null,
  columns: number[],
  reading: Reading,
): Promise<Pick<Assembled, "values" | "order" | "locate">> {
  const { grid } = reading;
  const placing = time ? await byPeriod(time, reading) : byNumber(reading);
  const { order, T, slotOf } = placing;
  const lines = new Float64Array(T);
  for (let row = 0; row < grid.rows; row++)
    if (slotOf(row) >= 0) lines[slotOf(row)] = grid.lineOf(row);
  const isInOrder = lines.every((line, t) => t === 0 || line > lines[t - 1]);
  const values = await gather(columns, placing, isInOrder && grid.isInOnePiece, reading);
  return { values, order, locate: crossLocator(lines, columns, false) };
}

function byNumber({ grid, log }: Reading): Placing {
  log.note("No column holds periods, so the rows are numbered in the file's order.");
  const positions = range(grid.rows, 1);
  const timeline = { kind: "numbers" as const, positions };
  const order = { periods: positions.map(String), slots: new Int32Array(), timeline };
  return { order, T: grid.rows, slotOf: (row) => row };
}

async function byPeriod(time: Keys, reading: Reading): Promise<Placing> {
  const { grid, log } = reading;
  const order = await orderPeriods({ ...periodsIn(time, reading), areRun: true }, reading);
  const slotOf = (row: number): number => order.slots[time.codes[row]];
  const T = time.codes.reduce((kept, code) => kept + +(order.slots[code] >= 0), 0);
  const placing = { order, T, slotOf };
  if (order.periods.length >= T) return placing;
  const { isRepeat, clash } = repeatsAmong(placing, grid);
  if (order.timeline && !clash) {
    const rows = range(grid.rows).filter((row) => isRepeat[row]);
    noteRepeatedRows(
      rows.map((row) => grid.lineOf(row)),
      reading,
    );
    return { order, T: order.periods.length, slotOf: (row) => (isRepeat[row] ? -1 : slotOf(row)) };
  }
  if (order.timeline && clash) {
    if (!labelsMayRepeat(placing, reading)) throw repeatedPeriod(time, clash, reading);
    log.warn("unordered-periods", "The period labels repeat, so they cannot order the rows.");
  }
  const labels = range(grid.rows).map((row) => time.labels[time.codes[row]]);
  const filed = fileOrder(labels, reading);
  return { order: filed, T: grid.rows, slotOf: (row) => filed.slots[row] };
}

/**
 * The user says that the table is wide, and its labels are too coarse to tell the rows apart.
 *
 *     year,GDP,CPI
 *     1990,0.3,0.5
 *     1990,0.1,0.4
 */
function labelsMayRepeat({ order, T }: Placing, { grid, options }: Reading): boolean {
  return !!options.layout && T === grid.rows && 2 * order.periods.length <= T;
}

/** Rows that are in order close up within the grid, which spends it. */
async function gather(
  columns: number[],
  { T, slotOf }: Placing,
  isInPlace: boolean,
  { grid, pause }: Reading,
): Promise<Float64Array> {
  const N = columns.length;
  const { cells, stride } = grid;
  const values = isInPlace ? cells.subarray(0, N * T) : new Float64Array(N * T);
  const isAdjacent = columns[N - 1] - columns[0] === N - 1;
  await inSlices(grid.rows, N + 8, pause, (from, to) => {
    for (let row = from; row < to; row++) {
      const first = row * stride + columns[0];
      const start = slotOf(row) * N;
      if (start < 0) continue;
      if (isAdjacent && isInPlace) cells.copyWithin(start, first, first + N);
      else for (let i = 0; i < N; i++) values[start + i] = grid.at(row, columns[i]);
    }
  });
  return values;
}

/** The rows that only repeat an earlier one, up to the first two that differ in one period. */
function repeatsAmong(
  { order, slotOf }: Placing,
  grid: Grid,
): { isRepeat: Uint8Array; clash?: [number, number] } {
  const firstRows = new Int32Array(order.periods.length).fill(-1);
  const isRepeat = new Uint8Array(grid.rows);
  const isSame = sameRows(grid);
  for (let row = 0; row < grid.rows; row++) {
    const slot = slotOf(row);
    if (slot < 0) continue;
    if (firstRows[slot] < 0) firstRows[slot] = row;
    else if (isSame(firstRows[slot], row)) isRepeat[row] = 1;
    else return { isRepeat, clash: [firstRows[slot], row] };
  }
  return { isRepeat };
}

function repeatedPeriod(time: Keys, [first, second]: number[], { grid, log }: Reading): Error {
  return log.errorAt(
    { line: grid.lineOf(second), field: time.columns[0] + 1 },
    say`the period ${quoted(time.labels[time.codes[second]])} is also on ${log.line(grid.lineOf(first))}. Keep one of the rows; or use ${remedy("time", "no period column", "none")} to take the rows as they stand.`,
  );
}
