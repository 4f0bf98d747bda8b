// What the checks that count again share.

import type { Recounted } from "../core/methods/counts";
import type { MethodCount } from "../core/methods/estimate";
import { RULE } from "../core/methods/well-known";
import type { Report } from "../core/report";
import type { Subject } from "./k";
import { subjectOf } from "./k";
import type { Voice } from "./prose/prose";
import type { Table } from "./table";
import { count } from "./table";

type Run = { estimates: Recounted };

/** What a table or a chart calls a method, or our rule. */
export const labelOf = (id: string): string => (id === RULE ? "Verdict" : id);

export const idsIn = (runs: readonly Run[]): string[] => [
  ...new Set(runs.flatMap(({ estimates }) => Object.keys(estimates))),
];

/** A row for each run, and a column for each method. */
export function recountsTable<T extends Run>(
  runs: readonly T[],
  heading: string,
  labelOfRun: (run: T) => string,
): Pick<Table, "columns" | "rows" | "place"> {
  const ids = idsIn(runs);
  return {
    columns: [heading, ...ids.map(labelOf)],
    rows: runs.map((run) => [labelOfRun(run), ...ids.map((id) => count(run.estimates[id]))]),
    place: "folded",
  };
}

/** The subject of these runs, with the least and the most that it counts in them: "7", or "5 to 10 or more". */
export function spanIn(
  report: Report,
  voice: Voice,
  runs: readonly Run[],
  counts = (_: MethodCount): boolean => true,
): (Subject & { span: string; isSteady: boolean }) | null {
  const subject = subjectOf(report, voice, (id) => idsIn(runs).includes(id));
  const found = runs.flatMap(({ estimates: { [subject?.id ?? ""]: one } }) =>
    one && one.k !== null && counts(one) ? { k: one.k, atLimit: one.atLimit } : [],
  );
  if (!subject || found.length === 0) return null;
  const [low, high] = [Math.min, Math.max].map((end) => end(...found.map(({ k }) => k)));
  const isOpen = found.some(({ k, atLimit }) => k === high && atLimit);
  const span = `${low < high ? `${low} to ` : ""}${high}${isOpen ? " or more" : ""}`;
  return { ...subject, span, isSteady: low === high && !isOpen };
}

/** For a report without a count, or one saved before this check followed it. */
export const BY_METHOD = { finding: "The table has each method's count.", state: "note" } as const;
