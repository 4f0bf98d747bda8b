import { InputError } from "../base/errors";
import { remedy, say } from "../base/message";
import { sum } from "../base/numbers";
import { plural } from "../base/words";
import type { Frequency } from "../data/options/types";
import { nameOf } from "../data/panel";
import { daysApart, frequencyHolding } from "../data/periods/frequency";
import type { Timeline } from "../data/time";
import { moments } from "../linalg/summaries";
import type { Draft } from "./draft";
import type { SeasonKind } from "./summary";

export interface Seasons {
  kind: SeasonKind;
  /** Each period's season, from 0. */
  of: Uint8Array;
  /** How many seasons occur. */
  count: number;
  seasonOf(time: number): number;
}

const MOST_SEASONS = 12;
/** With fewer turns of the seasons, their means would take most of the data with them. */
const LEAST_CYCLES = 3;

const monthOf = (time: number): number => new Date(time).getUTCMonth();

/** Weeks take the season of their month. */
const KINDS: Partial<Record<Frequency, [kind: SeasonKind, season: (time: number) => number]>> = {
  daily: ["weekday", (time) => new Date(time).getUTCDay()],
  weekly: ["month", monthOf],
  monthly: ["month", monthOf],
  quarterly: ["quarter", (time) => Math.floor(monthOf(time) / 3)],
  "half-yearly": ["half-year", (time) => Math.floor(monthOf(time) / 6)],
};

/** Null if the periods are not dates within a year, or too few. */
export function seasonsOf(timeline: Timeline | null): Seasons | null {
  const [kind, season] = KINDS[frequencyHolding(daysApart(timeline)) ?? "annual"] ?? [];
  if (!timeline || !kind || !season) return null;
  const of = Uint8Array.from(timeline.positions, season);
  const count = new Set(of).size;
  return count > 1 && of.length >= LEAST_CYCLES * count
    ? { kind, of, count, seasonOf: season }
    : null;
}

/** Takes from each cell its season's mean, less the series' own. Missing cells stay so. Returns what it took in each season. */
export function takeSeasonalMeans(x: Float64Array, { of }: Seasons): Float64Array {
  const [sums, counts] = [new Float64Array(MOST_SEASONS), new Float64Array(MOST_SEASONS)];
  for (let t = 0; t < x.length; t++) {
    if (Number.isNaN(x[t])) continue;
    sums[of[t]] += x[t];
    counts[of[t]]++;
  }
  const mean = sum(sums) / sum(counts);
  const taken = sums.map((total, season) => total / counts[season] - mean);
  for (let t = 0; t < x.length; t++) x[t] -= taken[of[t]];
  return taken;
}

export function removeSeasons(draft: Draft): SeasonKind {
  const seasons = seasonsOf(draft.keptTimeline());
  if (!seasons) {
    throw new InputError(
      say`${nameOf(draft.panel)}: seasonal means need days, weeks, months or quarters, with ${LEAST_CYCLES} of each season. It has ${plural(draft.periods.length, "period")} from ${draft.label(0)}. Go on with ${remedy("seasonal", "no seasonal means", "none")}.`,
    );
  }
  const aside = draft.keptTimeline(draft.aside)?.positions.map(seasons.seasonOf) ?? [];
  for (const series of draft.series) {
    const { min, max } = series.summary;
    const taken = takeSeasonalMeans(series.values, seasons);
    series.aside = series.aside?.map((value, w) => value - (taken[aside[w]] || 0));
    series.summary = moments(series.values);
    // A series that is nothing but its seasons is left with rounding error.
    series.rounding = Math.max(series.rounding, 1e-12 * Math.max(Math.abs(min), Math.abs(max)));
  }
  return seasons.kind;
}
