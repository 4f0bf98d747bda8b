// A zero among positive prices, and a price that leaps and comes straight back.
import { median } from "../../base/numbers";
import type { Made } from "../../data/repairs";
import { moments } from "../../linalg/summaries";
import { looksNonStationary } from "../checks";
import type { Draft, DraftSeries } from "../draft";
import { type Found, periodsWhere, removeCells, usualStep } from "./cells";

/** A price is so many of its recent steps above zero. A rate that falls to zero is nearer. */
const ABOVE_ZERO = 6;
const NEARBY = 10;
/** A leap multiplies or divides the price by this at least, and is so many of its median moves. */
const LEAST_RATIO = 1.5;
const LEAP = 20;
/** It comes back to within so many median moves. */
const BACK = 10;
/** More leaps than this are the series' habit, as a December's sales are. */
const MOST_LEAPS = 0.03;

function zerosIn({ values, summary }: DraftSeries): number[] {
  if (summary.min !== 0) return [];
  const prices = periodsWhere(values, (value) => value > 0);
  const positive = Float64Array.from(prices, (t) => values[t]);
  // A rate that is set by hand stands still, and may be set to zero.
  if (!(2 * moments(positive).repeats < positive.length)) return [];
  const zeros = periodsWhere(values, (value) => value === 0);
  let next = 0;
  const far = zeros.filter((t) => {
    while (prices[next] < t) next++;
    const step = usualStep(positive.subarray(Math.max(0, next - NEARBY), next + NEARBY));
    return Math.min(positive[next - 1] ?? Infinity, positive[next] ?? Infinity) > ABOVE_ZERO * step;
  });
  // A series that comes down to zero anywhere can be zero.
  return 10 * far.length >= 9 * zeros.length ? zeros : [];
}

const isApart = (a: number, b: number): boolean => Math.max(a / b, b / a) >= LEAST_RATIO;

/** Most prices have none, and need no closer look. */
function hasJump(values: Float64Array): boolean {
  for (let t = 0, before = NaN; t < values.length; t++) {
    if (!(values[t] > 0)) continue;
    if (isApart(values[t], before)) return true;
    before = values[t];
  }
  return false;
}

function leapsIn({ values, summary }: DraftSeries, zeros: readonly number[]): number[] {
  if (!(summary.min > 0 || zeros.length > 0) || summary.max < LEAST_RATIO * summary.min) return [];
  if (!hasJump(values)) return [];
  const periods = periodsWhere(values, (value) => value > 0);
  const at = (n: number): number => values[periods[n]];
  const apart = [...periods.keys()].filter(
    (n) => isApart(at(n), at(n - 1)) && isApart(at(n), at(n + 1)),
  );
  if (apart.length === 0 || apart.length > Math.max(2, MOST_LEAPS * periods.length)) return [];
  // A yield near zero halves or doubles in one ordinary step.
  const step = usualStep(
    Float64Array.from(periods, (t) => values[t]).filter((_, n) => !apart.includes(n)),
  );
  const spikes = apart.filter((n) => Math.abs(at(n) - at(n - 1)) > 2 * step);
  const logs = Float64Array.from(periods, (t) => Math.log(values[t]));
  const moves = logs.subarray(1).map((value, n) => Math.abs(value - logs[n]));
  const usual = median(moves.filter((move) => move > 0));
  const leaps = spikes.filter((n) => {
    const size = Math.min(moves[n - 1], moves[n]);
    return (
      size > LEAP * usual && Math.abs(logs[n + 1] - logs[n - 1]) < Math.min(BACK * usual, size / 4)
    );
  });
  if (leaps.length === 0) return [];
  const rest = moments(logs.filter((_, n) => !leaps.includes(n)));
  return looksNonStationary({ summary: rest }) ? leaps.map((n) => periods[n]) : [];
}

export function mendBadPrices(draft: Draft): Made | null {
  const kinds = new Set<string>();
  const found = draft.series.map((series): Found => {
    const zeros = zerosIn(series);
    const leaps = leapsIn(series, zeros);
    if (zeros.length > 0) kinds.add("is 0");
    if (leaps.length > 0) kinds.add("leaps and comes straight back");
    return [series, [...zeros, ...leaps]];
  });
  const removed = removeCells(draft, found, "a bad price");
  return (
    removed && {
      id: "bad-prices",
      count: removed.count,
      items: removed.names,
      cells: removed.cells,
      message: `A price that ${[...kinds].sort().join(", or that ")} counts as missing: ${removed.where}.`,
    }
  );
}
