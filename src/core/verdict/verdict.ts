// The count in words.
import {
  inWords,
  joined,
  onCommandLine,
  remedy,
  say,
  type Wording,
  withFlags,
} from "../base/message";
import { counted } from "../base/words";
import type { Changes } from "../count/count";
import type { Warning } from "../data/warning";
import { type Evidence, isSure, type Recommendation, SURE } from "../methods/recommend";
import { transformationOf } from "../prepare/words";
import { adviceOn } from "./advice";
import { analysisCaveats } from "./analyses";
import type { Counts } from "./counts";

export interface Verdict {
  headline: string;
  advice: string;
  /** The advice for the editor, where it differs: without flags. */
  plain?: string;
  confidence: "high" | "medium" | "low" | null;
  /** What kind of panel this is. It is absent where the two measures do not apply, and in a saved report. */
  label?: "Sharp gap" | "Two measures agree" | "No sharp gap";
}

export function verdictOf(counts: Counts, warnings: readonly Warning[]): Verdict {
  const { count, changes, data } = counts;
  const caveats = analysisCaveats(counts, warnings);
  const behind = { ...counts, ...changes };
  const { recommended } = behind;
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
    ...adviceOn(recommended, behind),
    ...(changes ? [ofChanges(changes)] : []),
    ...caveats.sentences,
  ];
  const advice = joined(sentences, " ");
  const isContested =
    caveats.isContested ||
    isThin(behind) ||
    warnings.some(({ otherCount }) => otherCount !== undefined);
  const { evidence } = recommended;
  return {
    headline: headlineOf(recommended, changes ? " in the changes" : "") + caveats.afterHeadline,
    advice: withFlags(advice),
    ...(changes && { plain: inWords(advice) }),
    confidence: confidenceOf(recommended, isContested),
    ...(evidence && { label: labelOf(evidence) }),
  };
}

const LEAST_PERIODS = 10;
const MOST_FILLED = 1 / 3;

/** Too few periods, or too much filling, for any gap to be trusted. */
const isThin = ({ panel: { series, periods }, data }: Counts): boolean =>
  periods < LEAST_PERIODS || data.filled > MOST_FILLED * series * periods;

function ofChanges({ data, transform, regression }: Changes): Wording {
  const flag = onCommandLine(say`, as ${remedy("transform", "", transform)} would`);
  return say`The series trend, so this count uses ${transformationOf(data, regression)}${flag}.`;
}

function headlineOf(
  { k, clear = k, rule, uncapped, evidence }: Recommendation,
  where: string,
): string {
  if (rule === "exact-rank") return `Exactly ${counted(k, "factor")}${where}`;
  if (uncapped) return `${k} or more factors${where}`;
  if (k === 0)
    return `No ${evidence?.useful || evidence?.edge ? "clear" : "common"} factor${where}`;
  if (clear === k) return counted(k, "factor") + where;
  if (clear === 0) return `${counted(k, "factor")}${where}: ${k > 1 ? "all weak" : "a weak one"}`;
  return `${counted(k, "factor")}${where}: ${clear} clear, ${k - clear} weaker`;
}

function labelOf({ isSharp, edge, useful, pastCliff }: Evidence): Verdict["label"] {
  if (isSharp && edge > 0) return "Sharp gap";
  return edge === useful && !pastCliff ? "Two measures agree" : "No sharp gap";
}

/** `isContested`: a remedy for something found in the data gives another count, or the data are thin. */
function confidenceOf(recommended: Recommendation, isContested: boolean): Verdict["confidence"] {
  const { k, uncapped, evidence } = recommended;
  if (isSure(recommended)) return isContested ? "medium" : "high";
  if (!evidence || uncapped) return "low";
  return evidence.certainty >= SURE || (evidence.edge === k && evidence.useful === k)
    ? "medium"
    : "low";
}
