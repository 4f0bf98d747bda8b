// The warnings that a paper's reader must hear, in an author's words.

import { counted, listed } from "../../core/base/words";
import { followedMethod } from "../../core/count/followed";
import { isDoubt } from "../../core/data/warning";
import { warningKind } from "../../core/data/warning-codes";
import type { Report } from "../../core/report";
import { rangesInWords } from "./dates";

/** A finding that would leave the count as it is does not need saying. */
export function caveats(report: Report): string[] {
  return report.warnings.filter(isDoubt).flatMap(({ code, otherCount, byMethod, fixes }) => {
    const method = followedMethod(report);
    const recount = method ? byMethod : otherCount;
    const { paper, remedied } = warningKind(code);
    const periods = fixes?.[0].options.omit?.filter((one) => !report.options.omit?.includes(one));
    const sentences = [
      paper,
      periods && `They are ${listed(rangesInWords(report, periods), periods.length)}.`,
      remedied &&
        recount !== undefined &&
        `${remedied}, ${method ? `${method} gives` : "the count is"} ${counted(recount, "factor")}.`,
    ];
    return paper ? sentences.filter(Boolean).join(" ") : [];
  });
}
