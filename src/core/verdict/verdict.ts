// The count in words.
import { capitalised, listed, plural } from "../base/words";
import { countInWords } from "../count/count";
import { followedMethod } from "../count/followed";
import type { Warning } from "../data/warning";
import type { Evidence, Recommendation } from "../methods/recommend";
import { adviceOn, isNothing } from "./advice";
import { analysisCaveats } from "./analyses";
import { type Confidence, confidenceOf } from "./confidence";
import type { Counts } from "./counts";

export interface Verdict {
  headline: string;
  advice: string;
  confidence: Confidence | null;
  /** What kind of panel this is. It is absent where the two measures do not apply. */
  label?: "Sharp gap" | "Two measures agree" | "No sharp gap";
}

const HIGH = "High confidence means that the gap is sharp, not that no weaker factor exists.";

export function verdictOf(counts: Counts, warnings: readonly Warning[]): Verdict {
  const { recommended, data } = counts;
  const caveats = analysisCaveats(counts, warnings);
  const recount = warnings.find(({ code }) => code === "non-stationary")?.otherCount;
  const trends = data.trending
    ? [
        "The series trend, and trends pass for factors.",
        ...(recount === undefined ? [] : [`Without the trends: ${countInWords(recount)}.`]),
      ]
    : [];
  if (!recommended) {
    return data.trending
      ? {
          headline: "No reliable count: the series look non-stationary",
          advice: [...caveats.sentences, ...trends].join(" "),
          confidence: "low",
        }
      : {
          headline: byMethods(counts),
          advice: [
            ...caveats.sentences,
            "Add WE to the methods for our own count, and how far to trust it.",
          ].join(" "),
          confidence: null,
        };
  }
  const { evidence } = recommended;
  // A doubt about the question itself comes before one about a few cells.
  const doubts = warnings.filter(({ beside }) => beside);
  const { beside } = doubts.find(({ code }) => code === "break") ?? doubts[0] ?? {};
  const confidence = confidenceOf(recommended, counts, warnings, caveats.isContested);
  const promise = confidence === "high" && evidence && recommended.k > 0 ? [HIGH] : [];
  return {
    headline:
      headlineOf(recommended, counts) + caveats.afterHeadline + (beside ? `; ${beside}` : ""),
    advice: [...adviceOn(recommended, counts), ...promise, ...trends, ...caveats.sentences].join(
      " ",
    ),
    confidence,
    ...(evidence && !data.trending && { label: labelOf(evidence) }),
  };
}

/** Where our rule was not asked for. */
function byMethods(counts: Counts): string {
  const { estimates, methods } = counts;
  const said = (id: string, noun: string): string[] => {
    const { k = null, atLimit } = estimates[id] ?? {};
    return k === null ? [] : [`${atLimit ? "at least " : ""}${plural(k, noun)} by ${id}`];
  };
  const followed = followedMethod(counts);
  const each = followed ? said(followed, "factor") : methods.flatMap(({ id }) => said(id, "shock"));
  return capitalised(listed(each)) || "No count";
}

function headlineOf(recommended: Recommendation, counts: Counts): string {
  const { k, clear, rule, uncapped } = recommended;
  if (rule === "exact-rank") return `Exactly ${plural(k, "factor")}`;
  if (uncapped) return `${k} or more factors`;
  if (k === 0) return `No ${isNothing(recommended, counts) ? "common" : "clear"} factor`;
  if (clear === k) return plural(k, "factor");
  if (clear === 0) return `${plural(k, "factor")}: ${k > 1 ? "all weak" : "a weak one"}`;
  return `${plural(k, "factor")}: ${clear} clear, ${k - clear} weaker`;
}

function labelOf({ isSharp, edge, useful, pastCliff }: Evidence): Verdict["label"] {
  if (isSharp && edge > 0) return "Sharp gap";
  return edge === useful && !pastCliff ? "Two measures agree" : "No sharp gap";
}
