// The one count and the one k of a report. All that prints either reads it here.
import type { Report } from "../core/report";

/** The share of the variance that 0, 1, 2, ... factors predict in unseen cells, if it was measured. */
export const heldOutOf = ({ recommended, estimates }: Report): number[] | undefined =>
  estimates.CV?.curve ?? recommended?.evidence?.fit ?? undefined;

/** The k that holds unless the user chooses. Without a count, the factors of another method are shown. */
export const usualK = ({ count, estimates }: Report): number =>
  count?.k ?? estimates.WE?.k ?? estimates.ICp2?.k ?? 1;

/** The number of factors that the user asks for, or else takes by default. */
export const takenK = (report: Report): number => report.options.k ?? usualK(report);

/** The same, of those that the panel has. */
export const kOf = (report: Report): number =>
  Math.min(takenK(report), report.factors.values.length);

/** A chart or a table of no factors would be empty, so it then has the first component. */
export const shownK = (report: Report): number => Math.max(1, kOf(report));

/** The method whose count the user took for k, if they named one. */
export const methodOfK = ({ requested: { k } }: Report): string | null =>
  typeof k === "string" ? k : null;

/** Whether that method only ran to its limit, which is no finding. */
export const isKAtLimit = (report: Report): boolean =>
  !!report.estimates[methodOfK(report) ?? ""]?.atLimit;

/** Where a k that the user took comes from: "as chosen", "by ICp2". */
export function sourceOfK(report: Report): string {
  const method = methodOfK(report);
  if (!method) return "as chosen";
  return isKAtLimit(report) ? `the limit of ${method}'s search` : `by ${method}`;
}

/** For a report that cannot be run again, or has yet to be. Its analyses keep the k that they state. */
export function withK(report: Report, k: number | null): Report {
  if (k === null || (k === report.options.k && !methodOfK(report))) return report;
  return { ...report, options: { ...report.options, k }, requested: { ...report.requested, k } };
}
