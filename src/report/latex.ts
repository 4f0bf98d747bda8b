import { range, sum } from "../core/base/numbers";
import type { Report } from "../core/report";
import { summaryLine } from "./facts";
import { tablesOf } from "./tables";
import { type Cell, isMarked, isNumeric, type Table, textOf } from "./tables/table";

const SYMBOLS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "''",
  "`": "\\textasciigrave{}",
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "≥": "$\\geq$",
  "²": "$^2$",
  "–": "--",
  "—": "---",
  "’": "'",
  "…": "\\dots{}",
  "€": "EUR",
  "£": "\\pounds{}",
  ß: "\\ss{}",
  ø: "\\o{}",
  Ø: "\\O{}",
  æ: "\\ae{}",
  Æ: "\\AE{}",
  ł: "\\l{}",
  Ł: "\\L{}",
};

/** Combining marks, from U+0300 on, and LaTeX's accents for them. */
const ACCENTS: Record<number, string> = {
  0: "`",
  1: "'",
  2: "^",
  3: "~",
  4: "=",
  6: "u",
  7: ".",
  8: '"',
  10: "r",
  11: "H",
  12: "v",
  39: "c",
};

/** Plain ASCII that any LaTeX engine sets as the given text. Other scripts show as code points. */
export function escapeLatex(text: string): string {
  return Array.from(text.normalize("NFC").replace(/[\p{Cc}\s]+/gu, " "), (character) => {
    if ("&%$#_{}".includes(character)) return `\\${character}`;
    if (character in SYMBOLS) return SYMBOLS[character];
    if (character <= "~") return character;
    const [letter, mark, ...more] = character.normalize("NFD");
    const accent = ACCENTS[(mark?.charCodeAt(0) ?? 0) - 0x300];
    if (accent && letter <= "~" && more.length === 0) return `\\${accent}{${letter}}`;
    return `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}{]}`;
  }).join("");
}

const ROWS_A_PAGE = 45;
const LONGEST_UNWRAPPED = 28;

/** The standard article's line, and the space between two columns, in characters of a table. */
const LINE = 68;
const GAP = 2.5;

/** Columns of prose wrap, and share the width that the others leave. */
function columnsOf(table: Table): string {
  const longest = table.columns.map((_, j) =>
    table.rows.reduce((most, row) => Math.max(most, textOf(row[j]).length), 0),
  );
  const isProse = longest.map((length) => length > LONGEST_UNWRAPPED);
  const taken = sum(
    table.columns.map((title, j) => GAP + (isProse[j] ? 0 : Math.max(title.length, longest[j]))),
  );
  const width = Math.max(0.2, (1 - taken / LINE) / isProse.filter(Boolean).length).toFixed(2);
  return isProse
    .map((wraps, j) => (wraps ? `p{${width}\\linewidth}` : isNumeric(table, j) ? "r" : "l"))
    .join("");
}

export function tableAsLatex(table: Table): string {
  const cell = (value: Cell): string => {
    const plain = escapeLatex(textOf(value));
    const text = typeof value === "string" ? plain : plain.replace(/^-(?=\d)/, "$-$");
    return isMarked(value) ? `\\textbf{${text}}` : text;
  };
  const line = (cells: Cell[]): string => `    ${cells.map(cell).join(" & ")} \\\\`;
  const size =
    table.columns.length > 14
      ? "\\tiny\\setlength{\\tabcolsep}{1.5pt}"
      : table.columns.length > 10
        ? "\\scriptsize\\setlength{\\tabcolsep}{2pt}"
        : table.columns.length > 6
          ? "\\footnotesize\\setlength{\\tabcolsep}{3pt}"
          : "\\small";
  const columns = columnsOf(table);
  const pages = range(Math.max(1, Math.ceil(table.rows.length / ROWS_A_PAGE))).map((page) =>
    [
      "\\begin{table}[htbp]",
      `  \\centering${size}`,
      `  \\caption{${escapeLatex(table.title)}${page ? " (continued)" : ""}}`,
      ...(page ? [] : [`  \\label{tab:factors-${table.id}}`]),
      `  \\begin{tabular}{${columns}}`,
      "    \\toprule",
      line(table.columns),
      "    \\midrule",
      ...table.rows.slice(page * ROWS_A_PAGE, (page + 1) * ROWS_A_PAGE).map(line),
      "    \\bottomrule",
      "  \\end{tabular}",
      ...(table.note
        ? [`  \\par\\smallskip\\parbox{0.9\\linewidth}{\\footnotesize ${escapeLatex(table.note)}}`]
        : []),
      "\\end{table}",
    ].join("\n"),
  );
  // LaTeX holds only so many floats that it has not yet placed.
  return pages.join("\n\\clearpage\n");
}

export const LATEX_NEEDS = "% Needs \\usepackage{booktabs}.";

/** The verdict and its warnings go in the first table's note, so that they travel with the counts. */
export function reportAsLatex(report: Report): string {
  const [first, ...rest] = tablesOf(report);
  const { verdict, warnings } = report;
  const notes = [
    `${summaryLine(report)}.`,
    `${verdict.headline}.`,
    first.note,
    ...warnings.map(({ message }) => message),
  ];
  const tables = [{ ...first, note: notes.filter(Boolean).join(" ") }, ...rest];
  return `${[LATEX_NEEDS, ...tables.map(tableAsLatex)].join("\n\n")}\n`;
}
