import type { Report } from "../../core/report";
import { byHeading, readingLine, summaryLine, sureness } from "../facts";
import { spoken } from "../prose/prose";
import { type Cell, isMarked, isNumeric, type Table, textOf } from "../table";
import { tablesOf } from "../tables";
import { sourceOf, sourcesNote } from "../tables/paper";
import { reliabilityGrid } from "../tables/trust";

const ENTITIES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };

/** Text that stays text: no markup, no HTML, no mathematics and no automatic link. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\p{Cc}+/gu, " ")
    .replace(/[\\`*_{}[\]|~$#!@]|:(?=\S)|(?<=www)\.|^[-+=](?!\d)|(?<=^\d+)[.)](?= )/gi, "\\$&")
    .replace(/[<>&]/g, (character) => ENTITIES[character]);
}

/** `gap` starts each cell but a row's first. */
export function markdownRows(table: Table, gap = ""): string {
  const cell = (value: Cell, j: number): string => {
    const text = escapeMarkdown(textOf(value));
    return (j ? gap : "") + (isMarked(value) ? `**${text}**` : text);
  };
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const rule = table.columns.map((_, j) => (isNumeric(table, j) ? "---:" : "---"));
  return [
    line(table.columns.map(cell)),
    line(rule),
    ...table.rows.map((row) => line(row.map(cell))),
  ].join("\n");
}

/** A table of methods gains a column of their authors; one with methods as headings, a note. */
function withSources(report: Report, given: Table): Table {
  const { reliability } = report;
  if (given.columns[0] !== "Method")
    return { ...given, note: spoken([given.note, sourcesNote(report, given.columns)]) };
  const table =
    given.id === "reliability" && reliability ? reliabilityGrid(reliability, true) : given;
  const rows = table.rows.map((row) => [...row, sourceOf(report, textOf(row[0]))]);
  return { ...table, columns: [...table.columns, "Source"], rows };
}

export function tableAsMarkdown(report: Report, given: Table): string {
  const table = withSources(report, given);
  return [
    `## ${escapeMarkdown(table.title)}`,
    markdownRows(table),
    table.note && escapeMarkdown(table.note),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function reportAsMarkdown(report: Report): string {
  const { verdict, warnings, source } = report;
  const list = (items: string[]): string =>
    items.map((item) => `- ${escapeMarkdown(item)}`).join("\n");
  const blocks = [
    `# ${escapeMarkdown(verdict.headline)}`,
    escapeMarkdown(`${source ? `${source.name}: ` : ""}${summaryLine(report)}.`),
    escapeMarkdown(spoken([verdict.advice, sureness(verdict)])),
    ...byHeading(warnings).map(
      ([heading, some]) => `## ${heading}\n\n${list(some.map(({ message }) => message))}`,
    ),
    ...tablesOf(report).map((table) => tableAsMarkdown(report, table)),
    source && `## Reading\n\n${list([readingLine(report), ...source.notes])}`,
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
