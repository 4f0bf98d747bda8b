import { defaults } from "../data/options/spec";
import { PREPARE_OPTIONS } from "../data/options/table";
import type { Panel } from "../data/panel";
import { timelineOf } from "../prepare/draft";
import type { Preparation } from "../prepare/prepare";
import type { DataSummary } from "../prepare/summary";

/** A preparation that leaves the values and periods alone, but for the given steps. */
export function asGiven(steps: Partial<Preparation>): Preparation {
  const untouched = { transform: "none", outliers: "keep", dateOrder: null };
  return { ...defaults(PREPARE_OPTIONS), ...untouched, ...steps } as Preparation;
}

export function somePeriods(
  panel: Panel,
  indices: readonly number[],
): Pick<Panel, "periods" | "timeline"> {
  const timeline = timelineOf(panel);
  return {
    periods: indices.map((t) => panel.periods[t]),
    timeline: timeline && { ...timeline, positions: indices.map((t) => timeline.positions[t]) },
  };
}

/** The steps that take other series of the input to the frequency of those that were counted. */
export const sameFrequency = ({
  aggregation,
}: DataSummary): Pick<Preparation, "every" | "aggregate"> => ({
  every: aggregation?.every ?? null,
  aggregate: aggregation?.method ?? null,
});
