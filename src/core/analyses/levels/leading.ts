import type { Warning } from "../../data/warning";
import type { Levels } from ".";

/** Series that were differenced and still wander get no fix, and are not what PANIC is for. */
export const looksLikeLevels = (warnings: readonly Warning[]): boolean =>
  warnings.some(({ code, fixes }) => code === "non-stationary" && !!fixes?.length);

const MOST_DROPPED = 0.25;

/** It does not speak for a panel of which it has lost much, nor say "no factor" unless no other count is plausible. */
function speaksForPanel({ factors, recommended, series, droppedSeries }: Levels): boolean {
  const isWhole = droppedSeries.length <= MOST_DROPPED * (series.length + droppedSeries.length);
  return isWhole && (factors > 0 || !recommended?.range[1]);
}

/** PANIC's result, where it stands in for the recommendation. */
export function leadingLevels(report: {
  levels?: Levels | null;
  warnings: readonly Warning[];
}): Levels | null {
  const { levels, warnings } = report;
  return levels && looksLikeLevels(warnings) && speaksForPanel(levels) ? levels : null;
}
