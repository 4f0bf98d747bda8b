// What the analyses change in the verdict.
import { isInflated } from "../analyses/breaks/words";
import type { Levels } from "../analyses/levels";
import { levelsAdvice, levelsHeadline } from "../analyses/levels/words";
import { listed } from "../base/words";
import { REFUSALS } from "../data/refusal";
import type { Warning } from "../data/warning";
import type { Counts } from "./counts";
import type { Verdict } from "./verdict";

/** Unit-root tests have little power, so confidence is never high. It is medium from the probability `medium`. */
export function levelsVerdict(levels: Levels, medium: number): Verdict {
  const { recommended, rough } = levels;
  const isSure = !rough && !recommended?.atLimit && (recommended?.probability ?? 0) >= medium;
  return {
    headline: levelsHeadline(levels),
    advice: `${levelsAdvice(levels)} The other methods' counts are of the levels, and are not reliable: transform the series to use them.`,
    confidence: isSure ? "medium" : "low",
  };
}

export function analysisCaveats(
  { regression, breaks }: Counts,
  warnings: readonly Warning[],
): { afterHeadline: string; sentences: string[]; isContested: boolean } {
  const has = (code: string): boolean => warnings.some((warning) => warning.code === code);
  const isUnregressed = has(REFUSALS.regression.code);
  const doubts = [
    isUnregressed && "The regression could not be run, so this counts the outcome itself.",
    has("regression-factors") && "The regression may have allowed for too few factors.",
    breaks && isInflated(breaks) && `A break at ${breaks.firstPeriodAfter} may inflate the count.`,
  ].filter((sentence) => typeof sentence === "string");
  const subject = regression
    ? [`The count is of ${regression.outcome} net of ${listed(regression.regressors)}.`]
    : [];
  return {
    afterHeadline: isUnregressed ? ", without the regression" : "",
    sentences: [...subject, ...doubts],
    isContested: doubts.length > 0,
  };
}
