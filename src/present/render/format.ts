import { OptionError } from "../../core/base/errors";
import { remedy, say } from "../../core/base/message";
import type { Report } from "../../core/report";
import { tablesOf } from "..";
import type { Table } from "../table";
import { estimatesAsCsv, tableAsCsv } from "./csv";
import { type PageAssets, reportAsHtml } from "./html";
import { reportAsJson } from "./json";
import { tablesAsLatex } from "./latex";
import { engineNeeded } from "./latex/escape";
import { reportAsMarkdown, tableAsMarkdown } from "./markdown";
import { methodsParagraph } from "./paragraph";
import { reportAsText, tableAsText } from "./text";

type Write = (report: Report, part: string | undefined, assets: () => PageAssets) => string;

/** With a part, it writes that one table. */
const tabled =
  (whole: (report: Report) => string, one: (table: Table, report: Report) => string): Write =>
  (report, part) =>
    part === undefined ? whole(report) : one(tablesOf(report, part)[0], report);

const WRITERS = {
  text: tabled(reportAsText, (table) => `${tableAsText(table)}\n`),
  "full-text": (report) => reportAsText(report, true),
  json: reportAsJson,
  markdown: tabled(reportAsMarkdown, (table, report) => `${tableAsMarkdown(report, table)}\n`),
  latex: tablesAsLatex,
  csv: tabled(estimatesAsCsv, tableAsCsv),
  html: (report, _, assets) => reportAsHtml(report, assets()),
  paragraph: (report, part) => methodsParagraph(report, false, part),
  "latex-paragraph": (report, part) => methodsParagraph(report, true, part),
} satisfies Record<string, Write>;

export type Format = keyof typeof WRITERS;

export const FORMATS = Object.keys(WRITERS) as Format[];

const WITH_PARTS = FORMATS.filter((name) => !["full-text", "json", "html"].includes(name));

export function checkFormat(format: string, part: string | undefined): Format {
  const known = FORMATS.find((name) => name === format);
  if (!known)
    throw new OptionError(
      say`${remedy("format", "The format")} takes ${FORMATS.join(", ")}, not "${format}".`,
    );
  if (part !== undefined && !WITH_PARTS.includes(known))
    throw new OptionError(say`${remedy("part", "A part")} goes with ${WITH_PARTS.join(", ")}.`);
  return known;
}

/** The whole report, or the one table or part of the paragraph that `part` names. */
export const render = (
  report: Report,
  format: Format,
  part: string | undefined,
  assets: () => PageAssets,
): string => WRITERS[checkFormat(format, part)](report, part, assets);

/** What to tell the user about an export that pdfLaTeX cannot set. */
export function engineWarning(format: Format, text: string): string | null {
  const need = format.startsWith("latex") && engineNeeded(text);
  return need ? `This LaTeX has names in other scripts. ${need}` : null;
}
