// The recommendation in words.

import {
  inWords,
  joined,
  onCommandLine,
  remedy,
  say,
  type Wording,
  withFlags,
} from "../base/message";
import { argmax, sum } from "../base/numbers";
import { counted, percent } from "../base/words";
import type { Changes } from "../count/count";
import type { Warning } from "../data/warning";
import { type Recommendation, uncappedCount } from "../methods/recommend";
import { transformationOf } from "../prepare/words";
import { analysisCaveats } from "./analyses";
import type { Counts } from "./counts";

export interface Verdict {
  headline: string;
  advice: string;
  /** The advice for the editor, where it differs: without flags. */
  plain?: string;
  confidence: "high" | "medium" | "low" | null;
}

const HIGH = 0.9;
const MEDIUM = 0.6;

export function verdictOf(counts: Counts, warnings: readonly Warning[]): Verdict {
  const { count, changes, data } = counts;
  const caveats = analysisCaveats(counts, warnings);
  const evidence = { ...counts, ...changes };
  const { recommended } = evidence;
  if (!count && data.trending) {
    const any = recommended
      ? `On the series as they stand the count is ${recommended.k}, but that`
      : "Any count";
    return {
      headline: "No reliable count: the series look non-stationary",
      advice: [...caveats.sentences, `${any} mostly reflects trends.`].join(" "),
      confidence: "low",
    };
  }
  if (!count || !recommended) {
    return {
      headline: "No recommendation",
      advice: "It needs WE among the methods.",
      confidence: null,
    };
  }
  const sentences = [
    ...caveats.sentences,
    changes ? ofChanges(changes) : "",
    plausible(recommended),
    explained(evidence, recommended),
    heldOut(evidence, recommended),
    referee(evidence, recommended),
    basis(recommended),
  ];
  const advice = joined(sentences.filter(Boolean), " ");
  return {
    headline: headlineOf(recommended) + (changes ? " in the changes" : "") + caveats.afterHeadline,
    advice: withFlags(advice),
    ...(changes && { plain: inWords(advice) }),
    confidence: confidenceOf(
      recommended,
      caveats.isContested || warnings.some(({ otherCount }) => otherCount !== undefined),
    ),
  };
}

function ofChanges({ data, transform }: Changes): Wording {
  const flag = onCommandLine(say`, as ${remedy("transform", "", transform)} would`);
  return say`The series trend, so this count uses ${transformationOf(data)}${flag}.`;
}

function headlineOf(recommended: Recommendation): string {
  const { k, rule } = recommended;
  if (rule === "exact-rank") return `Exactly ${counted(k, "factor")}`;
  if (uncappedCount(recommended)) return `${k} or more factors`;
  return k === 0 ? "No common factor" : counted(k, "factor");
}

function plausible(recommended: Recommendation): string {
  const {
    k,
    range: [low, high],
    atLimit,
    probabilities,
  } = recommended;
  if (!probabilities) return "";
  const uncapped = uncappedCount(recommended);
  if (uncapped) return `kmax stops the count, which would be ${uncapped}.`;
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
