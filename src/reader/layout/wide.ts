// A column for each series, and a row for each period.
//
//     date,GDP,CPI
//     1990-01,0.3,0.5

import { remedy, say } from "../../core/base/message";
import { range } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import { parseCounter } from "../../core/data/periods/label";
import type { Row } from "../formats/records";
import type { Grid } from "../table/grid";
import type { NameForm } from "./evidence";
import { fieldsOf } from "./fields";
import { codeAt, crossLocator, noteRepeatedRows, requireRoom } from "./fill";
import { judgeId } from "./ids";
import { firstRowsOf, type Keys, sameRows } from "./keys";
import type { Assembled, Candidate, Filled, Order, Reading, TimedClues } from "./layout";
import { chooseField } from "./measures";
import { distinctNames } from "./names";
import { fileOrder, orderPeriods, periodsIn } from "./order";
import { lineUp } from "./own-dates";
import { timeEvidence } from "./time";

export function wideCandidate(
  reading: Reading,
  clues: TimedClues,
  calendars: Map<number, number> | null,
): Candidate {
  const { grid } = reading;
  const { time, headings, free } = clues;
  const nameForm = (): NameForm => {
    const form = headings?.areMost ? headings.form : "words";
    if (!grid.head.header || form === "numbers") return "numbers";
    return form === "words" ? "names" : "like periods";
  };
  return {
    layout: "wide",
    time,
    evidence() {
      const clashes = time && !calendars ? judgeId(grid, [], time).clashes : 0;
      const own = { isWide: true, names: nameForm(), listsItems: listsItems(grid), clashes };
      return { ...timeEvidence(grid, clues), ...own };
    },
    async roles() {
      const fields = fieldsOf(grid, free);
      const names = fields && chooseField(fields, reading);
      const values = names ? [...names.keys()] : free;
      const assemble = async (columns: number[]): Promise<Assembled> => {
        requireRoom(columns.length, grid.rows, reading.log);
        const cells = await (calendars
          ? lineUp(calendars, columns, reading)
          : rowByRow(time, columns, reading));
        return { ...cells, ...seriesIn(columns, names, reading), columns };
      };
      return { values, calendars, hasOtherFields: !!names, assemble };
    },
  };
}

const listsItems = (grid: Grid): boolean =>
  grid.textColumns
    .filter((j) => grid.countDistinct(j) === grid.rows && !grid.isCalledTime(j))
    .some((j) => !grid.holdsDates(j) && isWorded(grid.textAt(0, j)));

const isWorded = (label: string): boolean =>
  /\p{L}/u.test(label) && Number.isNaN(parseCounter(label));

/** `names` are by column, where they are not the columns' own. */
function seriesIn(columns: number[], names: Map<number, string> | null, reading: Reading) {
  const { grid } = reading;
  const { header, shift, codes, nameRows, body, descriptions } = grid.head;
  // Under two rows of names, a series is named where its own part stands.
  const other = nameRows.find((row) => row !== header) ?? header ?? body[0];
  const lineOf = (j: number): number =>
    (nameRows.find(({ cells }) => cells[j] === names?.get(j)) ?? other).line;
  const series = columns.map((j) => names?.get(j) ?? grid.nameOf(j));
  const codesIn = ({ cells, line }: Row): number[] =>
    columns.map((j) => codeAt(cells[j] ?? "", { line, field: j + 1 }, reading));
  return {
    series: distinctNames(series, reading),
    descriptions: columns.map((j) => descriptions[j] ?? ""),
    codes: codes ? codesIn(codes) : undefined,
    places: columns.map((j) => ({ line: lineOf(j), field: j + 1 - shift })),
  };
}

async function rowByRow(time: Keys | null, columns: number[], reading: Reading): Promise<Filled> {
  const { grid } = reading;
  const order = time ? await byPeriod(time, reading) : byNumber(reading);
  const [{ slots }, N, T] = [order, columns.length, order.periods.length];
  const lines = new Float64Array(T);
  for (let row = 0; row < grid.rows; row++)
    if (slots[row] >= 0) lines[slots[row]] = grid.lineOf(row);
  // Rows that are in order close up within the grid, which spends it.
  const isInPlace =
    grid.rows <= grid.firstRows && lines.every((line, t) => t === 0 || line > lines[t - 1]);
  const { cells, stride } = grid;
  const values = isInPlace ? cells.subarray(0, N * T) : new Float64Array(N * T);
  const isAdjacent = columns[N - 1] - columns[0] === N - 1;
  await grid.scan(N + 8, (row) => {
    const first = row * stride + columns[0];
    const start = slots[row] * N;
    if (start < 0) return;
    if (isAdjacent && isInPlace) cells.copyWithin(start, first, first + N);
    else for (let i = 0; i < N; i++) values[start + i] = grid.at(row, columns[i]);
  });
  return { values, order, locate: crossLocator(lines, columns, false) };
}

function byNumber({ grid, log }: Reading): Order {
  log.note("No column holds periods, so the rows are numbered in the file's order.");
  const positions = range(grid.rows, 1);
  const slots = Int32Array.from(range(grid.rows));
  return { periods: positions.map(String), slots, timeline: { kind: "numbers", positions } };
}

/** Its slots are by row, and -1 for a row that is left out or only repeats an earlier one. */
async function byPeriod(time: Keys, reading: Reading): Promise<Order> {
  const { grid, options, log } = reading;
  const order = await orderPeriods({ ...periodsIn(time, reading), areRun: true }, reading);
  const slots = time.codes.map((code) => order.slots[code]);
  const kept = range(grid.rows).filter((row) => slots[row] >= 0);
  const T = order.periods.length;
  if (T >= kept.length) return { ...order, slots };
  const labelAt = (row: number): string => time.labels[time.codes[row]];
  const asFiled = (): Order => fileOrder(range(grid.rows).map(labelAt), reading);
  if (!order.timeline) return asFiled();
  const firstRows = firstRowsOf(slots, T);
  const repeats = kept.filter((row) => firstRows[slots[row]] !== row);
  const isSame = sameRows(grid);
  const clash = repeats.find((row) => !isSame(firstRows[slots[row]], row));
  if (clash === undefined) {
    for (const row of repeats) slots[row] = -1;
    const lines = repeats.map((row) => grid.lineOf(row));
    noteRepeatedRows(lines, reading);
    return { ...order, slots };
  }
  // The user may say that a table is wide whose labels, such as years, are too coarse to tell its rows apart.
  if (!options.layout || kept.length < grid.rows || 2 * T > grid.rows)
    throw log.errorAt(
      grid.placeOf(clash, time.columns[0]),
      say`the period ${quoted(labelAt(clash))} is also on ${log.line(grid.lineOf(firstRows[slots[clash]]))}. Keep one of the rows; or use ${remedy("time", "no period column", "none")} to take the rows as they stand.`,
    );
  log.warn("unordered-periods", "The period labels repeat, so they cannot order the rows.");
  return asFiled();
}
