// The columns' names, from the rows of a header.
import { argmax, range } from "../../core/base/numbers";
import type { Row } from "../formats/records";
import { extent, namesColumns } from "./rows";
import { isTimeName } from "./vocabulary";

/**
 * Of several header rows, the one that tells the most columns apart; then one that names the time.
 *
 *     Unit,Percent,Percent
 *     Time Period,RIFLGFCY01,RIFLGFCY02
 */
export function chooseNames(block: readonly Row[], numeric: number[]): Row | null {
  const scores = block.map((row) => {
    const cells = row.cells.filter((cell, j) => cell !== "" && j > 0);
    const isNames = namesColumns(row, numeric);
    return isNames ? new Set(cells).size + (row.cells.slice(0, 8).some(isTimeName) ? 0.5 : 0) : 0;
  });
  return block[argmax(scores)] ?? null;
}

/** One name for each column, and 1 as `shift` if the header leaves out the first. */
export function columnNames(
  header: Row,
  block: readonly Row[],
  sample: readonly Row[],
  sampleWidth: number,
): { names: string[]; shift: number } {
  const shift = +lacksRowNames(header, sample, sampleWidth);
  const cells = [...new Array<string>(shift).fill(""), ...namesFrom(header, block)];
  const named = shift + extent(header);
  // Data far wider than its header is an error, which the body reports.
  const isOverrun = Math.max(named, header.cells.length) < sampleWidth - 1;
  const width = isOverrun ? cells.length : Math.max(named, sampleWidth);
  return { names: range(width).map((j) => cells[j] ?? ""), shift };
}

/**
 * Where names repeat under group headings, the heading becomes part of the name.
 *
 *     ,Chile,,Peru,
 *     date,GDP,CPI,GDP,CPI
 */
function namesFrom(header: Row, block: readonly Row[]): string[] {
  const repeats = (names: string[]): boolean =>
    new Set(names.filter(Boolean)).size < names.filter(Boolean).length;
  if (block.length < 2 || !repeats(header.cells)) return header.cells;
  for (const other of block.filter((row) => row !== header)) {
    let heading = "";
    const joined = header.cells.map((name, j) => {
      heading = other.cells[j] || heading;
      return j === 0 || name === "" ? name : `${heading} ${name}`.trim();
    });
    if (!repeats(joined)) return joined;
  }
  return header.cells;
}

/**
 * R's write.table gives the column of row names no name.
 *
 *     "GDP","CPI"
 *     "1990-01",0.3,0.5
 */
function lacksRowNames(header: Row, sample: readonly Row[], width: number): boolean {
  const isOneShort =
    header.cells.length === width - 1 && sample.some((row) => extent(row) === width);
  return (
    isOneShort &&
    !isTimeName(header.cells[0]) &&
    new Set(sample.map(({ cells }) => cells[0])).size === sample.length
  );
}
