// Whose each method is.

import { listed } from "../core/base/words";
import { cite, paperOf } from "../core/methods/papers";
import { RULE } from "../core/methods/well-known";
import type { Report } from "../core/report";
import type { Table } from "./table";
import { textOf } from "./table";

const OWN = "Panel Factors";

/** Whose method this is; empty for what is not a method. */
export function sourceOf({ methods }: Report, id: string): string {
  const method = methods.find((one) => one.id === id);
  const paper = method && paperOf(method.citation);
  return paper ? cite(paper) : method || id === RULE ? OWN : "";
}

/** Each source with its methods, among these names. Ours come last. */
function bySource(report: Report, names: readonly string[]): [source: string, ids: string[]][] {
  const groups = new Map<string, string[]>();
  for (const id of names) {
    const source = sourceOf(report, id);
    if (source) groups.set(source, [...(groups.get(source) ?? []), id]);
  }
  return [...groups].sort(([a], [b]) => Number(a === OWN) - Number(b === OWN));
}

/** Whose the methods are that a table names only by their ids. */
export function sourcesNote(report: Report, names: readonly string[]): string {
  const sentences = bySource(report, names).map(([source, ids]) => {
    const subject = `${listed(ids, 20)} ${ids.length > 1 ? "are" : "is"}`;
    return source === OWN
      ? `${subject} Panel Factors' own, and not ${ids.length > 1 ? "published tests" : "a published test"}`
      : `${subject} from ${source}`;
  });
  return sentences.length ? `${sentences.join("; ")}.` : "";
}

/** Rows that start with a method's id, under their authors. */
export function underAuthors(report: Report, table: Table): Table {
  const rowOf = new Map(table.rows.map((row) => [textOf(row[0]), row]));
  const rows = bySource(report, [...rowOf.keys()]).flatMap(([source, ids]) =>
    ids.map((id, i) => [i ? "" : source, ...(rowOf.get(id) ?? [])]),
  );
  return { ...table, columns: ["Source", ...table.columns], rows };
}

export const isOurs = (report: Report, id: string): boolean => sourceOf(report, id) === OWN;
