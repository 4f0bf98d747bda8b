import { OptionError } from "../core/base/errors";
import type { Report } from "../core/report";
import { estimatesAsCsv, tableAsCsv } from "./csv";
import { type PageAssets, reportAsHtml } from "./html";
import { reportAsJson } from "./json";
import { LATEX_NEEDS, reportAsLatex, tableAsLatex } from "./latex";
import { reportAsMarkdown, tableAsMarkdown } from "./markdown";
import { methodsParagraph } from "./paragraph";
import { tablesOf } from "./tables";
import type { Table } from "./tables/table";
import { reportAsText, tableAsText } from "./text";

export const FORMATS = ["text", "json", "markdown", "latex", "csv", "html", "paragraph"] as const;
export type Format = (typeof FORMATS)[number];

const ONE_TABLE: Partial<Record<Format, (table: Table) => string>> = {
  text: (table) => `${tableAsText(table)}\n`,
  markdown: (table) => `${tableAsMarkdown(table)}\n`,
  latex: (table) => `${LATEX_NEEDS}\n${tableAsLatex(table)}\n`,
  csv: tableAsCsv,
};

export function checkFormat(format: string, part: string | undefined): Format {
  const known = FORMATS.find((name) => name === format);
  if (!known) throw new OptionError(`--format takes ${FORMATS.join(", ")}, not "${format}".`);
  if (part !== undefined && !ONE_TABLE[known])
    throw new OptionError(`--part goes with ${Object.keys(ONE_TABLE).join(", ")}.`);
  return known;
}

/** The whole report, or the one table that `part` names. */
export function render(
  report: Report,
  format: Format,
  part: string | undefined,
  assets: () => PageAssets,
): string {
  const oneTable = ONE_TABLE[checkFormat(format, part)];
  if (part !== undefined && oneTable) return oneTable(tablesOf(report, part)[0]);
  const whole: Record<Format, (report: Report) => string> = {
    text: reportAsText,
    json: reportAsJson,
    markdown: reportAsMarkdown,
    latex: reportAsLatex,
    csv: estimatesAsCsv,
    html: () => reportAsHtml(report, assets()),
    paragraph: methodsParagraph,
  };
  return whole[format](report);
}
