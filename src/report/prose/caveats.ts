// The warnings that a paper's reader must hear, in an author's words.
import { counted } from "../../core/base/words";
import { isDoubt } from "../../core/data/warning";
import type { Report } from "../../core/report";

const CAVEATS: Record<string, string> = {
  "non-stationary":
    "Many of the series appear non-stationary, so the counts on the series as they stand are not reliable.",
  "trending-series": "Some of the series appear non-stationary, and a trend can pass for a factor.",
  "small-panel": "The panel is small for estimators that assume many series and many periods.",
  "few-periods": "A few periods account for most of a factor.",
  seasonal: "A seasonal pattern accounts for part of the common variation.",
  "padded-series": "Some series are padded with repeated values, which were kept as data.",
  "duplicate-series": "Some series repeat others, which can add a factor.",
  "mixed-units": "The series differ widely in size, so that the largest dominate the counts.",
  "uneven-periods": "The periods are not evenly spaced.",
  "possible-marker": "A value that may mark missing cells was kept as a number.",
  "fill-matters": "The count depends on the filled cells.",
  "no-regression": "The regression could not be run, so these are counts of the outcome itself.",
  "regression-factors": "The regression may have allowed for too few factors.",
  "low-rank-regressor":
    "The factors can stand in for a regressor of low rank, so its coefficient may be far off.",
  "unsettled-regression": "The regression had not converged at its limit of steps.",
  "unsettled-rotation": "The rotation had not converged at its limit of steps.",
  "exact-rank": "The panel has an exact rank, and so no idiosyncratic noise.",
};

/** The remedy whose count a warning gives. */
const REMEDIES: Record<string, string> = {
  "few-periods": "Without those periods",
  seasonal: "With the seasonal means removed",
  "trending-series": "Without them",
  "padded-series": "With the padding treated as missing",
  "fill-matters": "On the complete series alone",
};

/** A finding that would leave the count as it is does not need saying. */
export function caveats({ warnings }: Report): string[] {
  return warnings.filter(isDoubt).flatMap(({ code, otherCount }) => {
    if (!Object.hasOwn(CAVEATS, code)) return [];
    if (otherCount === undefined || !(code in REMEDIES)) return CAVEATS[code];
    return `${CAVEATS[code]} ${REMEDIES[code]}, WE finds ${counted(otherCount, "factor")}.`;
  });
}
