import { defaults } from "../data/options/spec";
import { PREPARE_OPTIONS } from "../data/options/table";
import type { Panel } from "../data/panel";
import { timelineOf } from "../prepare/draft";
import type { Preparation } from "../prepare/prepare";

/** A preparation that leaves the values and periods alone, but for the given steps. */
export function untouched(steps: Partial<Preparation>): Preparation {
  const none = { asGiven: true, transform: "none", outliers: "keep", dateOrder: null };
  return { ...defaults(PREPARE_OPTIONS), ...none, ...steps } as Preparation;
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
