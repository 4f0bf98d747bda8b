import { counted } from "../../base/words";
import type { Breaks, BreakTest } from ".";

/** More factors in the whole than in either part point to new loadings. The other way round says nothing, nor does a part at its limit. */
export function isInflated({ counts, atLimit, byRule }: BreakTest): boolean {
  const own = byRule ?? (atLimit.every((part) => part === "whole") ? counts : null);
  return own !== null && own.whole > Math.max(own.before, own.after);
}

export function breakInWords(result: Breaks): string {
  const { p, counts, atLimit, byRule, firstPeriodAfter, rival } = result;
  const pValue = `p = ${p.toFixed(3)}`;
  if (!counts) return `No break was found (${pValue}), which is only weak evidence of none.`;
  const reading = isInflated(result)
    ? "That points to new loadings, which inflate the whole panel's count."
    : "The loadings or the factors' variances changed; the test cannot tell which.";
  const doubt = rival
    ? ` A break at ${rival} fits nearly as well, so there may be more than one.`
    : "";
  const least = (part: keyof typeof counts): string => (atLimit.includes(part) ? "at least " : "");
  // Counts that are all at their limit are no finding.
  const around =
    atLimit.length === 3
      ? ""
      : ` ICp2 counts ${least("before")}${counted(counts.before, "factor")} before it, ${least("after")}${counts.after} from then on and ${least("whole")}${counts.whole} in the whole panel.`;
  const ours = byRule
    ? ` Our rule counts ${byRule.before}, ${byRule.after} and ${byRule.whole}.`
    : "";
  return `There is a break at ${firstPeriodAfter} (${pValue}).${doubt}${around && around + ours} ${reading}`;
}
