import { InputError } from "../base/errors";
import { remedy, say } from "../base/message";
import { lowerMedian, sum } from "../base/numbers";
import { counted } from "../base/words";
import { nameOf, type Timeline } from "../data/panel";
import { DAY_MS } from "../data/periods/label";
import { steps } from "../data/periods/timeline";
import { moments } from "../linalg/summaries";
import type { Draft } from "./draft";

export type SeasonKind = "weekday" | "month" | "quarter" | "half-year";

export interface Seasons {
  kind: SeasonKind;
  /** Each period's season, from 0. */
  of: Uint8Array;
  /** How many seasons occur. */
  count: number;
}

const MOST_SEASONS = 12;
/** With fewer turns of the seasons, their means would take most of the data with them. */
const LEAST_CYCLES = 3;

/** By the most days between periods. Weeks take the season of their month. */
const KINDS: [days: number, kind: SeasonKind, season: (time: number) => number][] = [
  [4, "weekday", (time) => new Date(time).getUTCDay()],
  [35, "month", (time) => new Date(time).getUTCMonth()],
  [100, "quarter", (time) => Math.floor(new Date(time).getUTCMonth() / 3)],
  [190, "half-year", (time) => Math.floor(new Date(time).getUTCMonth() / 6)],
];

/** Null if the periods are not dates within a year, or too few. */
export function seasonsOf(timeline: Timeline | null): Seasons | null {
  if (timeline?.kind !== "dates") return null;
  const step = lowerMedian(steps(timeline.positions)) / DAY_MS;
  const [, kind, season] = KINDS.find(([days]) => step <= days) ?? [];
  if (!kind || !season) return null;
  const of = Uint8Array.from(timeline.positions, season);
  const count = new Set(of).size;
  return count > 1 && of.length >= LEAST_CYCLES * count ? { kind, of, count } : null;
}

/** Takes from each cell its season's mean, less the series' own. Missing cells stay so. */
export function takeSeasonalMeans(x: Float64Array, { of }: Seasons): void {
  const [sums, counts] = [new Float64Array(MOST_SEASONS), new Float64Array(MOST_SEASONS)];
  for (let t = 0; t < x.length; t++) {
    if (Number.isNaN(x[t])) continue;
    sums[of[t]] += x[t];
    counts[of[t]]++;
  }
  const mean = sum(sums) / sum(counts);
  for (let t = 0; t < x.length; t++) x[t] -= sums[of[t]] / counts[of[t]] - mean;
}

export function removeSeasons(draft: Draft): SeasonKind {
  const seasons = seasonsOf(draft.keptTimeline());
  if (!seasons) {
    throw new InputError(
      say`${nameOf(draft.panel)}: seasonal means need days, weeks, months or quarters, with ${LEAST_CYCLES} of each season. It has ${counted(draft.periods.length, "period")} from ${draft.label(0)}. Go on with ${remedy("seasonal", "no seasonal means", "none")}.`,
    );
  }
  for (const series of draft.series) {
    const { min, max } = series.summary;
    takeSeasonalMeans(series.values, seasons);
    series.summary = moments(series.values);
    // A series that is nothing but its seasons is left with rounding error.
    series.rounding = Math.max(series.rounding, 1e-12 * Math.max(Math.abs(min), Math.abs(max)));
  }
  return seasons.kind;
}
