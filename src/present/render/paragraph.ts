// A methods paragraph for a paper, with BibTeX for what it cites.

import { OptionError } from "../../core/base/errors";
import { remedy, say } from "../../core/base/message";
import { quoted } from "../../core/base/words";
import { bibKey, type Paper } from "../../core/methods/papers";
import type { Report } from "../../core/report";
import { answersOf } from "..";
import { PAPER_VOICE, type Prose, spoken, strung } from "../prose/prose";
import { escapeLatex, withNeeds } from "./latex/escape";
import { typesetCiting } from "./latex/typeset";

const paragraphOf = (report: Report): Prose =>
  strung([
    ...answersOf(report, PAPER_VOICE).flatMap(({ sentences }) => sentences?.() ?? []),
    `We used Panel Factors ${report.version}, with seed ${report.options.seed}.`,
  ]);

function bibtex(paper: Paper): string {
  const { authors, year, title, outlet, volume, pages, number } = paper;
  const fields = {
    // BibTeX sorts and abbreviates an accented letter rightly only inside braces.
    author: authors.join(" and ").replace(/[^ -~]/g, (letter) => `{${escapeLatex(letter)}}`),
    title: `{${escapeLatex(title)}}`,
    [volume ? "journal" : "institution"]: escapeLatex(outlet),
    year,
    volume,
    number,
    pages: pages?.replace("-", "--"),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    value ? [`  ${name} = {${value}}`] : [],
  );
  return `@${volume ? "article" : "techreport"}{${bibKey(paper)},\n${lines.join(",\n")}\n}\n`;
}

/** The paragraph and then its BibTeX, or the `part` "text" or "bibtex" alone. */
export function methodsParagraph(report: Report, isLatex = false, part?: string): string {
  const paragraph = paragraphOf(report);
  const entries = [...new Set(paragraph.filter((one) => typeof one !== "string"))].map(bibtex);
  const text = isLatex ? withNeeds("natbib", typesetCiting(paragraph)) : `${spoken([paragraph])}\n`;
  if (part === undefined) return [text, ...entries].join("\n");
  if (part === "text") return text;
  if (part === "bibtex") return entries.join("\n");
  throw new OptionError(
    say`${remedy("part", "The part")}: a paragraph has the parts text and bibtex, not ${quoted(part)}.`,
  );
}
