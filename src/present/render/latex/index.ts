// Tables that need only the booktabs package.

import type { Report } from "../../../core/report";
import { tablesOf } from "../..";
import { panelNote } from "../../prose/data";
import { PAPER_VOICE, spoken } from "../../prose/prose";
import { caveats } from "../../prose/results";
import { sourcesNote } from "../../sources";
import type { Table } from "../../table";
import { type Cell, isMarked, isNumeric } from "../../table";
import { BREAK, escapeLatex, withNeeds } from "./escape";
import { type Column, type Float, figureAndStars, floatsFor, linesOf, widthOf } from "./fit";
import { typeset } from "./typeset";

interface PaperTable extends Table {
  /** The columns that hold no text of the user's, so that their symbols can be set as such. */
  ownWords: number[];
  /** A heading may be one of these, which are the user's. */
  names: Set<string>;
}

/** The table that `stands` first or alone also describes the panel, and gives the reasons for doubt. */
function forPaper(report: Report, table: Table, stands: boolean): PaperTable {
  const notes = [table.note, sourcesNote(report, table.columns)];
  const isOwn = (title: string): boolean =>
    /^(Methods?\b|(Setting|Name|Finding|Test|Factor)$)/.test(title);
  return {
    ...table,
    note: spoken(
      stands ? [!table.hasOwnSample && panelNote(report), ...notes, ...caveats(report)] : notes,
    ),
    ownWords: table.columns.flatMap((title, j) => (isOwn(title) ? j : [])),
    names: new Set(report.data.series.map(({ name }) => name)),
  };
}

/** A code that is wider than its column has no space at which to wrap. */
const breakable = (text: string, width: number): string =>
  text.replace(/\S+/gu, (word) =>
    widthOf(word) > width ? word.replace(/.{4}(?=..)/gu, `$&${BREAK}`) : word,
  );

const boxed = (latex: string, width: number, side: "t" | "b"): string =>
  `\\parbox[${side}]{${width.toFixed(1)}em}{\\raggedright\\strut ${latex}\\strut}`;

function cellAsLatex(table: PaperTable, cell: Cell, { index, width, wraps }: Column): string {
  if (typeof cell === "string") {
    const write = table.ownWords.includes(index) ? typeset : escapeLatex;
    return wraps ? boxed(write(breakable(cell, width)), width, "t") : write(cell);
  }
  const [figure, stars] = figureAndStars(cell);
  const text = escapeLatex(figure)
    .replace(/^-(?=\d)/, "$-$")
    .replace("$ ", "$\\,")
    .replace(/(?<=\d)e\+?(-?\d+)(?=\)?$)/, "$\\times10^{$1}$")
    // Stars hang out of the column, so that its digits stay in line.
    .concat(stars && `\\rlap{$^{${stars}}$}`);
  return isMarked(cell) ? `\\textbf{${text}}` : text;
}

function headingAsLatex(table: PaperTable, { index, width }: Column, align: string): string {
  const title = table.columns[index];
  const write = table.names.has(title) ? escapeLatex : typeset;
  const lines = linesOf(title, width + 1e-9);
  if (lines.some((line) => widthOf(line) > width + 1e-9))
    return boxed(write(breakable(title, width)), width, "b");
  if (lines.length === 1) return write(title);
  return `\\begin{tabular}[b]{@{}${align}@{}}${lines.map(write).join("\\\\")}\\end{tabular}`;
}

function floatOf(
  table: PaperTable,
  { size, columns, rows }: Float,
  at: number,
  of: number,
): string {
  const aligns = columns.map(({ index, wraps }) => (!wraps && isNumeric(table, index) ? "r" : "l"));
  const room = columns.map(({ hang }) =>
    hang ? `@{\\hspace{${hang.toFixed(1)}em}\\hspace{2\\tabcolsep}}` : "",
  );
  const line = (cells: string[]): string => `    ${cells.join(" & ")} \\\\`;
  const note = at === of - 1 && table.note;
  return [
    "\\begin{table}[htbp]",
    `  \\centering${size.command}\\setlength{\\tabcolsep}{${size.padding.toFixed(2)}em}`,
    // A table that continues keeps its number.
    ...(at
      ? ["  \\addtocounter{table}{-1}", `  \\caption[]{${typeset(table.title)} (continued)}`]
      : [`  \\caption{${typeset(table.title)}}`, `  \\label{tab:factors-${table.id}}`]),
    "  \\smallskip",
    `  \\begin{tabular}{@{}${aligns.map((align, j) => align + room[j]).join("")}@{}}`,
    "    \\toprule",
    line(columns.map((column, j) => headingAsLatex(table, column, aligns[j]))),
    "    \\midrule",
    ...rows.flatMap((row, i) => [
      ...(i > 0 && row === table.rows[table.foot ?? 0] ? ["    \\midrule"] : []),
      line(columns.map((one) => cellAsLatex(table, row[one.index], one))),
    ]),
    "    \\bottomrule",
    "  \\end{tabular}",
    ...(note
      ? [
          `  \\par\\smallskip\\parbox{\\linewidth}{\\footnotesize\\sloppy\\emph{Note:} ${typeset(note)}}`,
        ]
      : []),
    "\\end{table}",
  ].join("\n");
}

/** LaTeX holds only so many floats that it has not yet placed. */
const FLOATS_AT_ONCE = 8;

function floatsOf(table: PaperTable): string {
  return floatsFor(table)
    .map((part, at, { length }) => {
      const flush = at > 0 && at % FLOATS_AT_ONCE === 0 ? "\\clearpage\n" : "";
      return flush + floatOf(table, part, at, length);
    })
    .join("\n");
}

export function tablesAsLatex(report: Report, id?: string): string {
  const tables = tablesOf(report, id, PAPER_VOICE);
  const floats = tables.map((table, i) => floatsOf(forPaper(report, table, i === 0)));
  return withNeeds("booktabs", floats.join("\n\n"));
}
