import { plural } from "../../base/words";
import { periodInWords } from "../../data/period-words";
import type { DataSummary } from "../../prepare/summary";

export interface BreakTest {
  /** ICp2's count in the whole standardised panel. A break adds factors, so the high count is the safe one. */
  factors: number;
  /** The largest likelihood ratio, and the value that it must pass at 5%. */
  statistic: number;
  critical: number;
  p: number;
  /** ratios[i] is for a break after firstCandidate + i periods. */
  ratios: number[];
  firstCandidate: number;
  /** Null unless the test rejects. */
  periodsBefore: number | null;
  /** ICp2 in each part, standardised afresh. Null unless the test rejects. */
  counts: { whole: number; before: number; after: number } | null;
  /** Those of them that are only the limit of ICp2's search. */
  atLimit: ("whole" | "before" | "after")[];
  /** The verdict's count, and our rule's in each part. Null unless the test rejects and the verdict has factors. */
  byRule: { whole: number; before: number; after: number } | null;
}

export interface Breaks extends BreakTest {
  /** Null unless the test rejects. */
  lastPeriodBefore: string | null;
  firstPeriodAfter: string | null;
  /** The first period after another peak, far from the first and nearly as high. */
  rival: string | null;
}

/** More factors in the whole than in either part point to new loadings. The other way round says nothing, nor does a part at its limit. */
export function isInflated({ counts, atLimit, byRule }: BreakTest): boolean {
  const own = byRule ?? (atLimit.every((part) => part === "whole") ? counts : null);
  return own !== null && own.whole > Math.max(own.before, own.after);
}

export function breakInWords(result: Breaks, data: DataSummary): string {
  const { p, counts, atLimit, byRule, periodsBefore, rival } = result;
  const pValue = `p = ${p.toFixed(3)}`;
  if (!counts) return `No break was found (${pValue}), which is only weak evidence of none.`;
  const reading = isInflated(result)
    ? "That points to new loadings, which inflate the whole panel's count."
    : "The loadings or the factors' variances changed; the test cannot tell which.";
  const doubt = rival
    ? ` A break at ${periodInWords(data, data.periods.indexOf(rival))} fits nearly as well, so there may be more than one.`
    : "";
  const least = (part: keyof typeof counts): string => (atLimit.includes(part) ? "at least " : "");
  // Counts that are all at their limit are no finding.
  const around =
    atLimit.length === 3
      ? ""
      : ` On the standardised series, ICp2 counts ${least("before")}${plural(counts.before, "factor")} before it, ${least("after")}${counts.after} from then on and ${least("whole")}${counts.whole} in the whole panel.`;
  const ours = byRule
    ? ` Our rule counts ${byRule.before}, ${byRule.after} and ${byRule.whole}.`
    : "";
  return `There is a break at ${periodInWords(data, periodsBefore ?? 0)} (${pValue}).${doubt}${around && around + ours} ${reading}`;
}
