// The recommendation in words.

import { leadingLevels } from "../analyses/levels/leading";
import { argmax, sum } from "../base/numbers";
import { counted, percent } from "../base/words";
import type { Warning } from "../data/warning";
import type { Recommendation } from "../methods/recommend";
import { analysisCaveats, levelsVerdict } from "./analyses";
import type { Counts } from "./counts";

export interface Verdict {
  headline: string;
  advice: string;
  confidence: "high" | "medium" | "low" | null;
}

const HIGH = 0.9;
const MEDIUM = 0.6;

export function verdictOf(counts: Counts, warnings: readonly Warning[]): Verdict {
  const { recommended } = counts;
  const caveats = analysisCaveats(counts, warnings);
  const levels = leadingLevels({ ...counts, warnings });
  if (levels) return levelsVerdict(levels, caveats, MEDIUM);
  if (warnings.some(({ code }) => code === "non-stationary")) {
    const count = recommended
      ? `On the series as they stand the count is ${recommended.k}, but that`
      : "Any count";
    return {
      headline: "No reliable count: the series look non-stationary",
      advice: [
        ...caveats.sentences,
        `${count} mostly reflects trends. Transform the series first.`,
      ].join(" "),
      confidence: "low",
    };
  }
  if (!recommended) {
    return {
      headline: "No recommendation",
      advice: "It needs WE among the methods.",
      confidence: null,
    };
  }
  const sentences = [
    ...caveats.sentences,
    plausible(recommended),
    explained(counts, recommended),
    heldOut(counts, recommended),
    referee(counts, recommended),
    basis(recommended),
  ];
  return {
    headline: headlineOf(recommended) + caveats.afterHeadline,
    advice: sentences.filter(Boolean).join(" "),
    confidence: confidenceOf(
      recommended,
      caveats.isContested || warnings.some(({ otherCount }) => otherCount !== undefined),
    ),
  };
}

function headlineOf({ k, rule, probabilities = [] }: Recommendation): string {
  if (rule === "exact-rank") return `Exactly ${counted(k, "factor")}`;
  if (argmax(probabilities) > k) return `${k} or more factors`;
  return k === 0 ? "No common factor" : counted(k, "factor");
}

function plausible({ k, range: [low, high], atLimit, probabilities }: Recommendation): string {
  if (!probabilities) return "";
  if (argmax(probabilities) > k)
    return `kmax stops the count, which would be ${argmax(probabilities)}.`;
  const limit = atLimit ? `The search can go no higher than ${k} on this panel.` : "";
  if (low === high) return limit || "No other count is likely.";
  return `${low} ${high === low + 1 ? "and" : "to"} ${high} are plausible. ${limit}`.trim();
}

function explained({ eigenvalues, totalVariance }: Counts, { k }: Recommendation): string {
  if (k === 0) return "The series share no more movement than noise would give them.";
  const share = sum(eigenvalues.slice(0, k)) / totalVariance;
  const shown = percent(share, share > 0.99 && share < 1 - 1e-9 ? 2 : 0);
  return `${counted(k, "factor")} explain${k === 1 ? "s" : ""} ${shown} of the variance.`;
}

function heldOut({ estimates: { CV } }: Counts, { k }: Recommendation): string {
  if (!CV?.curve || CV.k === null) return "";
  const isRising = argmax(CV.curve) === CV.curve.length - 1;
  if (CV.k > k)
    return `Weak${k ? "er" : ""} ones keep helping to predict held-out cells, up to ${CV.k}${isRising ? " or more" : ""}.`;
  if (CV.atLimit) return `Held-out fit is still rising at ${CV.k}, where its search ends.`;
  if (CV.k === 0) return "No factor helps to predict held-out cells.";
  return `Held-out fit levels off at ${CV.k}${CV.k === k ? " too" : ""}.`;
}

function referee({ estimates: { ICp2 } }: Counts, { k, rule }: Recommendation): string {
  if (!ICp2 || rule === "exact-rank") return "";
  if (ICp2.atLimit) return `Bai and Ng's ICp2 runs to its limit of ${ICp2.k}.`;
  return `Bai and Ng's ICp2 ${ICp2.k === k ? "also says" : "says"} ${ICp2.k}.`;
}

function basis({ rule }: Recommendation): string {
  if (rule === "whitened-edge")
    return "The count is our own whitened edge (WE), not a published test.";
  return rule === "growth-ratio"
    ? "The panel is too small for WE, so the count is Ahn and Horenstein's GR."
    : "";
}

/** `isContested`: a remedy for something found in the data gives another count. */
function confidenceOf(
  { k, rule, atLimit, probabilities }: Recommendation,
  isContested: boolean,
): Verdict["confidence"] {
  const probability = rule === "exact-rank" ? 1 : (probabilities?.[k] ?? 0);
  if (probability >= HIGH && !atLimit && !isContested) return "high";
  return probability >= MEDIUM ? "medium" : "low";
}
