// How periods lie in time: their order and their spacing.
import { lowerMedian } from "../../base/numbers";
import type { Timeline } from "../time";
import { DAY_MS } from "./label";

/** The indices at which the values turn against the way that most of them go. */
export function breaksIn(values: readonly number[]): number[] {
  const [falls, rises]: number[][] = [[], []];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[i - 1]) falls.push(i);
    else if (values[i] > values[i - 1]) rises.push(i);
  }
  return falls.length <= rises.length ? falls : rises;
}

/** Fewer periods can be shuffled, and still have all but one in order. */
const LEAST_WITH_LONE = 10;

/**
 * The index at which the periods turn back, if sorting would leave a doubt; otherwise -1. Sorting
 * is safe where it gives even periods, unless a slip in one label could have done that too.
 */
export function outOfPlace(timeline: Timeline): number {
  const { positions } = timeline;
  const [first] = breaksIn(positions);
  if (first === undefined) return -1;
  if (!isRegular(timeline)) return first;
  const isDaily = unevenness(positions) >= EVEN;
  const mayBeSlip = (i: number): boolean => {
    const [own, others] = [positions[i], positions.toSpliced(i, 1)];
    const isWithin = (others[0] - own) * (others[others.length - 1] - own) <= 0;
    const isDayOff = isDaily && !others.map(weekdayOf).includes(weekdayOf(own));
    return breaksIn(others).length === 0 && (!isWithin || isDayOff);
  };
  return positions.length >= LEAST_WITH_LONE && [first, first - 1].some(mayBeSlip) ? first : -1;
}

/** The indices that put `positions` in rising order; ties keep theirs. */
export function ranking(positions: readonly number[]): number[] {
  return positions.map((_, i) => i).sort((i, j) => positions[i] - positions[j]);
}

export function isMonotone(values: ArrayLike<number>): boolean {
  const sign = Math.sign(values[1] - values[0]);
  for (let i = 1; i < values.length; i++) {
    if (!((values[i] - values[i - 1]) * sign > 0)) return false;
  }
  return true;
}

/** Months of 28 and 31 days, or their last trading days, still count as even steps. */
const EVEN = 1.5;

/** The gaps between neighbouring periods, shortest first. */
export function steps(positions: readonly number[]): Float64Array {
  const sorted = new Float64Array(positions).sort();
  const gaps = sorted.subarray(1).map((position, i) => position - sorted[i]);
  return gaps.filter((gap) => gap !== 0).sort();
}

/** The longest step over the shortest. */
export function unevenness(positions: readonly number[]): number {
  const sorted = steps(positions);
  return sorted.length ? sorted[sorted.length - 1] / sorted[0] : 1;
}

/** Trading days count as even: weekends and holidays make steps of up to five days. */
export function isEvenlySpaced({ kind, positions }: Timeline): boolean {
  const days = steps(positions).map((step) => Math.round(step / DAY_MS));
  const isDaily = kind === "dates" && days[days.length >> 1] === 1 && days[days.length - 1] <= 5;
  return isDaily || unevenness(positions) < EVEN;
}

/** Most steps are alike. A fifth of those between trading days are weekends. */
export function isMostlyEven(positions: readonly number[], share = 0.7): boolean {
  const gaps = steps(positions.filter(Number.isFinite));
  const usual = gaps.length ? lowerMedian(gaps) : NaN;
  return gaps.filter((gap) => Math.abs(gap / usual - 1) < 0.15).length > share * gaps.length;
}

/** From Sunday, which is 0. 1970 began on a Thursday. */
export const weekdayOf = (moment: number): number =>
  (((Math.floor(moment / DAY_MS) + 4) % 7) + 7) % 7;

export const isWorkday = (moment: number): boolean => weekdayOf(moment) % 6 !== 0;

/**
 * Whether periods fall as no misreading would make them. Days with gaps must be more than a month has,
 * or else be working days and more than a year has months. Markets close for up to ten days.
 */
export function isRegular(timeline: Timeline): boolean {
  const { kind, positions } = timeline;
  const gaps = steps(positions);
  const [usual, longest] = [gaps[gaps.length >> 1], gaps[gaps.length - 1]];
  if (!(longest / gaps[0] >= EVEN)) return true;
  if (kind !== "dates" || Math.round(usual / DAY_MS) !== 1 || gaps.length < 12) return false;
  const isWorked = new Set(positions.map(weekdayOf)).size <= 5;
  return Math.round(longest / DAY_MS) <= (isWorked ? 11 : gaps.length > 31 ? 5 : 0);
}
