import type { Effects } from "../../data/options/types";

export const hasPeriodEffects = (effects: Effects): boolean =>
  effects === "period" || effects === "both";

export const EFFECTS_IN_WORDS: Record<Effects, string> = {
  series: "series effects",
  period: "period effects",
  both: "series and period effects",
  none: "no fixed effects",
};
