import type { Regression } from "../counted/regression/fit";
import type { Transform } from "../data/options/types";
import type { Estimate } from "../methods/estimate";
import type { Recommendation } from "../methods/recommend";
import type { DataSummary } from "../prepare/summary";

/** What the verdict says. It is decided here, and all that prints a count reads it. */
export interface Count {
  k: number;
  /** How many of them stand clear of the noise. */
  clear: number;
  range: [number, number];
  /** What was counted: the prepared panel, a regression's y - X b, or the changes of series that trend. */
  of: "panel" | "residuals" | "changes";
}

/** The count of a trending panel's changes, with its evidence. The fields mean what the report's own do. */
export interface Changes {
  /** The transformation that leads to them. */
  transform: Transform;
  panel: { series: number; periods: number };
  data: DataSummary;
  eigenvalues: number[];
  totalVariance: number;
  /** Of the fast methods, and CV. */
  estimates: Record<string, Estimate>;
  recommended: Recommendation;
  /** A regression is run again, in the changes. */
  regression: Regression | null;
}

interface Evidence {
  data: DataSummary;
  recommended: Recommendation | null;
  changes?: Changes;
  regression: Regression | null;
}

/** Null without a recommendation, and where trends are left even in the changes. */
export function decideCount({ data, recommended, changes, regression }: Evidence): Count | null {
  const basis = data.trending ? changes?.recommended : recommended;
  if (!basis) return null;
  const of = data.trending ? "changes" : regression ? "residuals" : "panel";
  return { k: basis.k, clear: basis.clear ?? basis.k, range: basis.range, of };
}

/** Enough eigenvalues to show the search and a little beyond it. */
export const leadingValues = (values: Float64Array, deepest: number): number[] =>
  Array.from(values.subarray(0, Math.max(20, deepest + 5)));
