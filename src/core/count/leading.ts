// The leading components, and what in them can pass for a factor: a few wild periods, or the seasons.
import { median, range, sum } from "../base/numbers";
import { listed } from "../base/words";
import { periodInWords } from "../data/period-words";
import type { Periods } from "../data/time";
import { components } from "../linalg/components";
import { dot, rowsOf } from "../linalg/matrix";
import { icp2Count } from "../methods/bai-ng";
import { asRanges, rangeInWords } from "../prepare/choices";
import { type Seasons, takeSeasonalMeans } from "../prepare/seasons";
import type { CountArgs, Recount } from "./args";

/** It is named "factor 2" or, past the count, "component 3". */
export interface Leading {
  name: string;
  values: Float64Array;
}

export function firstFactors({ scaled }: CountArgs, count: number): Float64Array[] {
  const { x, spectrum } = scaled.standardized;
  return rowsOf(components(x, spectrum, Math.min(count, spectrum.rank)).factors);
}

/** Those that a reader could take for factors: the ones counted, and the next if ICp2 counts it. */
export function leadingComponents(args: Recount): Leading[] {
  const { scaled, N, T, kmax, recommended } = args;
  const { k } = recommended;
  const next = Math.min(k + 1, icp2Count(scaled.standardized.spectrum, N, T, kmax));
  return firstFactors(args, Math.max(k, next)).map((values, j) => ({
    name: `${j < k ? "factor" : "component"} ${j + 1}`,
    values,
  }));
}

/** A wild period lies this many robust deviations from the component's median. */
const WILD = 5;
const MAD_TO_DEVIATION = 1.4826;
const MOST_WILD = 8;
/** Of the component's variance: for each wild period, and for them together. */
const LEAST_EACH = 0.025;
const LEAST_TOGETHER = 0.25;

export interface Wild {
  periods: number[];
  share: number;
}

/**
 * The few periods that make much of a component, if there are such. With `core`, only those so many robust
 * deviations out, and the wild periods that adjoin them.
 */
export function wildPeriods(factor: Float64Array, core = WILD): Wild | null {
  const T = factor.length;
  const few = Math.min(MOST_WILD, Math.max(2, Math.floor(T / 15)));
  // Saves most sorts: the largest square times `few` bounds the share.
  let largest = 0;
  for (let t = 0; t < T; t++) largest = Math.max(largest, factor[t] * factor[t]);
  if (few * largest < LEAST_TOGETHER * T) return null;
  const centre = median(factor);
  const distances = factor.map((value) => Math.abs(value - centre));
  const deviation = MAD_TO_DEVIATION * median(distances);
  const wild = range(T)
    .filter((t) => distances[t] > WILD * deviation && factor[t] ** 2 >= LEAST_EACH * T)
    .sort((s, t) => distances[t] - distances[s])
    .slice(0, few);
  const reachesCore = (t: number, step: number): boolean =>
    wild.includes(t) && (distances[t] >= core * deviation || reachesCore(t + step, step));
  const periods = wild.filter((t) => reachesCore(t, 1) || reachesCore(t, -1));
  const share = sum(periods.map((t) => factor[t] ** 2)) / T;
  return share >= LEAST_TOGETHER ? { periods: periods.sort((s, t) => s - t), share } : null;
}

/** "March 2020 to May 2020 and July 2020". */
export function wildInWords(wild: number[], data: Periods): string {
  const words = data.periods.map((_, t) => (wild.includes(t) ? periodInWords(data, t) : ""));
  return listed(asRanges(wild, words).map(rangeInWords), 4);
}

/** A real effect that is smaller than this, such as January's on shares, makes no factor. */
const LEAST_SEASONAL = 0.15;
/** In standard deviations: about one chance in 5,000. */
const LEAST_SCORE = 3.5;

/** The share of a component that its seasons' means explain, or 0 if chance could. */
export function seasonalShare(factor: Float64Array, seasons: Seasons): number {
  const rest = factor.slice();
  takeSeasonalMeans(rest, seasons);
  const share = 1 - dot(rest, rest) / dot(factor, factor);
  // Paulson's normal approximation to the F test of the means.
  const [between, within] = [seasons.count - 1, factor.length - seasons.count];
  const root = Math.cbrt((share * within) / (Math.max(1 - share, 1e-12) * between));
  const [a, b] = [2 / (9 * between), 2 / (9 * within)];
  const score = ((1 - b) * root - (1 - a)) / Math.sqrt(b * root ** 2 + a);
  return score >= LEAST_SCORE && share >= LEAST_SEASONAL ? share : 0;
}
