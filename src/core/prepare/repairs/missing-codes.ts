// A code for "missing", such as -99.99 or 9999: one value, repeated, far from all the others.
import { sum } from "../../base/numbers";
import { listed } from "../../base/words";
import type { Made } from "../../data/repairs";
import type { Draft, DraftSeries } from "../draft";
import { type Found, periodsWhere, removeCells, usualStep } from "./cells";

const LEAST_CELLS = 3;
/** A file may have a code for each reason that a value is missing. */
const MOST_CODES = 4;
/** With fewer other values, the series is a dummy or a grade. */
const LEAST_OTHERS = 3;
/** In the series' usual steps, from the nearest other value. */
const FAR = 4;

/** A value at one end of a series. */
interface Sighting {
  cells: number;
  /** How far it lies from the other values: in their usual steps, and in their whole range. */
  steps: number;
  ranges: number;
}

/** A cheap look: an end value that repeats in the series, or that stands out and ends another series too. */
function suspects(all: readonly DraftSeries[]): DraftSeries[] {
  const ends = new Map<number, number>();
  for (const { summary } of all)
    for (const end of [summary.min, summary.max]) ends.set(end, (ends.get(end) ?? 0) + 1);
  const isShared = (end: number): boolean => (ends.get(end) ?? 0) > 1;
  return all.filter(
    ({ summary: { min, max, atEnd, outside, count } }) =>
      max > min && (atEnd > 1 || (4 * outside < count && (isShared(min) || isShared(max)))),
  );
}

/** At each end of a series, the few values beyond its widest gap there. */
function sightings(series: DraftSeries): [value: number, sighting: Sighting][] {
  const seen = series.values.filter((value) => !Number.isNaN(value));
  const rising = [...new Set(seen.toSorted())];
  const beyondGap = (inward: number[]): number[] => {
    const outer = inward.slice(0, Math.max(0, Math.min(MOST_CODES, inward.length - LEAST_OTHERS)));
    const gaps = outer.map((value, n) => Math.abs(inward[n + 1] - value));
    // The innermost gap that rivals the widest, so that -999 does not hide -99.
    const rest = Math.abs(inward[outer.length] - inward[inward.length - 1 - MOST_CODES]);
    const widest = Math.min(Math.max(...gaps), rest || Infinity);
    return outer.slice(0, gaps.findLastIndex((gap) => gap >= widest) + 1);
  };
  const [low, high] = [beyondGap(rising), beyondGap(rising.toReversed())];
  const others = rising.slice(low.length, rising.length - high.length);
  if (others.length < LEAST_OTHERS) return [];
  const [least, most] = [others[0], others[others.length - 1]];
  const step = usualStep(seen.filter((value) => value >= least && value <= most));
  return [...low, ...high].map((value) => {
    const gap = Math.max(least - value, value - most);
    const cells = periodsWhere(series.values, (one) => one === value).length;
    return [value, { cells, steps: gap / step, ranges: gap / (most - least) }];
  });
}

/** It is far in most of the series that hold it; or, if only one does, farther than that series ever ranges. */
function isCode(value: number, ends: readonly Sighting[], all: readonly DraftSeries[]): boolean {
  const far = ends.filter(({ steps }) => steps >= FAR);
  if (sum(far.map(({ cells }) => cells)) < LEAST_CELLS) return false;
  const holders = all.filter(({ values }) => values.includes(value));
  return 2 * far.length > holders.length && (far.length > 1 || far[0].ranges > 1);
}

export function mendMissingCodes(draft: Draft): Made | null {
  const byValue = new Map<number, Sighting[]>();
  // A zero is a real value too often. Among prices it has a repair of its own.
  for (const [value, sighting] of suspects(draft.series).flatMap(sightings))
    if (value !== 0) byValue.get(value)?.push(sighting) ?? byValue.set(value, [sighting]);
  const codes = [...byValue].flatMap(([value, all]) =>
    isCode(value, all, draft.series) ? [value] : [],
  );
  if (codes.length === 0) return null;
  const found = draft.series.map((series): Found => {
    const { values } = series;
    const others = values.filter((value) => !codes.includes(value) && !Number.isNaN(value));
    // Among a series' other values it may be one of them, unless it repeats as they do not.
    const isAmong = (code: number): boolean =>
      others.some((value) => value < code) &&
      others.some((value) => value > code) &&
      (periodsWhere(values, (value) => value === code).length < LEAST_CELLS ||
        2 * new Set(others).size < others.length);
    const own = codes.filter((code) => !isAmong(code));
    return [series, periodsWhere(values, (value) => own.includes(value))];
  });
  const removed = removeCells(draft, found, "a code for a missing value");
  // In 4 bytes, -99.99 is -99.98999786376953.
  const items = codes.sort((a, b) => a - b).map((code) => String(Number(code.toPrecision(7))));
  return (
    removed && {
      id: "missing-codes",
      count: removed.count,
      items,
      cells: removed.cells,
      message: `Took ${listed(items)} for "missing", in ${removed.where}.`,
    }
  );
}
