// A table as a paper prints it: with the authors' names, and a note in place of remarks and warnings.

import { counted, listed, percent } from "../../core/base/words";
import { periodInWords } from "../../core/data/period-words";
import { cite, paperOf } from "../../core/methods/papers";
import type { MethodInfo, Report } from "../../core/report";
import { caveats } from "../prose/caveats";
import { panelNote } from "../prose/data";
import { ruleSentence } from "../prose/results";
import { ERRORS_ROW } from "../sections/regression";
import { type Cell, type Table, textOf } from "../table";
import { reliabilityGrid } from "./trust";

export interface PaperTable extends Table {
  /** The columns that hold no text of the user's, so that their symbols can be set as such. */
  ownWords: number[];
  /** A heading may be one of these, which are the user's. */
  names: Set<string>;
}

const OWN = "Panel Factors";

/** Whose method this is; empty for what is not a method. */
export function sourceOf({ methods }: Report, id: string): string {
  const method = methods.find((one) => one.id === id);
  const paper = method && paperOf(method.citation);
  return paper ? cite(paper) : method || id === "recommended" ? OWN : "";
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
function underAuthors(report: Report, table: Table): Table {
  const rowOf = new Map(table.rows.map((row) => [textOf(row[0]), row]));
  const rows = bySource(report, [...rowOf.keys()]).flatMap(([source, ids]) =>
    ids.map((id, i) => [i ? "" : source, ...(rowOf.get(id) ?? [])]),
  );
  return { ...table, columns: ["Source", ...table.columns], rows };
}

function countsNote(report: Report, methods: readonly MethodInfo[]): string[] {
  const { estimates, details } = report;
  const where = (test: (id: string) => unknown): string[] =>
    methods.map(({ id }) => id).filter(test);
  const about = (ids: string[], one: string, many: string): string =>
    ids.length ? `${listed(ids, 20)} ${ids.length > 1 ? many : one}.` : "";
  const unrun = where((id) => !estimates[id] || estimates[id].deferred);
  const voted = where((id) => estimates[id]?.share !== undefined && estimates[id].k !== null);
  const shares = voted.map((id) => `${percent(estimates[id].share ?? 0, 0)} for ${id}`);
  const dynamics = methods[0].counts === "shocks" && (details.BN07 ?? details.AW);
  return [
    where((id) => estimates[id]?.atLimit).length
      ? "A count marked ≥ is at the limit of its search, and so is only a lower bound."
      : "",
    about(
      where((id) => estimates[id]?.k === null && !unrun.includes(id)),
      "gives no count on this panel",
      "give no count on this panel",
    ),
    about(unrun, "was not run", "were not run"),
    voted.length
      ? `A GMM count is the most frequent over random partitions of the panel; its share is ${listed(shares)}.`
      : "",
    dynamics
      ? `The VAR has ${counted(dynamics.lags, "lag")} of r = ${dynamics.r} static factors.`
      : "",
    sourcesNote(
      report,
      where((id) => sourceOf(report, id) === OWN),
    ),
  ];
}

const COUNTS = ["estimates", "classical", "dynamic"];

/** The table that `stands` first or alone also describes the panel, and gives the reasons for doubt. */
export function forPaper(report: Report, given: Table, stands: boolean): PaperTable {
  let table = given;
  let notes = [given.note, sourcesNote(report, given.columns)];
  if (COUNTS.includes(given.id)) {
    const ids = given.rows.map(([id]) => id);
    const nameOf = (id: Cell): string | undefined =>
      report.methods.find((one) => one.id === id)?.name;
    const rows = given.rows.map(([id, title, k]) => [id, nameOf(id) ?? title, k]);
    table = underAuthors(report, { ...given, columns: given.columns.slice(0, 3), rows });
    const methods = report.methods.filter(({ id }) => ids.includes(id));
    notes = [given.note, ...countsNote(report, methods)];
    if (given.id === "estimates") notes.push(ruleSentence(report));
  } else if (given.id === "reliability" && report.reliability) {
    table = underAuthors(report, reliabilityGrid(report.reliability));
    const own = table.rows.map(([, id]) => textOf(id)).filter((id) => sourceOf(report, id) === OWN);
    notes = [table.note, own.length ? "Panel Factors' own rules are not published tests." : ""];
  } else if (given.id === "rolling") {
    const ends = report.diagnostics?.rolling?.windows.map(({ end }) =>
      periodInWords(report.data, end),
    );
    table = { ...given, rows: given.rows.map(([end, ...rest], i) => [ends?.[i] ?? end, ...rest]) };
  } else if (given.id === "regression") {
    table = {
      ...given,
      rows: given.rows.map(([name, ...rest]) => [name === ERRORS_ROW ? "" : name, ...rest]),
    };
  } else if (given.id === "series") {
    // The reasons for leaving a series out, and the descriptions, would take a page's width by themselves.
    const kept = given.columns.indexOf("Status");
    const columns = given.columns
      .slice(0, kept)
      .map((title) => (title === "Observations" ? "Obs." : title));
    table = { ...given, columns, rows: given.rows.map((row) => row.slice(0, kept)) };
    notes = [
      report.data.series.some(({ dropped }) => dropped)
        ? "A series without an R² was left out."
        : "",
    ];
  }
  const all = stands ? [panelNote(report), ...notes, ...caveats(report)] : notes;
  const isOwn = (title: string): boolean =>
    /^(Methods?\b|(Setting|Name|Finding|Test|Factor)$)/.test(title);
  const ownWords = table.columns.flatMap((title, j) => (isOwn(title) ? j : []));
  return {
    ...table,
    note: all.filter(Boolean).join(" "),
    ownWords,
    names: new Set(report.data.series.map(({ name }) => name)),
  };
}
