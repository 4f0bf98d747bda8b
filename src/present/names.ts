// What the factors and the series are called.
import { range } from "../core/base/numbers";
import { givenNames } from "../core/data/factor-names";
import type { Report } from "../core/report";
import { bestExplained } from "./facts";

const LONGEST = 32;
const LEADERS = 3;

const described = new WeakMap<Report["data"], Map<string, string>>();

export function descriptionOf({ data }: Report, series: string): string | undefined {
  if (!described.has(data))
    described.set(
      data,
      new Map(
        data.series.flatMap(({ name, description }) => (description ? [[name, description]] : [])),
      ),
    );
  return described.get(data)?.get(series);
}

/** The words that these descriptions start with; failing that, the start of the first. */
function sharedStart([first, ...others]: string[]): string {
  const words = first.split(/\s+/);
  const shared = words.findIndex((word, n) =>
    others.some((other) => other.split(/\s+/)[n] !== word),
  );
  const start =
    shared > 1 || (shared === 1 && words[0].endsWith(":")) ? words.slice(0, shared) : words;
  const fitting = start.filter(
    (_, n) => n === 0 || start.slice(0, n + 1).join(" ").length <= LONGEST,
  );
  const text = fitting
    .join(" ")
    .slice(0, LONGEST)
    .replace(/[\s:;,(–-]+$/, "");
  return fitting.length < start.length ? `${text}…` : text;
}

/** From each factor's group, or else from the descriptions of the series that it explains best. Empty where there are neither. */
export function suggestedNames(report: Report, k: number): string[] {
  const { groups, rotation, factors } = report;
  // The groups' labels are those of the rotated factors, if there are such.
  const isLabelled =
    groups && (groups.rotation === "none" || rotation?.loadings === factors.loadings);
  const hasDescriptions = report.data.series.some(({ description }) => description);
  const leaders = hasDescriptions ? bestExplained(report, k, LEADERS) : [];
  return range(k).map((j) => {
    const texts = (leaders[j] ?? []).flatMap((i) => descriptionOf(report, factors.series[i]) ?? []);
    return (isLabelled && groups.labels[j]) || (texts.length ? sharedStart(texts) : "");
  });
}

/** The user's own come first. They name the rotated factors, if there are such. */
export function factorNames(report: Report, k: number): string[] {
  const isNamed = !report.rotation || report.rotation.loadings === report.factors.loadings;
  const own = givenNames(isNamed ? report.options.factorNames : []);
  return suggestedNames(report, k).map((name, j) => own.get(j + 1) ?? name);
}

/** "F2 Slope", or "F2". */
export const factorLabels = (report: Report, k: number): string[] =>
  factorNames(report, k).map((name, j) => `F${j + 1} ${name}`.trim());

/** The headings of the factors' table that the page changes. */
export const NAMED = "Called";
export const BEST = "Series that it explains best";
