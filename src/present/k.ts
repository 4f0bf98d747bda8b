// The one k of a report, and whose count it is. All that prints either reads it here.

import type { Chosen } from "../core/analyses/chosen";
import { plural } from "../core/base/words";
import { followedMethod } from "../core/count/followed";
import { SEARCH_OPTIONS } from "../core/data/options/methods";
import type { Spec } from "../core/data/options/spec";
import { largestKmax } from "../core/linalg/spectrum";
import { RULE } from "../core/methods/well-known";
import type { Report } from "../core/report";
import type { Voice } from "./prose/prose";

/** The share of the variance that 0, 1, 2, ... factors predict in unseen cells, if it was measured. */
export const heldOutOf = ({ recommended, estimates }: Report): number[] | undefined =>
  estimates.CV?.curve ?? recommended?.evidence?.fit ?? undefined;

/** The k that holds unless the user chooses. Where the verdict gives no count, the factors are still shown. */
export const usualK = (report: Report): number =>
  report.count?.k ?? report.estimates[followedMethod({ ...report, requested: {} }) ?? "WE"]?.k ?? 1;

/** The number of factors that the tables, charts and exports have. */
export const kOf = (report: Report): number =>
  Math.min(report.options.k ?? usualK(report), report.factors.values.length);

/** The method whose count is k. Null if k is the user's own number, or the verdict's. */
export const methodOfK = (report: Report): string | null =>
  typeof report.requested.k === "number" ? null : followedMethod(report);

/** Whether that method only ran to its limit, which is no finding. */
export const isKAtLimit = (report: Report): boolean =>
  !!report.estimates[methodOfK(report) ?? ""]?.atLimit;

/** Where a k that the user took comes from: "as chosen", "by ICp2". */
export function sourceOfK(report: Report): string {
  const method = methodOfK(report);
  if (!method) return "as chosen";
  return isKAtLimit(report) ? `the limit of ${method}'s search` : `by ${method}`;
}

/** "4 factors (as chosen)". */
export function whichFactors({ k, isRecommended }: Chosen, report: Report): string {
  const source = isRecommended ? "as recommended" : sourceOfK(report);
  return `${plural(k, "factor")} (${source})`;
}

/** Whose count a check is about. */
export interface Subject {
  id: string;
  /** "our rule", or "ICp2". */
  name: string;
  k: number;
  atLimit: boolean;
}

/** The method that is followed, or else our rule, if the check `has` its counts. */
export function subjectOf(
  report: Report,
  { our }: Voice,
  has: (id: string) => boolean,
): Subject | null {
  const id = followedMethod(report);
  const { k = null, atLimit = false } = report.estimates[id ?? ""] ?? {};
  if (id && k !== null && has(id)) return { id, name: id, k, atLimit };
  const own = has(RULE) && report.recommended;
  return own ? { id: RULE, name: `${our} rule`, k: own.k, atLimit: own.atLimit } : null;
}

/** What kmax can be on this panel. */
export const kmaxSpec = ({ panel, options }: Report): Spec => ({
  ...SEARCH_OPTIONS.kmax,
  max: largestKmax(panel.series, panel.periods, options.scale),
});
