import { sum } from "../base/numbers";
import type { Counted } from "../counted/counted";
import { components } from "../linalg/components";
import { explainedBy } from "../linalg/explained";
import type { Spectrum } from "../linalg/spectrum";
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
  if (data.filled === 0) return 1 - spectrum.leading(k).tails[k] / spectrum.total;
  return Math.min(1, sum(explainedBy(x, components(x, spectrum, k), gaps).shares));
}

/** Enough eigenvalues to show the search and a little beyond it. */
export function leadingValues(spectrum: Spectrum, deepest: number): number[] {
  const count = Math.max(20, deepest + 5);
  return Array.from(spectrum.leading(count).values.subarray(0, count));
}

/** A count in a sentence about it. */
export const countInWords = (k: number): string =>
  k === 0 ? "no common factor" : `${k} factor${k > 1 ? "s" : ""}`;
