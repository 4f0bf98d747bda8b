// The report for a terminal. The short one has the verdict, each family's counts and what was asked for.

import { range, sum } from "../../core/base/numbers";
import type { Report } from "../../core/report";
import { answersOf } from "..";
import { byHeading, readingLine } from "../facts";
import type { Answer } from "../section";
import { exhibitsOf, isTable } from "../section";
import type { Table } from "../table";
import { isMarked, isNumeric, placeOf, textOf } from "../table";

const WIDTH = 100;
/** A column of text is wrapped to no less than this, before the table goes on below. */
const LEAST_TEXT = 18;

/** Control characters in a name could drive the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");

/** A flag and its value are one word, so that they can be pasted. */
const WORD = /--[a-z][\w-]*[ =](?:"[^"]*"|'[^']*'|\S)+|\S+/g;

function linesOf(text: string, width: number, word = WORD): string[] {
  const lines: string[] = [];
  for (const next of printable(text).match(word) ?? [""]) {
    const joined = `${lines.at(-1)} ${next}`;
    if (lines.length && joined.length <= width) lines[lines.length - 1] = joined;
    else lines.push(next);
  }
  return lines;
}

export const wrap = (text: string, indent = "", first = indent): string =>
  (first + linesOf(text, WIDTH - indent.length).join(`\n${indent}`)).trimEnd();

/** Text wraps inside its column. Columns that still do not fit go on below, under the first again. */
export function tableAsText(table: Table): string {
  const hasMarks = table.columns.map((_, j) => table.rows.some((row) => isMarked(row[j])));
  const cells = [table.columns, ...table.rows].map((row) =>
    row.map(
      (cell, j) => printable(textOf(cell)) + (hasMarks[j] ? (isMarked(cell) ? "*" : " ") : ""),
    ),
  );
  const numeric = table.columns.map((_, j) => isNumeric(table, j));
  const widest = (j: number, from = 0): number =>
    cells.slice(from).reduce((most, row) => Math.max(most, row[j].length), 1);
  const least = numeric.map((is, j) =>
    is
      ? Math.max(widest(j, 1), ...cells[0][j].split(" ").map(({ length }) => length))
      : Math.min(widest(j), LEAST_TEXT),
  );
  const needs = (run: number[]): number => sum(run.map((j) => least[j] + 2));
  const runs = [[0]];
  for (const j of range(least.length - 1, 1)) {
    if (needs([...runs[runs.length - 1], j]) > WIDTH) runs.push([0]);
    runs[runs.length - 1].push(j);
  }
  const blocks = runs.map((run) => {
    const widths = [...least];
    let room = WIDTH - needs(run);
    for (const j of run.toSorted((a, b) => widest(a) - widest(b))) {
      widths[j] = Math.min(widest(j), least[j] + room);
      room -= widths[j] - least[j];
    }
    return cells.flatMap((row) => {
      const parts = run.map((j) =>
        row[j].length <= widths[j]
          ? [row[j]]
          : linesOf(row[j], widths[j], new RegExp(`\\S{1,${widths[j]}}`, "gu")),
      );
      return range(Math.max(...parts.map(({ length }) => length))).map((n) =>
        run
          .map((j, c) => `  ${(parts[c][n] ?? "")[numeric[j] ? "padStart" : "padEnd"](widths[j])}`)
          .join("")
          .trimEnd(),
      );
    });
  });
  const body = blocks.map((lines) => lines.join("\n")).join("\n\n");
  return [wrap(table.title), body, table.note && wrap(table.note, "  ")].filter(Boolean).join("\n");
}

export function reportAsText(report: Report, isFull = false): string {
  const { warnings, source } = report;
  const answers = answersOf(report).filter(({ state }) => state !== "unasked");
  const families = answers.filter(({ family }) => family);
  const lead = answers.filter(({ tab, family }) => tab === "methods" && !family);
  const said = ({ question, finding }: Answer): string => `${question} ${finding}`;
  const column = Math.max(...families.map(({ question }) => question.length)) + 4;
  const item = (text: string): string => wrap(text, "    ", "  - ");
  const tables = (answer: Answer): string[] => {
    if (!isFull && !answer.isAsked) return [];
    const own = exhibitsOf(answer)
      .filter(isTable)
      .filter(({ optional }) => !optional);
    const main = own.filter((table, n) => isFull || n === 0 || placeOf(table) === "open");
    return main.map(tableAsText);
  };
  const blocks = [
    answers
      .filter(({ tab }) => tab === "top")
      .map(({ finding, about = "" }, n) =>
        // A headline stands apart, and a sentence goes on from it.
        n > 0 && finding.endsWith(".")
          ? wrap(`${finding} ${about}`)
          : `\n${[finding, about || []]
              .flat()
              .map((text) => wrap(text))
              .join("\n")}`,
      )
      .join("\n")
      .slice(1),
    ...byHeading(warnings).map(([heading, some]) =>
      isFull || heading !== "Notes"
        ? [heading, ...some.map(({ code, message }) => item(`${message} [${code}]`))].join("\n")
        : wrap(`Notes: ${some.map(({ message }) => message).join(" ")}`),
    ),
    families.length > 0 &&
      [
        wrap(`${lead.map(said).join(" ")} ≥ marks a count at its limit.`),
        ...families.map(({ question, finding }) =>
          wrap(finding, " ".repeat(column), `  ${question}`.padEnd(column)),
        ),
      ].join("\n"),
    ...answers.flatMap((answer) => {
      if (["top", "methods"].includes(answer.tab)) return tables(answer);
      return isFull || answer.isAsked ? [wrap(said(answer)), ...tables(answer)] : [];
    }),
    source && [wrap(readingLine(report)), ...source.notes.map(item)].join("\n"),
    !isFull && "For every check and table, add --full.",
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
