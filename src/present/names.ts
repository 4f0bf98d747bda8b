// What the factors and the series are called.

import { movedSeries } from "../core/analyses/groups/members";
import type { Reach } from "../core/analyses/reach";
import { range } from "../core/base/numbers";
import { givenNames } from "../core/data/factor-names";
import type { Report } from "../core/report";
import { explained } from "./facts";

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

/** What the first of these series are, by their descriptions. Empty where they have none. */
function byDescriptions(report: Report, moved: number[]): string {
  const texts = moved
    .slice(0, LEADERS)
    .flatMap((i) => descriptionOf(report, report.factors.series[i]) ?? []);
  return texts.length ? sharedStart(texts) : "";
}

/** From each factor's group, or else from the descriptions of the series that it moves most. One that moves most series gets none from a few. */
export function suggestedNames(report: Report, k: number): string[] {
  const { groups, rotation, factors } = report;
  // The groups' names are those of the rotated factors, if there are such.
  const isLabelled =
    groups && (groups.rotation === "none" || rotation?.loadings === factors.loadings);
  const hasDescriptions = report.data.series.some(({ description }) => description);
  return range(k).map((j) => {
    const group = isLabelled && groups.names[j];
    if (group || !hasDescriptions || j >= factors.loadings.length) return group || "";
    const moved = movedSeries(factors.series.map((_, i) => explained(report, i, j)));
    return 2 * moved.length > factors.series.length ? "" : byDescriptions(report, moved);
  });
}

/** One of reach's factors. */
export interface Reaching {
  name: string;
  isBroad: boolean;
  /** The series that it moves, the strongest first. */
  moved: number[];
  /** Its first series, with their descriptions. */
  about: string;
}

/** A local factor is named by the user, its group, its members' descriptions or its first member. A broad one goes by its first few. */
export function reaching(report: Report, { correlations, broad, local }: Reach): Reaching[] {
  const { series } = report.factors;
  const own = givenNames(report.rotation?.method === "sparse" ? report.options.factorNames : []);
  const all = correlations.map((values, j) => {
    const moved = movedSeries(values.map((value) => value * value));
    const first = moved.slice(0, LEADERS).map((i) => series[i]);
    const group = local[j - broad]?.group;
    const usual =
      j < broad ? first.map(cut).join(", ") : byDescriptions(report, moved) || cut(first[0] ?? "");
    const about = first.map((name) => [name, descriptionOf(report, name) ?? []].flat().join(": "));
    return {
      name: own.get(j + 1) ?? group ?? usual,
      isBroad: j < broad,
      moved,
      about: about.join("\n"),
    };
  });
  // Two factors of one group go by their first series.
  return all.map((one, j) => {
    const isShared = all.some((other) => other !== one && other.name === one.name);
    const name =
      isShared && !own.has(j + 1) ? `${one.name}: ${cut(series[one.moved[0]])}` : one.name;
    return { ...one, name: one.moved.length || own.has(j + 1) ? name : `Factor ${j + 1}` };
  });
}

const cut = (name = ""): string =>
  name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name;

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
export const UNSEEN = "Unseen";
export const UNSEEN_NOTE =
  "Unseen is the share of the variance that it adds to the prediction of held-out cells.";
