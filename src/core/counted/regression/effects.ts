import type { Effects } from "../../data/options/types";
import { addScaled, type Matrix, rowsOf } from "../../linalg/matrix";

export const hasPeriodEffects = (effects: Effects): boolean =>
  effects === "period" || effects === "both";

export const EFFECTS_IN_WORDS: Record<Effects, string> = {
  series: "series effects",
  period: "period effects",
  both: "series and period effects",
  none: "no fixed effects",
};

export function removePeriodMeans(x: Matrix): void {
  const means = new Float64Array(x.cols);
  for (const series of rowsOf(x)) addScaled(means, series, 1 / x.rows);
  for (const series of rowsOf(x)) addScaled(series, means, -1);
}
