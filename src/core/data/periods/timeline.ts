import type { ReadOptions } from "../options/types";
import type { Timeline } from "../time";
import { DAY_MS, isReal, parseCounter, parseStamp, type Stamp, startOf, swapped } from "./label";

type DateOrder = NonNullable<ReadOptions["dateOrder"]>;

export interface ParsedPeriods {
  timeline: Timeline;
  /** Set where labels look like 01/02/2024. */
  dateOrder?: DateOrder;
  /** Both orders of day and month fit, and they sort the periods differently. */
  ambiguous?: boolean;
  /** The earliest year, where years have two digits. */
  guessedYear?: number;
}

/**
 * Places every label in time; or gives the index of one that cannot be placed. A caller that has
 * parsed the labels already can pass their stamps.
 */
export function parsePeriods(
  labels: readonly string[],
  dateOrder?: DateOrder | null,
  known: readonly (Stamp | null)[] = [],
): ParsedPeriods | number {
  const stamps: Stamp[] = [];
  for (const label of spelledAsMonths(labels)) {
    const stamp = known[stamps.length] ?? parseStamp(label);
    if (!stamp) break;
    stamps.push(stamp);
  }
  if (stamps.length === labels.length) return placeDates(stamps, dateOrder);
  const positions = labels.map(parseCounter);
  const bad = positions.findIndex(Number.isNaN);
  return bad < 0 ? { timeline: { kind: "numbers", positions } } : Math.max(bad, stamps.length);
}

/** 1990.01 to 1990.12, or 1990.1 to 1990.12, are months; 1990.25 is a number. */
function spelledAsMonths(labels: readonly string[]): readonly string[] {
  const isMonthly =
    labels.every((label) => /^\d{4}[.,](0?[1-9]|1[0-2])$/.test(label)) &&
    labels.some((label) => label.endsWith("11"));
  if (!isMonthly) return labels;
  const isPadded = labels.some((label) => label[5] === "0");
  return labels.map(
    (label) => `${label.slice(0, 4)}-${label.slice(5).padEnd(isPadded ? 2 : 1, "0")}`,
  );
}

function placeDates(written: Stamp[], given?: DateOrder | null): ParsedPeriods | number {
  const { stamps, guessedYear } = withCenturies(written);
  const dates = (list: Stamp[]): Timeline => ({ kind: "dates", positions: list.map(startOf) });
  const separator = stamps.find((stamp) => stamp.separator)?.separator;
  if (!separator) return { timeline: dates(stamps), guessedYear };

  const readings = { "month-first": stamps, "day-first": stamps.map(swapped) };
  const usual: DateOrder[] = ["month-first", "day-first"];
  const orders = given ? [given] : separator === "." ? usual.reverse() : usual;
  const fitting = orders
    .filter((order) => readings[order].every(isReal))
    .map((dateOrder) => ({ timeline: dates(readings[dateOrder]), dateOrder, guessedYear }));
  if (fitting.length === 0) return readings[orders[0]].findIndex((stamp) => !isReal(stamp));
  if (fitting.length === 1) return fitting[0];

  const [a, b] = fitting.map(({ timeline }) => timeline.positions);
  const [unevenA, unevenB] = [a, b].map(unevenness);
  const sameOrder = ranking(a).join() === ranking(b).join();
  if (sameOrder || unevenA < EVEN !== unevenB < EVEN) return fitting[unevenB < unevenA ? 1 : 0];
  if (isMonotone(a) !== isMonotone(b)) return fitting[isMonotone(a) ? 0 : 1];
  return { ...fitting[0], ambiguous: true };
}

/** Two-digit years take the centuries that make the shortest span, ending before 2050. */
function withCenturies(stamps: Stamp[]): { stamps: Stamp[]; guessedYear?: number } {
  const years = [...new Set(stamps.map((stamp) => stamp.year))].filter((year) => year < 100);
  if (years.length === 0) return { stamps };
  years.sort((a, b) => a - b);
  const gapBefore = (i: number): number =>
    years[i] - (i ? years[i - 1] : years[years.length - 1] - 100);
  const first = years.reduce((best, _, i) => (gapBefore(i) > gapBefore(best) ? i : best), 0);
  const full = (year: number): number => year + (year < years[first] ? 2000 : 1900);
  const last = full(years[(first + years.length - 1) % years.length]);
  const shift = last < 1950 ? 100 : last >= 2050 ? -100 : 0;
  return {
    stamps: stamps.map((s) => (s.year < 100 ? { ...s, year: full(s.year) + shift } : s)),
    guessedYear: full(years[first]) + shift,
  };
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
  const sorted = Float64Array.from(new Set(positions)).sort();
  return sorted
    .subarray(1)
    .map((position, i) => position - sorted[i])
    .sort();
}

/** The longest step over the shortest. */
function unevenness(positions: readonly number[]): number {
  const sorted = steps(positions);
  return sorted.length ? sorted[sorted.length - 1] / sorted[0] : 1;
}

/** Trading days count as even: weekends and holidays make steps of up to five days. */
export function isEvenlySpaced({ kind, positions }: Timeline): boolean {
  const days = steps(positions).map((step) => Math.round(step / DAY_MS));
  const isDaily = kind === "dates" && days[days.length >> 1] === 1 && days[days.length - 1] <= 5;
  return isDaily || unevenness(positions) < EVEN;
}
