import type * as Plot from "@observablehq/plot";
import type { Periods } from "../../core/data/time";

/** Real dates where the periods have them; otherwise their labels at even steps. */
export function timeAxis(
  { timeline, periods }: Periods,
  width: number,
): { at(t: number): number | Date; x: Plot.ScaleOptions } {
  const ticks = Math.max(2, Math.floor(width / 110));
  if (timeline?.kind === "dates")
    return { at: (t) => new Date(timeline.positions[t]), x: { type: "utc", label: "Date", ticks } };
  if (timeline)
    return { at: (t) => timeline.positions[t], x: { label: "Period", ticks, tickFormat: "~f" } };
  return {
    at: (t) => t,
    x: { label: "Period", ticks, tickFormat: (t: number) => periods[t]?.slice(0, 14) ?? "" },
  };
}
