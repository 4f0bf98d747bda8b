import { counted } from "../../base/words";
import type { Breaks, BreakTest } from ".";

/** More factors in the whole than in either part point to new loadings. The other way round says nothing. */
export const isInflated = ({ counts }: BreakTest): boolean =>
  counts !== null && counts.whole > Math.max(counts.before, counts.after);

export function breakInWords(result: Breaks): string {
  const { p, counts, firstPeriodAfter, rival } = result;
  const pValue = `p = ${p.toFixed(3)}`;
  if (!counts) return `No break was found (${pValue}), which is only weak evidence of none.`;
  const reading = isInflated(result)
    ? "That points to new loadings, which inflate the whole panel's count."
    : "The loadings or the factors' variances changed; the test cannot tell which.";
  const doubt = rival
    ? ` A break at ${rival} fits nearly as well, so there may be more than one.`
    : "";
  return `There is a break at ${firstPeriodAfter} (${pValue}).${doubt} ICp2 counts ${counted(counts.before, "factor")} before it, ${counts.after} from then on and ${counts.whole} in the whole panel. ${reading}`;
}
