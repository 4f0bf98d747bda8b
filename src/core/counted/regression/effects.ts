import type { Effects } from "../../data/options/types";
import { type Matrix, zeros } from "../../linalg/matrix";
import type { Common } from "./cells";

export const hasPeriodEffects = (effects: Effects): boolean =>
  effects === "period" || effects === "both";

export const EFFECTS_IN_WORDS: Record<Effects, string> = {
  series: "series effects",
  period: "period effects",
  both: "series and period effects",
  none: "no fixed effects",
};

/** Series effects are loadings on a constant factor, and period effects a factor with constant loadings. */
export function constantsOf(effects: Effects, N: number, T: number): Common {
  const constant = (isThere: boolean, length: number): Matrix => {
    const vector = zeros(+isThere, length);
    vector.data.fill(1 / Math.sqrt(length));
    return vector;
  };
  return {
    overTime: constant(effects === "series" || effects === "both", T),
    overSeries: constant(hasPeriodEffects(effects), N),
  };
}
