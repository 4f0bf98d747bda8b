// The one record of a report: what the user has asked for, what is finished, and the way back.

import type { Stamp } from "../../webview/messages";
import { COSTLY_OPTIONS } from "../core/analyses/run";
import type { Place } from "../core/base/errors";
import { listed } from "../core/base/words";
import { changed, difference } from "../core/data/options/changes";
import { ANALYSIS_OPTIONS } from "../core/data/options/table";
import type { Options } from "../core/data/options/types";
import type { Report } from "../core/report";
import { optionName } from "../present/labels";

const MOST_STEPS = 50;

export interface Step {
  /** The user's own. */
  options: Options;
  /** The editor's settings, as they were when the report took them. */
  settings: Options;
  /** What the user had chosen for the file's other tables, by their numbers. */
  tables: Record<string, Options>;
  /** Its report has been on show, so its factors' names are those of its own factors. */
  isSeen?: boolean;
  /** An analysis that takes minutes is asked for, and has not finished. */
  isAsking?: boolean;
  /** The changes that would run what a cancel has switched off. */
  rest?: Options;
}

export interface Choices extends Step {
  /** What Undo goes back through, the latest last. */
  past: Step[];
}

/** A report, and all that it was made from. */
export interface Made {
  choices: Choices;
  stamp: Stamp | null;
  report: Report;
  /** False while slower stages are to come, or if they were cancelled. */
  isComplete: boolean;
  /** Where the cells that its warnings name are in the file, by `cellKey`. */
  places: Record<string, Place>;
}

/** A stamp in a panel's state of version 1 or 2 may have only a size and a time. */
export const isSameFile = (a?: Stamp | null, b?: Stamp | null): boolean =>
  a?.hash && b?.hash ? a.hash === b.hash : a?.mtime === b?.mtime;

export const cellKey = (series: string, period: string): string => JSON.stringify([series, period]);

export const firstChoices = (options: Options, settings: Options): Choices => ({
  options,
  settings,
  tables: {},
  past: [],
});

const differing = (a: Step, b: Step): string[] => [
  ...Object.keys(difference(a.options, b.options)),
  ...Object.keys(difference(a.settings, b.settings)),
];

export const areAlike = (a: Step, b: Step): boolean => differing(a, b).length === 0;

/** The next choices, from which Undo leads back to these. */
export function stepTo(choices: Choices, next: Partial<Step>): Choices {
  const { past, ...step } = choices;
  const taken = { ...choices, isSeen: false, ...next };
  return areAlike(step, taken) ? taken : { ...taken, past: [...past, step].slice(-MOST_STEPS) };
}

/** The choices that hold for the whole file. All others are about one table's series and periods. */
const OF_THE_FILE = ["encoding", "methods", "without", "scale", "seed"];

/** `table` is the one on show. Another table has choices of its own, and gets them back on a return. */
export function withChanges(choices: Choices, changes: Options, table?: Options["table"]): Choices {
  const isAsking = choices.isAsking || COSTLY_OPTIONS.some((key) => changes[key]);
  const current = choices.options.table ?? table;
  if (!changes.table || changes.table === current) {
    const later = Object.fromEntries(Object.keys(changes).map((key) => [key, null]));
    const rest = choices.rest && changed(choices.rest, later);
    return stepTo(choices, { options: changed(choices.options, changes), isAsking, rest });
  }
  // Before any table was read, an analysis that was asked for is meant for the one that is chosen.
  const isKept = (key: string): boolean =>
    OF_THE_FILE.includes(key) || (!current && key in ANALYSIS_OPTIONS);
  const kept = Object.entries(choices.options).filter(([key]) => isKept(key));
  const own = changed(choices.tables[changes.table] ?? {}, Object.fromEntries(kept));
  const tables = { ...choices.tables, ...(current && { [current]: choices.options }) };
  const options = changed(own, changes);
  return stepTo(choices, { options, tables, isSeen: true, isAsking: isAsking && !current });
}

/** The same choices, with the names that a report's factors have, and only the costly analyses that it has. */
export function asTaken(choices: Choices, report: Report, isFinal: boolean): Choices {
  const taken = ["factorNames" as const, ...COSTLY_OPTIONS].map((key) => [
    key,
    report.requested[key] ?? null,
  ]);
  const options = changed(choices.options, Object.fromEntries(taken));
  return { ...choices, options, isSeen: true, isAsking: choices.isAsking && !isFinal };
}

export function undone({ past }: Choices): Choices | undefined {
  const last = past.at(-1);
  return last && { ...last, past: past.slice(0, -1) };
}

/** What Undo would take back. */
export function lastChange(choices: Choices): string | undefined {
  const last = choices.past.at(-1);
  return last && listed(differing(last, choices).map(optionName), 3);
}
