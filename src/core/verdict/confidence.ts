// How far the count can be trusted. The caps are ours, from simulated panels.
import type { Warning } from "../data/warning";
import { SMALL_SIDE } from "../data/warning";
import { isSure, type Recommendation, SURE } from "../methods/recommend";
import type { Counts } from "./counts";

export type Confidence = "high" | "medium" | "low";

const LEAST_CELLS = 1000;
const MOST_FILLED = 1 / 3;
/** In fewer periods, some that are wild make a sharp gap unsafe even if the count survives them. */
const WITHSTANDS_WILD = 60;

/** `isContested`: an analysis casts doubt on the count. */
export function confidenceOf(
  recommended: Recommendation,
  { panel: { series, periods }, data }: Counts,
  warnings: readonly Warning[],
  isContested: boolean,
): Confidence {
  const { k, rule, uncapped, evidence, isFitted } = recommended;
  const wild = warnings.find(({ code }) => code === "few-periods");
  if (data.trending || wild?.otherCount !== undefined) return "low";
  const isThin =
    Math.min(series, periods) < SMALL_SIDE ||
    series * periods < LEAST_CELLS ||
    data.filled > MOST_FILLED * series * periods;
  const isCapped =
    isContested ||
    isFitted ||
    (isThin && rule !== "exact-rank") ||
    (wild && periods < WITHSTANDS_WILD) ||
    warnings.some(({ otherCount }) => otherCount !== undefined);
  if (isSure(recommended) || rule === "fitted") return isCapped ? "medium" : "high";
  if (!evidence || uncapped) return "low";
  return evidence.certainty >= SURE || (evidence.edge === k && evidence.useful === k)
    ? "medium"
    : "low";
}
