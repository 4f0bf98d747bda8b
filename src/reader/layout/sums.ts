// First or last rows that sum or average the others, and have no label to say so.
import { listed } from "../../core/base/words";
import { mayBeDate } from "../../core/data/periods/sequence";
import type { Grid } from "../table/grid";
import type { Reading } from "./layout";

/** To within rounding, which is small beside the spread of a sum. */
function isSummary(grid: Grid, row: number, column: number, leftOut: number[]): boolean {
  let [count, total, squares] = [0, 0, 0];
  for (let other = 0; other < grid.rows; other++) {
    const x = grid.at(other, column);
    if (leftOut.includes(other) || Number.isNaN(x)) continue;
    count++;
    total += x;
    squares += x * x;
  }
  const spread = Math.sqrt(Math.max(0, squares - (total * total) / count));
  const isSum = (x: number): boolean =>
    Math.abs(x - total) <= 0.02 * spread + 1e-4 * Math.abs(total);
  const isMean = (x: number): boolean => Math.abs(count * x - total) < 0.03 * spread;
  return isSum(grid.at(row, column)) || isMean(grid.at(row, column));
}

export async function dropSummaryRows({ grid, log }: Reading): Promise<void> {
  const { period, numberColumns } = grid.head;
  const summarises = (row: number, _: number, rows: number[]): boolean => {
    // A name may be that of a series, such as "World".
    const isLabelled = period
      ? period.kind !== "numbers" && mayBeDate(grid.textAt(row, period.index))
      : grid.textColumns.some((j) => grid.textAt(row, j) !== "");
    const columns = numberColumns
      .slice(0, isLabelled ? 0 : 12)
      .filter((j) => j !== period?.index && grid.at(row, j) && !grid.countsRows(j));
    return columns.length >= 3 && columns.every((j) => isSummary(grid, row, j, rows));
  };
  const last = grid.rows - 1;
  const rows = last >= 5 && [[last - 1, last], [last], [0]].find((some) => some.every(summarises));
  if (!rows) return;
  const lines = listed(rows.map((row) => log.line(grid.lineOf(row))));
  const hold = rows.length > 1 ? "hold" : "holds";
  log.warn(
    "skipped-rows",
    `Passed over ${lines}, which ${hold} the sums or means of the other rows.`,
  );
  await grid.keepRows((row) => !rows.includes(row));
}
