import type { Report } from "../../core/report";
import { answersOf } from "..";
import { byHeading, readingLine } from "../facts";
import { spoken } from "../prose/prose";
import type { Answer } from "../section";
import { exhibitsOf, isTable } from "../section";
import { sourceOf, sourcesNote } from "../sources";
import { type Cell, isMarked, isNumeric, type Table, textOf } from "../table";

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
  if (given.columns[0] !== "Method")
    return { ...given, note: spoken([given.note, sourcesNote(report, given.columns)]) };
  const rows = given.rows.map((row) => [...row, sourceOf(report, textOf(row[0]))]);
  return { ...given, columns: [...given.columns, "Source"], rows };
}

export function tableAsMarkdown(report: Report, given: Table, level = "##"): string {
  const table = withSources(report, given);
  return [
    `${level} ${escapeMarkdown(table.title)}`,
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
  const answers = answersOf(report).filter(({ state }) => state !== "unasked");
  const isTop = ({ tab }: Answer): boolean => tab === "top";
  const blocks = [
    `# ${escapeMarkdown(verdict.headline)}`,
    ...answers
      .filter(isTop)
      .map(({ finding, about }) =>
        [finding === verdict.headline ? [] : finding, about ?? []].flat().join(" "),
      )
      .map(escapeMarkdown),
    ...byHeading(warnings).map(
      ([heading, some]) => `## ${heading}\n\n${list(some.map(({ message }) => message))}`,
    ),
    ...answers
      .filter((one) => !isTop(one))
      .flatMap((answer) => [
        `## ${escapeMarkdown(answer.question)}`,
        escapeMarkdown(answer.finding),
        ...exhibitsOf(answer)
          .filter(isTable)
          .map((table) => !table.optional && tableAsMarkdown(report, table, "###")),
      ]),
    source && `## Reading\n\n${list([readingLine(report), ...source.notes])}`,
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
