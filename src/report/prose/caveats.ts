// The warnings that a paper's reader must hear, in an author's words.
import { counted } from "../../core/base/words";
import type { Report } from "../../core/report";

const CAVEATS: Record<string, string> = {
  "non-stationary": "Many of the series appear non-stationary, so these counts are not reliable.",
  "trending-series": "Some of the series appear non-stationary, and a trend can pass for a factor.",
  "small-panel": "The panel is small for estimators that assume many series and many periods.",
  "few-periods": "A few periods account for most of a factor.",
  seasonal: "A seasonal pattern accounts for part of the common variation.",
  "padded-series": "Some series are padded with repeated values, which were kept as data.",
  "duplicate-series": "Some series repeat others, which can add a factor.",
  "mixed-units": "The series differ widely in size, so that the largest dominate the counts.",
  "uneven-periods": "The periods are not evenly spaced.",
  "possible-marker": "A value that may mark missing cells was kept as a number.",
  "exact-rank": "The panel has an exact rank, and so no idiosyncratic noise.",
};

export function caveats({ warnings }: Report): string[] {
  return warnings.flatMap(({ code, otherCount }) => {
    if (!Object.hasOwn(CAVEATS, code)) return [];
    const other =
      otherCount === undefined ? "" : ` Allowing for that gives ${counted(otherCount, "factor")}.`;
    return CAVEATS[code] + other;
  });
}
