// A first or last row that is the sum of the others, and has no label to say so.
import { mayBeDate } from "../../core/data/periods/sequence";
import type { Grid } from "../table/grid";
import { countsRows } from "./keys";
import type { Reading } from "./layout";

/** To within rounding, which is small beside the spread of a sum. */
function isSum(grid: Grid, row: number, column: number): boolean {
  let [count, total, squares] = [0, 0, 0];
  for (let other = 0; other < grid.rows; other++) {
    const x = grid.at(other, column);
    if (other === row || Number.isNaN(x)) continue;
    count++;
    total += x;
    squares += x * x;
  }
  const spread = Math.sqrt(Math.max(0, squares - (total * total) / count));
  return Math.abs(grid.at(row, column) - total) <= 0.02 * spread + 1e-4 * Math.abs(total);
}

export async function dropRowOfSums({ grid, log, pause }: Reading): Promise<void> {
  const { period, numberColumns } = grid.head;
  for (const row of grid.rows < 6 ? [] : [grid.rows - 1, 0]) {
    // A name may be that of a series, such as "World".
    const isLabelled = period
      ? period.kind !== "numbers" && mayBeDate(grid.textAt(row, period.index))
      : [...grid.labels.keys()].some((j) => grid.textAt(row, j) !== "");
    const columns = numberColumns
      .slice(0, isLabelled ? 0 : 12)
      .filter((j) => j !== period?.index && grid.at(row, j) && !countsRows(grid, j));
    if (columns.length < 3 || !columns.every((j) => isSum(grid, row, j))) continue;
    log.warn(
      "skipped-rows",
      `Passed over ${log.line(grid.lineOf(row))}, which holds the sums of the other rows.`,
    );
    return grid.keepRows((other) => other !== row, pause);
  }
}
