// The one count and the one k of a report. All that prints either reads it here.
import type { Levels } from "../core/analyses/levels";
import type { Count, Report } from "../core/report";

const predatesCount = (report: Report): boolean => report.count === undefined;

/** Whether the series were counted with their trends in. */
export const isTrending = (report: Report): boolean =>
  predatesCount(report)
    ? report.warnings.some(({ code }) => code === "non-stationary")
    : !!report.data.trending;

/** In a report that was saved without its count: PANIC's result, if that was the verdict. */
function formerLead({ levels, warnings }: Report): Levels | null {
  if (!levels || !warnings.some(({ code, fixes }) => code === "non-stationary" && fixes?.length))
    return null;
  const isWhole = 3 * levels.droppedSeries.length <= levels.series.length;
  return isWhole && (levels.factors > 0 || !levels.recommended?.range[1]) ? levels : null;
}

/** What the verdict says; null where it gives no count. */
export function countOf(report: Report): Count | null {
  if (report.count !== undefined) return report.count;
  const levels = formerLead(report);
  if (levels) {
    const k = levels.factors;
    return { k, clear: k, range: levels.recommended?.range ?? [k, k], of: "changes" };
  }
  const { recommended, regression } = report;
  if (!recommended || isTrending(report)) return null;
  const { k, range } = recommended;
  return { k, clear: k, range, of: regression ? "residuals" : "panel" };
}

/** The report with the evidence for its count in front: on a trending panel, that of the changes. It is for the scree and the words about it. */
export function behindCount(report: Report): Report {
  if (report.changes) return { ...report, ...report.changes, details: {} };
  const levels = predatesCount(report) && formerLead(report);
  if (!levels) return report;
  const { eigenvalues, totalVariance, recommended } = levels;
  return { ...report, eigenvalues, totalVariance, recommended, estimates: {}, details: {} };
}

/** The share of the variance that 0, 1, 2, ... factors predict in unseen cells, if it was measured. */
export const heldOutOf = ({ recommended, estimates }: Report): number[] | undefined =>
  estimates.CV?.curve ?? recommended?.evidence?.fit ?? undefined;

/** The k that holds unless the user chooses. Without a count, the factors of another method are shown. */
export const usualK = (report: Report): number =>
  countOf(report)?.k ?? report.recommended?.k ?? report.estimates.ICp2?.k ?? 1;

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

/** What follows "factors" where they are not those that the verdict counts. */
export const ofLevels = (report: Report): string => (isTrending(report) ? " of the levels" : "");
