// The columns' names, from the rows of a header.

import { argmax, range, sum } from "../../core/base/numbers";
import { kindOf } from "../formats/cells";
import type { Row } from "../formats/records";
import type { Shape } from "./kinds";
import { extent, kindAt, namesColumns } from "./rows";
import { CODES, DESCRIPTION, NOT_DESCRIPTION, TIME } from "./vocabulary";

/**
 * Of several header rows, the one that tells the most columns apart; then one that names the time.
 *
 *     Unit,Percent,Percent
 *     Time Period,RIFLGFCY01,RIFLGFCY02
 *
 * Numbers that all differ are better names than one word throughout, and worse than any other words.
 *
 *     years:,0.5,1,1.5
 *     Refresh,Refresh,Refresh,Refresh
 */
export function chooseNames(block: readonly Row[], numeric: number[]): Row | null {
  if (block.length < 2) return block[0] ?? null;
  const scores = block.map((row) => {
    const cells = row.cells.filter((cell, j) => cell !== "" && j > 0);
    if (namesColumns(row, numeric) && !(cells.length > 2 && wordsOver(row, numeric) === 1))
      return (
        new Set(cells).size + (row.cells.slice(0, 8).some((cell) => TIME.test(cell)) ? 0.5 : 0)
      );
    const tellsApart = new Set(cells).size === cells.length && cells.length >= numeric.length - 1;
    return tellsApart && !CODES.test(row.cells[0]) ? 1.75 : +namesColumns(row, numeric);
  });
  return block[argmax(scores)] ?? null;
}

const wordsOver = ({ cells }: Row, columns: number[]): number =>
  new Set(columns.map((j) => j > 0 && cells[j]).filter(Boolean)).size;

/**
 * The header's row of descriptions: one that says so, or else words that tell the columns apart at
 * greater length than their names.
 *
 *     Series Description,1-year Treasury yield,2-year Treasury yield
 *     Time Period,RIFLGFCY01,RIFLGFCY02
 */
export function chooseDescriptions(
  rows: Row[],
  names: string[],
  numeric: number[],
): Row | undefined {
  const letters = (cells: string[]): number =>
    sum(numeric.map((j) => cells[j]?.match(/\p{L}/gu)?.length ?? 0));
  const worded = rows
    .filter((row) => namesColumns(row, numeric) && 2 * wordsOver(row, numeric) > numeric.length)
    .filter(({ cells }) => !NOT_DESCRIPTION.test(cells[0]))
    .sort((a, b) => letters(b.cells) - letters(a.cells));
  return (
    worded.find(({ cells }) => DESCRIPTION.test(cells[0])) ??
    worded.find(({ cells }) => letters(cells) > letters(names))
  );
}

/** What a message or an option calls a column. */
export const nameOf = (names: string[], column: number): string =>
  names[column] || `column ${column + 1}`;

/** Whether an option's text is some column's name or number. */
export const isColumn = ({ names }: { names: string[] }, text?: string | null): boolean =>
  !!text &&
  names.some((_, j) => [nameOf(names, j).toLowerCase(), `${j + 1}`].includes(text.toLowerCase()));

type Levels = [string, string][];

export interface Naming {
  /** One for each column; "" where it has none. */
  names: string[];
  /** 1 if the header leaves out the first column, as R does for row names. */
  shift: number;
  /** Where each name was joined from two rows: the two parts, by column. */
  levels: Levels | null;
}

export function columnNames(header: Row | null, block: Row[], sample: Row[], shape: Shape): Naming {
  if (!header) return { names: range(shape.width).map(() => ""), shift: 0, levels: null };
  const shift = +lacksRowNames(header, sample, shape.width);
  const others = block.filter((row) => row !== header);
  const isUnnamed = (j: number): boolean =>
    j > 0 && !shift && header.cells[j] === "" && sample.some((row) => kindAt(row, j) === "number");
  const gaps = others.length ? shape.numeric.filter(isUnnamed) : [];
  const levels = underHeadings(header, others) ?? overFields(header, others, gaps);
  const own = levels?.map(joinedName) ?? withGapsFilled(header, others, gaps);
  const cells = [...new Array<string>(shift).fill(""), ...own];
  const named = shift + own.findLastIndex(Boolean) + 1;
  // Data far wider than its header is an error, which the body reports.
  const isOverrun = Math.max(named, header.cells.length) < shape.width - 1;
  const width = isOverrun ? cells.length : Math.max(named, shape.width);
  return { names: range(width).map((j) => cells[j] ?? ""), shift, levels: shift ? null : levels };
}

const joinedName = ([heading, name]: Levels[number]): string =>
  heading === name ? name : `${heading} ${name}`.trim();

const repeats = (names: string[]): boolean =>
  new Set(names.filter(Boolean)).size < names.filter(Boolean).length;

/** A heading holds for the empty cells after it, as a merged cell does. Null if names still repeat. */
function levelsOf(headings: Row, names: Row): Levels | null {
  let heading = "";
  const levels = names.cells.map((name, j): Levels[number] => {
    heading = headings.cells[j] || heading;
    return j === 0 || name === "" ? ["", name] : [heading, name];
  });
  return repeats(levels.map(joinedName)) ? null : levels;
}

/**
 * Where names repeat under group headings, the heading becomes part of the name.
 *
 *     ,Chile,,Peru,
 *     date,GDP,CPI,GDP,CPI
 */
function underHeadings(header: Row, others: Row[]): Levels | null {
  if (others.length === 0 || !repeats(header.cells)) return null;
  return others.map((other) => levelsOf(other, header)).find(Boolean) ?? null;
}

/**
 * The same, where the headings outnumber the names below them, and so were taken for the header.
 *
 *     date,Chile,,Peru,,Cuba,
 *     ,GDP,CPI,GDP,CPI,GDP,CPI
 */
function overFields(header: Row, others: Row[], gaps: number[]): Levels | null {
  const below = others.find((row) => row.line > header.line && gaps.every((j) => row.cells[j]));
  const levels = gaps.length && below && repeats(below.cells) ? levelsOf(header, below) : null;
  return levels?.map(([heading, name], j) => [heading, name || (header.cells[j] ?? "")]) ?? null;
}

/**
 * A name merged over two rows stands in the upper one.
 *
 *     date,GDP,Prices,
 *     ,,CPI,PPI
 */
function withGapsFilled(header: Row, others: Row[], gaps: number[]): string[] {
  const names = [...header.cells];
  for (const j of gaps)
    names[j] =
      others.map(({ cells }) => cells[j] ?? "").findLast((cell) => kindOf(cell) === "text") ?? "";
  return names;
}

/**
 * R's write.table gives the column of row names no name.
 *
 *     "GDP","CPI"
 *     "1990-01",0.3,0.5
 */
function lacksRowNames(header: Row, sample: readonly Row[], width: number): boolean {
  if (header.cells.length !== width - 1 || TIME.test(header.cells[0])) return false;
  const firsts = new Set(sample.map(({ cells }) => cells[0]));
  return firsts.size === sample.length && sample.some((row) => extent(row) === width);
}
