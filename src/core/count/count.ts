import { range, sum } from "../base/numbers";
import type { Counted } from "../counted/counted";
import { components } from "../linalg/components";
import { row } from "../linalg/matrix";
import type { Recommendation } from "../methods/recommend";

/** What the verdict says. It is decided here, and all that prints a count reads it. */
export interface Count {
  k: number;
  /** How many of them stand clear of the noise. */
  clear: number;
  range: [number, number];
  /** What was counted: the prepared panel, or a regression's y - X b. */
  of: "panel" | "residuals";
  /** Of the variance of the standardised series, over the cells that were observed. Null with no factor. */
  share: number | null;
}

/** Trends that the user asked for are counted. Those that our own transformation or a regression leaves are not. */
export const isCountable = ({ data, steps, regression }: Counted): boolean =>
  !data.trending || (steps.transform !== "stationary" && !regression);

export function decideCount(counted: Counted, recommended: Recommendation | null): Count | null {
  if (!recommended || !isCountable(counted)) return null;
  const { k, clear, range } = recommended;
  const of = counted.regression ? "residuals" : "panel";
  return { k, clear, range, of, share: k ? observedShare(counted, k) : null };
}

/** Filled cells lie on the factors, and would raise their share. */
function observedShare({ scaled, gaps }: Counted, k: number): number {
  const { x, spectrum } = scaled.standardized;
  let [left, whole] = [spectrum.tails[k] * x.cols, spectrum.tails[0] * x.cols];
  if (gaps.length === 0) return 1 - left / whole;
  const { factors, loadings } = components(x, spectrum, k);
  const each = range(k);
  for (const [i, periods] of gaps.entries()) {
    const series = row(x, i);
    for (const t of periods) {
      const fit = sum(
        each.map((j) => loadings.data[j * x.rows + i] * factors.data[j * x.cols + t]),
      );
      left -= (series[t] - fit) ** 2;
      whole -= series[t] ** 2;
    }
  }
  return Math.min(1, 1 - left / whole);
}

/** Enough eigenvalues to show the search and a little beyond it. */
export const leadingValues = (values: Float64Array, deepest: number): number[] =>
  Array.from(values.subarray(0, Math.max(20, deepest + 5)));

/** A count in a sentence about it. */
export const countInWords = (k: number): string =>
  k === 0 ? "no common factor" : `${k} factor${k > 1 ? "s" : ""}`;
