import { sum } from "../base/numbers";
import type { Counted } from "../counted/counted";
import { components } from "../linalg/components";
import { explainedBy } from "../linalg/explained";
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

function observedShare({ scaled, gaps, data }: Counted, k: number): number {
  const { x, spectrum } = scaled.standardized;
  if (data.filled === 0) return 1 - spectrum.tails[k] / spectrum.tails[0];
  return Math.min(1, sum(explainedBy(x, components(x, spectrum, k), gaps).shares));
}

/** Enough eigenvalues to show the search and a little beyond it. */
export const leadingValues = (values: Float64Array, deepest: number): number[] =>
  Array.from(values.subarray(0, Math.max(20, deepest + 5)));

/** A count in a sentence about it. */
export const countInWords = (k: number): string =>
  k === 0 ? "no common factor" : `${k} factor${k > 1 ? "s" : ""}`;
