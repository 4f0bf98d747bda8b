// What a paper says of its data, and of how they were prepared.
import { counted, listed, percent } from "../../core/base/words";
import { cite, PAPERS } from "../../core/methods/papers";
import { CODE_NAMES } from "../../core/prepare/codes";
import type { Report } from "../../core/report";
import { scalingOf } from "../facts";
import { periodNoun, spanInWords } from "./dates";

/** A sentence that does not apply is false, or empty. */
export type Sentences = (string | false | null | undefined)[];

export const spoken = (sentences: Sentences): string => sentences.filter(Boolean).join(" ");

/** The user's text, whole. The quotes keep it from being read as a symbol or a citation. */
export const named = (text: string): string =>
  `"${text.replace(/[\p{Cc}\s]+/gu, " ").replaceAll('"', "'")}"`;

function sourceSentence({ source, options }: Report): string {
  if (!source) return "";
  const title = source.tables.length > 1 && source.tables[Number(options.table) - 1];
  const parts = [
    options.value && `the variable ${named(options.value)} in`,
    title &&
      (/^Table \d+$/.test(title) ? `${title.toLowerCase()} of` : `the table ${named(title)} of`),
  ];
  const isFile = !["The data", "standard input"].includes(source.name);
  const what = spoken(parts);
  if (!isFile && !what) return "";
  return `The data are ${what || "from"} ${isFile ? `the file ${named(source.name)}` : "the input"}.`;
}

function size(report: Report): string {
  const { series, periods } = report.panel;
  return `${counted(series, "series")} over ${counted(periods, periodNoun(report))}, ${spanInWords(report)}`;
}

function sizeSentence(report: Report): string {
  const { panel, data } = report;
  const [series, periods] = [data.series.length - panel.series, data.periodsRead - panel.periods];
  const left = [
    ...(series > 0 ? [counted(series, "series")] : []),
    ...(periods > 0 ? [counted(periods, periodNoun(report))] : []),
  ];
  const after = left.length ? `, after leaving out ${listed(left)} in preparation` : "";
  return `The panel has ${size(report)}${after}.`;
}

function transformSentence({ data }: Report): string {
  const codes = [...new Set(data.series.flatMap(({ code, dropped }) => (dropped ? [] : code)))];
  if (codes.length > 1)
    return `Each series was transformed by its own code, as in ${cite(PAPERS.mcCrackenNg2016)}.`;
  return codes[0] === 1 ? "" : `We took the ${CODE_NAMES[codes[0]]} of each series.`;
}

function outlierSentence({ data: { outliers, outliersRemoved } }: Report): string {
  if (outliers === 0) return "";
  const cells = `${counted(outliers, "observation")} more than ten interquartile ranges from the series' median`;
  return outliersRemoved ? `We treated as missing ${cells}.` : `We kept ${cells}.`;
}

function filledShare({ data, panel }: Report): string {
  return percent(data.filled / (panel.series * panel.periods)).replace("<", "under ");
}

function fillSentence(report: Report): string {
  const { filled, fill } = report.data;
  if (filled === 0) return "";
  const how =
    fill?.method === "grow"
      ? "the grown fill, a variant of the EM algorithm that adds one factor at a time (it is Panel Factors' own, not a published method)"
      : `the EM algorithm of ${cite(PAPERS.mcCrackenNg2016)}`;
  const start = `Missing values (${filledShare(report)} of the panel) were filled by ${how}`;
  if (fill?.factors === 0) return `${start}; it found no factor, and so used the series' means.`;
  // A report from before the fill was recorded has only its warning.
  const settled =
    fill?.settled ?? !report.warnings.some(({ message }) => message.includes("before settling"));
  const ending = settled ? "converged" : "had not converged at its limit of steps";
  return `${start}; it ${fill ? `used ${counted(fill.factors, "factor")} and ` : ""}${ending}.`;
}

export function dataSentences(report: Report): Sentences {
  return [
    sourceSentence(report),
    sizeSentence(report),
    transformSentence(report),
    outlierSentence(report),
    fillSentence(report),
    `The series were ${scalingOf(report)}.`,
  ];
}

/** The same in brief, for the note under a table. */
export function panelNote(report: Report): string {
  const { data, options } = report;
  const cells = [
    ...(data.outliers
      ? [`${counted(data.outliers, "outlier")} ${data.outliersRemoved ? "removed" : "kept"}`]
      : []),
    ...(data.filled ? [`${filledShare(report)} of its cells filled`] : []),
  ];
  return spoken([
    `The panel has ${size(report)}${cells.length ? `, with ${listed(cells)}` : ""}.`,
    transformSentence(report),
    `The series were ${scalingOf(report)}, and kmax = ${options.kmax}.`,
  ]);
}
