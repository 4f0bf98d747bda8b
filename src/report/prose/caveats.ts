// The warnings that a paper's reader must hear, in an author's words.
import { counted } from "../../core/base/words";
import { isDoubt } from "../../core/data/warning";
import { kindOf } from "../../core/data/warning-codes";
import type { Report } from "../../core/report";

/** A finding that would leave the count as it is does not need saying. */
export function caveats({ warnings }: Report): string[] {
  return warnings.filter(isDoubt).flatMap(({ code, otherCount }) => {
    const { paper, remedied } = kindOf(code);
    if (!paper || !remedied || otherCount === undefined) return paper ?? [];
    return `${paper} ${remedied}, the count is ${counted(otherCount, "factor")}.`;
  });
}
