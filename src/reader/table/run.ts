// Finds where a table's numbers start.
import { kindOf } from "../formats/cells";
import type { Row } from "../formats/records";
import { extent, hasNumber, isBlank } from "./rows";

export const RUN_ROWS = 3;

/** The index of the first of `length` rows running that hold numbers and span `width` cells. */
export function findRun(rows: readonly Row[], length: number, width: number): number {
  let start = -1;
  let found = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (isBlank(row)) continue;
    if (extent(row) >= width && hasNumber(row)) {
      if (found++ === 0) start = i;
      if (found === length) return start;
    } else if (row.cells.length !== rows[start]?.cells.length || wordsOverNumbers(row, rows[start]))
      found = 0;
  }
  return -1;
}

function wordsOverNumbers(row: Row, numeric: Row): boolean {
  return row.cells.some(
    (cell, j) => kindOf(cell) === "text" && kindOf(numeric.cells[j]) === "number",
  );
}

/** The rows with numbers from the run on, up to the first break. Its first row may be a header. */
export function bodySample(rows: readonly Row[], run: number): Row[] {
  const sample: Row[] = [];
  for (const row of rows.slice(run)) {
    if (extent(row) >= 2 && hasNumber(row)) sample.push(row);
    else if (sample.length >= RUN_ROWS && extent(row) < 2) break;
  }
  return sample.length > 1 ? sample.slice(1) : sample;
}
