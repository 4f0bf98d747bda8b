// Series that were computed from others, and so would pass for a factor.
import { grouped, listed } from "../../base/words";
import type { Made } from "../../data/repairs";
import { findDuplicates } from "../checks";
import type { Draft, DraftSeries } from "../draft";
import { MAX_CELLS_NAMED } from "../findings";
import type { SeriesSummary } from "../summary";
import { publishersAggregates } from "./aggregates";
import { totalOfAll, weightedSums } from "./sums";

/** Fewer would leave nothing to count. */
const LEAST_LEFT = 3;

/** A total stays one if the user leaves out one of its parts, so those are given too. */
type Finder = (
  series: readonly DraftSeries[],
  excluded: readonly DraftSeries[],
) => [index: number, reason: string][];

const nameOf = ({ record }: DraftSeries): string => record.name;
const valuesOf = ({ values }: DraftSeries): Float64Array => values;

const FINDERS: [one: string, many: string, find: Finder][] = [
  [
    "aggregate of countries",
    "aggregates of countries",
    (all) =>
      publishersAggregates(all.map(nameOf)).map((i) => [i, "it is an aggregate of countries"]),
  ],
  [
    "copy of another series",
    "copies of other series",
    (all) => findDuplicates(all).map(([i, first]) => [i, `it repeats ${nameOf(all[first])}`]),
  ],
  [
    "total or mean of all the series",
    "totals or means of all the series",
    (all, excluded) => {
      const i =
        totalOfAll(all.map(valuesOf)) ??
        (excluded.length ? totalOfAll([...all, ...excluded].map(valuesOf)) : null);
      return i === null ? [] : [[i, "it is the sum or the mean of the other series"]];
    },
  ],
  [
    "sum, mean or copy of other series",
    "sums, means or copies of other series",
    (all, excluded) =>
      weightedSums([...all, ...excluded].map(valuesOf)).map((i) => [
        i,
        "it was computed from other series",
      ]),
  ],
];

export function dropDerivedSeries(draft: Draft, excluded: readonly DraftSeries[]): Made | null {
  const dropped: SeriesSummary[] = [];
  const parts = FINDERS.flatMap(([one, many, find]) => {
    const varying = draft.series.filter(({ summary }) => summary.max > summary.min);
    const reasons = new Map(
      find(varying, excluded).flatMap(([i, reason]) => (varying[i] ? [[varying[i], reason]] : [])),
    );
    if (reasons.size === 0 || varying.length - reasons.size < LEAST_LEFT) return [];
    const own = draft.dropSeries((series) => reasons.get(series) ?? false);
    dropped.push(...own);
    const what = own.length > 1 ? `${grouped(own.length)} ${many}` : `1 ${one}`;
    const names = own.map(({ name }) => name);
    return `${what} (${listed(names, 4)})`;
  });
  if (dropped.length === 0) return null;
  return {
    id: "derived-series",
    count: dropped.length,
    items: dropped.map(({ name }) => name),
    cells: dropped
      .slice(0, MAX_CELLS_NAMED)
      .map(({ name, dropped }) => ({ series: name, message: `${name} was left out: ${dropped}.` })),
    message: `Left out ${listed(parts)}.`,
  };
}
