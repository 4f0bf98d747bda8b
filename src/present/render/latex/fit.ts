// Fits a table to the page of LaTeX's standard article, at 10, 11 or 12 points. Lengths are in ems.
import { range, sum } from "../../../core/base/numbers";
import { type Cell, isNumeric, type Table, textOf } from "../../table";

export interface Size {
  command: string;
  /** The least width of the line, and the fewest lines on the page, among the three classes. */
  width: number;
  lines: number;
  /** On each side of a column. */
  padding: number;
}

const SIZES: Size[] = [
  { command: "\\small", width: 35.5, lines: 40, padding: 0.6 },
  { command: "\\footnotesize", width: 38.8, lines: 45, padding: 0.35 },
  { command: "\\scriptsize", width: 42.2, lines: 56, padding: 0.3 },
];

/** A column of longer text may wrap, but not to less than this. */
const LEAST_TEXT = 8;
/** Text longer than this wraps more readily than the type shrinks. */
const PROSE = 22;
/** The caption, the rules and the space around them, in lines. */
const FRAME_LINES = 5;

/** Computer Modern's widths, rounded up. The first that fits a character applies. */
const WIDTHS: [characters: RegExp, width: number][] = [
  [/[ ijlftI.,:;'!()[\]-]/, 0.35],
  [/[a-ln-vx-z\d/"*–²]/, 0.52],
  [/[MWm%@—…]|[\u2e80-\u{10ffff}]/u, 1],
];

export function widthOf(text: string): number {
  const widths = Array.from(text, (one) => WIDTHS.find(([some]) => some.test(one))?.[1] ?? 0.76);
  return sum(widths);
}

/** Stars of significance follow a figure, and hang out of its column. */
export function figureAndStars(cell: Cell): [figure: string, stars: string] {
  const [, figure = "", stars = ""] =
    (typeof cell !== "string" && /^(.*?)(\**)$/s.exec(cell.text)) || [];
  return [figure, stars];
}

const starsWidth = (rows: Table["rows"], column: number): number =>
  0.4 * rows.reduce((most, row) => Math.max(most, figureAndStars(row[column])[1].length), 0);

function cellWidth(cell: Cell): number {
  if (typeof cell === "string") return widthOf(cell);
  const [figure] = figureAndStars(cell);
  // A minus is wider than a hyphen, and bold wider than regular.
  return (widthOf(figure) + (figure.startsWith("-") ? 0.45 : 0)) * (cell.marked ? 1.15 : 1);
}

/** An equation is one word. */
const wordsOf = (text: string): string[] => text.split(/(?<!=) (?!=)/);

/** The text in lines no wider than `width`, where its words allow. */
export function linesOf(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of wordsOf(text)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length && widthOf(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

const heightOf = (text: string, width: number): number =>
  sum(linesOf(text, width).map((line) => Math.ceil(widthOf(line) / width) || 1));

export interface Column {
  /** Its place in the table. */
  index: number;
  width: number;
  wraps: boolean;
  /** The room after it for stars. */
  hang: number;
}

/** What goes in one float. */
export interface Float {
  size: Size;
  columns: Column[];
  rows: Table["rows"];
}

const totalWidth = (columns: readonly Column[], { padding }: Size): number =>
  sum(columns.map(({ width, hang }) => width + hang)) + 2 * padding * (columns.length - 1);

/** Each column at its narrowest, with its heading broken at spaces, and at its full width. */
function measured(table: Table): { least: Column[]; full: number[] } {
  const cells = table.columns.map((_, j) =>
    table.rows.reduce((most, row) => Math.max(most, cellWidth(row[j])), 0),
  );
  const least = table.columns.map((title, index) => {
    const wraps = cells[index] > LEAST_TEXT && !isNumeric(table, index);
    const words = wordsOf(title).map((word) => Math.min(LEAST_TEXT, widthOf(word)));
    const hang = starsWidth(table.rows, index);
    return { index, wraps, hang, width: Math.max(wraps ? LEAST_TEXT : cells[index], ...words) };
  });
  return { least, full: cells.map((width, j) => Math.max(width, widthOf(table.columns[j]))) };
}

/** Gives the room that is left to the prose in equal shares, and then to the headings. */
function widened(least: readonly Column[], full: readonly number[], size: Size): Column[] {
  const columns = least.map((column) => ({ ...column }));
  const lack = ({ index, width }: Column): number => full[index] - width;
  for (const wraps of [true, false]) {
    const wanting = columns.filter((one) => one.wraps === wraps).sort((a, b) => lack(a) - lack(b));
    wanting.forEach((column, done) => {
      const room = Math.max(0, size.width - totalWidth(columns, size));
      column.width += Math.min(lack(column), room / (wraps ? wanting.length - done : 1));
    });
  }
  return columns.map((one) => ({ ...one, wraps: one.wraps && lack(one) > 1e-9 }));
}

/** Runs of `items` of about equal number, as few as `fits` allows. */
function evenRuns<T>(items: readonly T[], fits: (run: T[]) => boolean): T[][] {
  const runsOf = (most: number): T[][] => {
    const runs: T[][] = [[]];
    for (const item of items) {
      const last = runs[runs.length - 1];
      if (last.length === 0 || (last.length < most && fits([...last, item]))) last.push(item);
      else runs.push([item]);
    }
    return runs;
  };
  const fewest = runsOf(Infinity);
  const even = runsOf(Math.ceil(items.length / fewest.length));
  return even.length === fewest.length ? even : fewest;
}

/** The largest type in which the table is one float. Failing that it continues, by columns and by rows. */
export function floatsFor(table: Table): Float[] {
  const { least, full } = measured(table);
  const at = (size: Size): Float[] => {
    const [first, ...rest] = least;
    const noteLines = (heightOf(table.note ?? "", SIZES[1].width) * size.lines) / SIZES[1].lines;
    const across = evenRuns(rest, (run) => totalWidth([first, ...run], size) <= size.width);
    return across.flatMap((run) => {
      const columns = widened([first, ...run], full, size);
      const linesFor = (row: Float["rows"][number], isHeading = false): number =>
        Math.max(
          ...columns.map(({ index, width, wraps }) =>
            wraps || isHeading ? heightOf(textOf(row[index]), width) : 1,
          ),
        );
      const spare = (size.width - totalWidth(columns, size)) / (2 * columns.length);
      const padding = Math.min(SIZES[0].padding, size.padding + Math.max(0, spare));
      const room = size.lines - FRAME_LINES - noteLines - linesFor(table.columns, true);
      const heights = table.rows.map((row) => linesFor(row));
      return evenRuns(
        range(heights.length),
        (rows) => sum(rows.map((i) => heights[i])) <= room,
      ).map((rows) => ({
        size: { ...size, padding },
        columns,
        rows: rows.map((i) => table.rows[i]),
      }));
    });
  };
  const isWhole = (parts: Float[]): boolean => parts[0].columns.length === least.length;
  const tried = SIZES.map(at);
  const single = tried.filter((parts) => parts.length === 1);
  const isTidy = ([{ columns }]: Float[]): boolean =>
    columns.every(({ index, wraps }) => !wraps || full[index] > PROSE);
  return single.find(isTidy) ?? single[0] ?? tried.slice(1).find(isWhole) ?? tried[1];
}
