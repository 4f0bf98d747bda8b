import { quantile } from "../numbers";
import type { Moments } from "./moments";

const RANGES = 10;

/** The periods over 10 interquartile ranges from the median; none if that range is 0. */
export function findOutliers(x: Float64Array, summary: Moments): number[] {
  if (!(summary.sd > 0) || surelyHasNone(x, summary)) return [];
  // Sorting puts NaN last.
  const sorted = x.slice().sort().subarray(0, summary.count);
  const median = quantile(sorted, 0.5);
  const reach = RANGES * (quantile(sorted, 0.75) - quantile(sorted, 0.25));
  const found: number[] = [];
  for (let t = 0; t < x.length && reach > 0; t++) {
    if (Math.abs(x[t] - median) > reach) found.push(t);
  }
  return found;
}

/** Saves most sorts: with over a quarter on each side of a band, the quartiles lie outside it. */
function surelyHasNone(x: Float64Array, { count, min, max, mean }: Moments): boolean {
  const half = (max - min) / (2 * RANGES);
  const low = mean - half;
  const high = mean + half;
  let below = 0;
  let above = 0;
  for (let t = 0; t < x.length; t++) {
    below += +(x[t] <= low);
    above += +(x[t] >= high);
  }
  return Math.min(below, above) >= count / 4 + 1.5;
}
