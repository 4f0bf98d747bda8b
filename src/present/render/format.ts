import { OptionError } from "../../core/base/errors";
import { remedy, say } from "../../core/base/message";
import type { Report } from "../../core/report";
import { tablesOf } from "..";
import { estimatesAsCsv, tableAsCsv } from "./csv";
import { type PageAssets, reportAsHtml } from "./html";
import { reportAsJson } from "./json";
import { tablesAsLatex } from "./latex";
import { engineNeeded } from "./latex/escape";
import { reportAsMarkdown, tableAsMarkdown } from "./markdown";
import { methodsParagraph } from "./paragraph";
import { reportAsText, tableAsText } from "./text";

export const FORMATS = [
  "text",
  "full-text",
  "json",
  "markdown",
  "latex",
  "csv",
  "html",
  "paragraph",
  "latex-paragraph",
] as const;
export type Format = (typeof FORMATS)[number];

const ONE_PART: Partial<Record<Format, (report: Report, part: string) => string>> = {
  text: (report, id) => `${tableAsText(tablesOf(report, id)[0])}\n`,
  markdown: (report, id) => `${tableAsMarkdown(report, tablesOf(report, id)[0])}\n`,
  latex: tablesAsLatex,
  csv: (report, id) => tableAsCsv(tablesOf(report, id)[0]),
  paragraph: (report, part) => methodsParagraph(report, false, part),
  "latex-paragraph": (report, part) => methodsParagraph(report, true, part),
};

export function checkFormat(format: string, part: string | undefined): Format {
  const known = FORMATS.find((name) => name === format);
  if (!known)
    throw new OptionError(
      say`${remedy("format", "The format")} takes ${FORMATS.join(", ")}, not "${format}".`,
    );
  if (part !== undefined && !ONE_PART[known])
    throw new OptionError(
      say`${remedy("part", "A part")} goes with ${Object.keys(ONE_PART).join(", ")}.`,
    );
  return known;
}

/** The whole report, or the one table or part of the paragraph that `part` names. */
export function render(
  report: Report,
  format: Format,
  part: string | undefined,
  assets: () => PageAssets,
): string {
  const onePart = ONE_PART[checkFormat(format, part)];
  if (part !== undefined && onePart) return onePart(report, part);
  const whole: Record<Format, (report: Report) => string> = {
    text: reportAsText,
    "full-text": () => reportAsText(report, true),
    json: reportAsJson,
    markdown: reportAsMarkdown,
    latex: tablesAsLatex,
    csv: estimatesAsCsv,
    html: () => reportAsHtml(report, assets()),
    paragraph: methodsParagraph,
    "latex-paragraph": () => methodsParagraph(report, true),
  };
  return whole[format](report);
}

/** What to tell the user about an export that pdfLaTeX cannot set. */
export function engineWarning(format: Format, text: string): string | null {
  const need = format.startsWith("latex") && engineNeeded(text);
  return need ? `This LaTeX has names in other scripts. ${need}` : null;
}
