// What the analyses change in the verdict.
import { isInflated } from "../analyses/breaks/words";
import type { Levels } from "../analyses/levels";
import { levelsAdvice, levelsHeadline } from "../analyses/levels/words";
import { listed } from "../base/words";
import { REFUSALS } from "../data/refusal";
import type { Warning } from "../data/warning";
import type { Counts } from "./counts";
import type { Verdict } from "./verdict";

interface Caveats {
  afterHeadline: string;
  sentences: string[];
  isContested: boolean;
}

/** Unit-root tests have little power, so confidence is never high. It is medium from the probability `medium`. */
export function levelsVerdict(levels: Levels, caveats: Caveats, medium: number): Verdict {
  const { recommended, rough, factors, padded } = levels;
  const probability = recommended?.atLimit ? 0 : (recommended?.probabilities?.[factors] ?? 0);
  const others = "The other methods count the levels, and need the series transformed.";
  return {
    headline: levelsHeadline(levels) + caveats.afterHeadline,
    advice: [...caveats.sentences, levelsAdvice(levels), others].join(" "),
    confidence: probability >= medium && !rough && padded.length === 0 ? "medium" : "low",
  };
}

export function analysisCaveats(
  { regression, breaks }: Counts,
  warnings: readonly Warning[],
): Caveats {
  const has = (code: string): boolean => warnings.some((warning) => warning.code === code);
  const isUnregressed = has(REFUSALS.regression);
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
