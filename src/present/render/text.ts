import { counted } from "../../core/base/words";
import type { Report } from "../../core/report";
import { analysisTables } from "..";
import { byHeading, readingLine, summaryLine, sureness } from "../facts";
import { sourceOfK } from "../k";
import { isMarked, isNumeric, type Table, textOf } from "../table";
import { tablesOf } from "../tables";
import { reliabilityGrid } from "../tables/trust";

const WIDTH = 100;
/** Further tables are shown when asked for by id. */
const SHOWN = ["estimates", "dynamic", "eigenvalues", "factors", "gmm-leave-out", "reliability"];
const WITH_DIAGNOSTICS = ["fit", "sensitivity", "rolling"];
const WHEN_NAMED = {
  whitened: "whitened",
  "held-out": "held-out",
  thresholds: "thresholds",
  kendall: "kendall",
  abc: "abc",
  med: "kapetanios",
  gmm: "ahn-perez",
  innovations: "dynamic",
  criteria: "bai-ng",
};

/** Control characters in a name could drive the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");

export function wrap(text: string, indent = "", first = indent): string {
  const lines: string[] = [];
  let line = first;
  let isEmpty = true;
  for (const word of printable(text).split(" ")) {
    if (!isEmpty && line.length + word.length >= WIDTH) {
      lines.push(line);
      line = indent;
      isEmpty = true;
    }
    line += isEmpty ? word : ` ${word}`;
    isEmpty = false;
  }
  return [...lines, line].join("\n").trimEnd();
}

export function tableAsText(table: Table): string {
  const hasMarks = table.columns.map((_, j) => table.rows.some((row) => isMarked(row[j])));
  const cells = [table.columns, ...table.rows].map((row) =>
    row.map(
      (cell, j) => printable(textOf(cell)) + (hasMarks[j] ? (isMarked(cell) ? "*" : " ") : ""),
    ),
  );
  const widths = table.columns.map((_, j) =>
    cells.reduce((most, row) => Math.max(most, row[j].length), 0),
  );
  const numeric = table.columns.map((_, j) => isNumeric(table, j));
  const lines = cells.map((row) => {
    const padded = row.map((cell, j) =>
      numeric[j] ? cell.padStart(widths[j]) : cell.padEnd(widths[j]),
    );
    const lead = `  ${padded.slice(0, -1).join("  ")}  `;
    const isProse = !numeric[row.length - 1] && lead.length < 60;
    return isProse
      ? wrap(row[row.length - 1], " ".repeat(lead.length), lead)
      : `  ${padded.join("  ")}`.trimEnd();
  });
  return [table.title, ...lines, ...(table.note ? [wrap(table.note, "  ")] : [])].join("\n");
}

function takenLine(report: Report): string {
  const { k } = report.options;
  if (typeof k !== "number") return "";
  return `The tables use ${counted(k, "factor")} (${sourceOfK(report)}).`;
}

export function reportAsText(report: Report): string {
  const { verdict, warnings, source, options, reliability } = report;
  const asked = options.methods.map((name) => name.toLowerCase());
  const named = Object.entries(WHEN_NAMED).filter(([, family]) => asked.includes(family));
  const ids = [
    ...SHOWN,
    ...(report.diagnostics ? WITH_DIAGNOSTICS : []),
    ...named.map(([id]) => id),
    ...[...analysisTables(report), ...(report.earlier?.tables ?? [])].map(({ id }) => id),
  ];
  const tables = tablesOf(report)
    .filter(({ id }) => ids.includes(id) && (id !== "breaks" || options.breaks))
    .map((table) =>
      table.id === "reliability" && reliability ? reliabilityGrid(reliability, true) : table,
    );
  const folded = report.methods.filter(
    ({ id, folded }) => folded && !tables[0].rows.some(([name]) => name === id),
  );
  const classical = folded.map(
    ({ id }) => `${id} ${report.estimates[id].atLimit ? "≥ " : ""}${report.estimates[id].k}`,
  );
  const blocks = [
    wrap(`${source ? `${source.name}: ` : ""}${summaryLine(report)}`),
    [wrap(verdict.headline), wrap(verdict.advice), sureness(verdict), takenLine(report)]
      .filter(Boolean)
      .join("\n"),
    ...byHeading(warnings).map(([heading, some]) =>
      [
        heading,
        ...some.map(({ code, message }) => wrap(`${message} [${code}]`, "    ", "  - ")),
      ].join("\n"),
    ),
    ...tables.map(tableAsText),
    classical.length > 0 &&
      wrap(`Classical criteria, known to count too many: ${classical.join(", ")}.`),
    source &&
      [wrap(readingLine(report)), ...source.notes.map((note) => wrap(note, "    ", "  - "))].join(
        "\n",
      ),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
