// After any reading: the signs that betray a wrong one. What the user has set is not questioned.

import { asList, remedy, say } from "../../core/base/message";
import { range, spread } from "../../core/base/numbers";
import { listed, plural, quoted } from "../../core/base/words";
import type { Layout } from "../../core/data/options/reading";
import { areNamedLikePeriods } from "../../core/data/periods/headings";
import { parseStamp } from "../../core/data/periods/label";
import { mayBeDate } from "../../core/data/periods/sequence";
import { countingOf } from "../../core/data/periods/serial";
import { isMonotone } from "../../core/data/periods/timeline";
import type { Log } from "../log";
import { ID, TOTAL } from "../table/vocabulary";
import { judgeId } from "./ids";
import { type Keys, keysOf } from "./keys";
import type { Assembled, Reading, Roles } from "./layout";
import { groupColumn } from "./long-roles";

/** These come before the panel is made, which may spend the grid. */
export async function checkRoles(roles: Roles, reading: Reading): Promise<void> {
  checkNames(roles, reading);
  await checkUnusedDates(roles, reading);
  checkRowOfDates(roles, reading);
  checkGroups(roles, reading);
}

const READ_AS: Record<Layout, string> = {
  wide: "Read each row as a period",
  "series-in-rows": "Read each row as a series",
  long: "Read it as a long table",
};

function suggestLayout(layout: Layout, doubt: string, log: Log): void {
  log.suggest("suspect-layout", doubt, { label: READ_AS[layout], options: { layout } }, layout);
}

function checkNames({ layout, id, time, values }: Roles, { grid, options, log }: Reading): void {
  if (options.layout || options.id?.length || options.time?.length) return;
  if (id?.columns.some((j) => grid.isCalled(j, ID) && !grid.holdsDates(j))) return;
  const names = layout === "wide" ? grid.namesOf(values) : (id?.labels ?? []);
  const sample = names.length > 2 ? spread(names.length - 1, 20).map((i) => names[i]) : [];
  if (sample.length === 0 || !areNamedLikePeriods(sample, 0.8 * sample.length)) return;
  const cause = `The series are named like periods: ${listed(names.map(quoted), 3)}.`;
  const doubt = `${cause} If they are the periods`;
  if (id && time) {
    const swapped = { time: grid.namesOf(id.columns), id: grid.namesOf(time.columns) };
    log.warn(
      "suspect-layout",
      say`${doubt}, swap the two with ${remedy("time", "the period column", asList(swapped.time))} ${remedy("id", "and the id column", asList(swapped.id))}.`,
      [{ label: "Swap the series and the periods", options: swapped }],
    );
  } else suggestLayout(layout === "wide" ? "series-in-rows" : "wide", doubt, log);
}

const isDated = (time: Keys | null): boolean => !!time?.labels.slice(0, 5).some(mayBeDate);

/** Periods that are no dates, beside a column with about as many that are. */
async function checkUnusedDates(roles: Roles, reading: Reading): Promise<void> {
  const { grid, options, log } = reading;
  if (roles.layout === "series-in-rows" || options.time?.length || isDated(roles.time)) return;
  const T = roles.time?.labels.length ?? grid.rows;
  const id = roles.id?.columns ?? [];
  const used = [...(roles.time?.columns ?? []), ...id];
  const isAsFine = (j: number): boolean => Math.abs(Math.log2(grid.countDistinct(j) / T)) < 1;
  const column = grid.textColumns.find(
    (j) => !used.includes(j) && grid.holdsDates(j) && isAsFine(j),
  );
  if (column === undefined) return;
  const name = grid.nameOf(column);
  const doubt = `The periods are no dates, but ${quoted(name)} holds dates. If those are the periods`;
  const fix = { label: `Take the periods from ${name}`, options: { time: [name] } };
  if (judgeId(grid, id, await keysOf(grid, [column])).clashes > 0)
    log.warn("suspect-layout", `${doubt}, mend the ones that repeat.`);
  else log.suggest("suspect-layout", doubt, fix, asList([name]));
}

/** The same, under a row of dates that was passed over. */
function checkRowOfDates(roles: Roles, { grid, options, log }: Reading): void {
  if (roles.layout !== "wide" || options.layout || isDated(roles.time)) return;
  const columns = roles.values.slice(0, 20);
  const row = [...grid.head.preamble, ...grid.head.passedOver].find(({ cells }) => {
    const dates = columns.map((j) => cells[j] ?? "").filter(parseStamp);
    return new Set(dates).size >= Math.max(3, 0.8 * columns.length);
  });
  if (row)
    log.warn(
      "suspect-layout",
      `The periods are no dates, but ${log.line(row.line)} has one above each series. If those are the periods, delete the other rows above the data.`,
    );
}

/** A long table without periods looks wide, but for its ids. */
function checkGroups(roles: Roles, { grid, options, log }: Reading): void {
  if (roles.layout !== "wide" || options.layout) return;
  if (roles.time && !grid.countsRows(roles.time.columns[0])) return;
  const column = groupColumn(grid, roles.values);
  if (column === undefined || !grid.isCalled(column, ID)) return;
  const name = quoted(grid.nameOf(column));
  const cause = `Each column was read as a series, but ${name} repeats, as an id does.`;
  suggestLayout("long", `${cause} If it names the series`, log);
}

/** A short series can look like anything. */
const LEAST_PERIODS = 8;
/** Enough to show a calendar. */
const MOST_PERIODS = 400;

const isNear = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-6;

/** Two values clear most series. A counter is whole, or is scaled as t / T is. */
const opensLikeLabels = (first: number, second: number): boolean =>
  (Number.isInteger(first) && Number.isInteger(second)) || first === 0 || isNear(second, 2 * first);

/** What a series' values are, if they are no measurements. */
function disguiseOf(values: number[], T: number): string | null {
  const step = values[1] - values[0];
  const isSteady = (t: number): boolean => isNear(values[t + 1] - values[t], step);
  if (range(values.length - 1).every(isSteady)) return "a counter";
  if (!values.every(Number.isInteger)) return null;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const cycles = (value: number, t: number): boolean =>
    t === 0 || value === (values[t - 1] === most ? least : values[t - 1] + 1);
  if (most - least >= 3 && values.every(cycles)) return "a counter";
  const rises = isMonotone([...new Set(values)]);
  const isStamp = (value: number): boolean => value > 9999 && parseStamp(String(value)) !== null;
  if (most > least && (values.every(isStamp) || (rises && countingOf(values, false))))
    return "a date";
  const isRank = least >= 0 && most <= T && new Set(values).size === values.length;
  return isRank ? "a rank" : null;
}

export function checkSeries({ values, series, order }: Assembled, { log }: Reading): void {
  const [N, T] = [series.length, order.periods.length];
  const periods = range(T < LEAST_PERIODS ? 0 : Math.min(T, MOST_PERIODS));
  const found = series.flatMap((series, i) => {
    if (TOTAL.test(series)) return { series, kind: "a total" };
    if (periods.length === 0 || !opensLikeLabels(values[i], values[N + i])) return [];
    const own = periods.map((t) => values[t * N + i]);
    const kind = disguiseOf(own, T);
    return kind ? { series, kind } : [];
  });
  if (found.length === 0) return;
  const exclude = found.map(({ series }) => series);
  const kinds = found.map(({ series, kind }) => `${quoted(series)} (${kind})`);
  const them = found.length > 1 ? "them" : "it";
  const cause = `${plural(found.length, "series")} may not belong in the panel: ${listed(kinds, 4)}.`;
  const cells = found
    .slice(0, 200)
    .map(({ series, kind }) => ({ series, message: `It looks like ${kind}.` }));
  const fix = { label: `Leave ${them} out`, options: { exclude } };
  const doubt = `${cause} To leave ${them} out of a count`;
  if (2 * found.length <= N) log.suggest("suspect-series", doubt, fix, asList(exclude), cells);
  else log.warn("suspect-series", `${cause} Check that this is the right table.`, undefined, cells);
}
