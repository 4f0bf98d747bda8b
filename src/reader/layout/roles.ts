// Lists the ways in which a table can be read, and takes the one with the best evidence. If another is as
// good and gives another panel, it asks.

import { UserError } from "../../core/base/errors";
import { listed, quoted } from "../../core/base/words";
import type { ReadOptions } from "../../core/data/options/types";
import { findHeadings } from "../../core/data/periods/headings";
import { runTogether } from "../../core/data/periods/runs";
import { remembered } from "../formats/remembered";
import type { Log } from "../log";
import type { Grid } from "../table/grid";
import { isColumn } from "../table/names";
import type { Table } from "../table/tables";
import { ID } from "../table/vocabulary";
import { carryLabelsDown } from "./carry";
import { askColumns, columnsNamed } from "./choices";
import { spellCodes, spellDates } from "./coded";
import { timeKeys } from "./date-parts";
import { scoreOf, weigh } from "./evidence";
import { fieldsOf } from "./fields";
import { judgeId } from "./ids";
import type { Keys } from "./keys";
import type { Candidate, Reading, Roles, TimedClues } from "./layout";
import { longCandidate } from "./long-roles";
import { missingMarkers } from "./markers";
import { chooseRows, isPooled } from "./measures";
import { ownCalendars } from "./own-dates";
import { rowsCandidate } from "./series-in-rows";
import { dropSummaryRows } from "./sums";
import { timeCandidates, valueColumns } from "./time";
import { wideCandidate } from "./wide";

export interface Study {
  /** Of its best reading; -Infinity if the options do not fit the table. */
  score(): number;
  /** Any question or fault waits until here, since another table may be the one to read. */
  settle(): Promise<{ reading: Reading; roles: Roles }>;
}

/** Makes a table's labels whole, and weighs the ways to read it. */
export async function studyTable(
  { grid, prose, log }: Table,
  requested: ReadOptions,
): Promise<Study> {
  try {
    if (grid.rows === 0)
      throw log.error("the table has no rows of data. Check that the file is complete.");
    const options = withDeclared(requested, grid, log);
    const whole = { grid, options, log, markers: missingMarkers(prose, requested) };
    await dropSummaryRows(whole);
    await spellCodes(whole);
    await carryLabelsDown(whole);
    await spellDates(whole);
    return await weighReadings(await chooseRows(whole));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { score: () => -Infinity, settle: () => Promise.reject(error) };
  }
}

/** The ids and periods that the file declares, where the user has not named them or another layout. */
function withDeclared(options: ReadOptions, { head }: Grid, log: Log): ReadOptions {
  if (options.layout === "series-in-rows") return options;
  const usable = (name?: string): string[] | null =>
    name && head.names.includes(name) ? [name] : null;
  const id = options.id || options.layout === "wide" ? null : usable(head.declared.id);
  const time = options.time ? null : usable(head.declared.time);
  const saved = [id && `the series from ${id}`, time && `the periods from ${time}`].filter(Boolean);
  if (saved.length) log.note(`Took ${saved.join(" and ")}, as the file declares.`);
  return { ...options, id: options.id ?? id, time: options.time ?? time };
}

export async function weighReadings(reading: Reading): Promise<Study> {
  const candidates = await candidatesOf(reading);
  // Evidence is gathered once, and only if something is to be weighed.
  for (const one of candidates) one.evidence = remembered(one.evidence);
  const score = ({ evidence }: Candidate): number => scoreOf(evidence());
  const [best, ...rivals] = weigh(withoutCoarse(candidates), score, agree);
  return {
    score: () => score(best),
    async settle() {
      if (rivals.length) throw askWhich([best, ...rivals], reading);
      noteChoice(best, candidates, reading);
      const { layout, time } = best;
      return { reading, roles: { layout, time, id: null, ...(await best.roles()) } };
    },
  };
}

async function candidatesOf(reading: Reading): Promise<Candidate[]> {
  const { grid, options } = reading;
  const givenId = options.id?.length ? columnsNamed(grid, options.id, "id") : null;
  const hasId = grid.head.names.slice(0, 40).some((name) => ID.test(name));
  const isEmpty = (j: number): boolean => grid.isEmpty(j);
  const headings = findHeadings({ ...grid.head, hasId, isEmpty }, options.value);
  const times = timeCandidates(reading);
  const across = rowsCandidate(reading, { givenId, headings, times });
  if (across && options.layout === "series-in-rows") return [across];
  const numbers = valueColumns(grid).filter((j) => !givenId?.includes(j));
  const candidates: Candidate[] = [];
  for (const when of times.length ? times : [null]) {
    const time = when && (await timeKeys(grid, when.columns));
    const free = numbers.filter((j) => !when?.columns.includes(j));
    const clues = { givenId, headings, times, when, time, free };
    // Naming the period column says that the other dates do not matter.
    const calendars = options.time?.length ? null : ownCalendars(grid, free);
    const wide = wideCandidate(reading, clues, calendars);
    if (calendars && !givenId && options.layout !== "long") return [wide];
    const meant = { ...clues, time: when?.isMeant ? time : null };
    candidates.push(isLong(reading, clues) ? await longCandidate(reading, meant) : wide);
  }
  return across ? [...candidates, across] : candidates;
}

/** Once its periods are known, a table's rows show whether it is long or wide. */
function isLong(reading: Reading, { time, givenId, free }: TimedClues): boolean {
  const { grid, options } = reading;
  if (options.layout) return options.layout === "long";
  if (givenId || (time && periodsRepeat(grid, time))) return true;
  if (options.value && !isPooled(reading))
    return isColumn(grid.head, options.value) || !fieldsOf(grid, free);
  // A long table whose series share few periods has one value, beside labels.
  return free.length === 1 && grid.textColumns.some((j) => !time?.columns.includes(j));
}

/** Rows that only repeat others do not count. */
const periodsRepeat = (grid: Grid, time: Keys): boolean =>
  time.labels.length <= 0.7 * grid.rows && judgeId(grid, [], time).clashes > 0.1;

/** A year in which some firm has two rows is too coarse, if its dates tell them apart. */
function withoutCoarse(candidates: Candidate[]): Candidate[] {
  if (candidates.length === 1) return candidates;
  const clashes = (one: Candidate): boolean => (one.evidence().clashes ?? 0) > 0;
  const isFiner = (fine: Candidate, coarse: Candidate): boolean =>
    fine.evidence().periods === "dates" &&
    fine.evidence().called !== "release" &&
    coarse.evidence().periods !== "dates" &&
    !clashes(fine) &&
    agree(fine, coarse);
  const isCoarse = (one: Candidate): boolean => candidates.some((other) => isFiner(other, one));
  return candidates.filter((one) => !(clashes(one) && isCoarse(one)));
}

const agree = (a: Candidate, b: Candidate): boolean =>
  a.layout === b.layout && !!a.time && !!b.time && runTogether(a.time, b.time);

/** Says why another column of dates, which would have made more periods, was not taken. */
function noteChoice(best: Candidate, all: Candidate[], { grid, log }: Reading): void {
  const count = ({ time }: Candidate): number => time?.labels.length ?? 0;
  const finer = all.find((one) => count(one) > count(best) && one.evidence().periods === "dates");
  if (best.layout !== "long" || !finer) return;
  const [passed, taken] = [finer, best].map(({ time }) =>
    listed(grid.namesOf(time?.columns ?? []).map(quoted)),
  );
  log.note(`The series have different dates in ${passed}, so the periods are those of ${taken}.`);
}

function askWhich(close: Candidate[], reading: Reading): Error {
  const down = close.filter(({ layout }) => layout !== "series-in-rows");
  if (down.length === close.length) {
    const sets = down.map(({ time }) => time?.columns ?? []);
    const cause = "More than one column could hold the periods, and they give different panels.";
    return askColumns(reading, "time", cause, sets);
  }
  const [{ layout }] = down;
  const row = layout === "wide" ? "a period" : "one period of one series";
  const choices = [
    { value: "series-in-rows", label: "Each row is a series" },
    { value: layout, label: `Each row is ${row}` },
  ];
  const prompt = "The periods could run across the columns or down the rows.";
  return reading.log.choose({ option: "layout", prompt, choices });
}
