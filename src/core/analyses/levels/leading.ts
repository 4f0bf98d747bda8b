import type { Warning } from "../../data/warning";
import type { Levels } from ".";

/** Series that were differenced and still wander get no fix, and are not what PANIC is for. */
export const looksLikeLevels = (warnings: readonly Warning[]): boolean =>
  warnings.some(({ code, fixes }) => code === "non-stationary" && !!fixes?.length);

/** PANIC's result, where it stands in for the recommendation. */
export function leadingLevels(report: {
  levels?: Levels | null;
  warnings: readonly Warning[];
}): Levels | null {
  return (looksLikeLevels(report.warnings) && report.levels) || null;
}
