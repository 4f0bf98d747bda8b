import { quantile } from "../base/numbers";
import { type Moments, OUTLIER_RANGES } from "../linalg/summaries";

/** The periods over 10 interquartile ranges from the median; none if that range is 0. */
export function findOutliers(x: Float64Array, summary: Moments): number[] {
  // Saves most sorts: with over a quarter on each side of the band, the quartiles lie outside it,
  // and ten times their distance covers the whole range.
  if (!(summary.sd > 0) || summary.outside >= summary.count / 4 + 1.5) return [];
  // Sorting puts NaN last.
  const sorted = x.slice().sort().subarray(0, summary.count);
  const median = quantile(sorted, 0.5);
  const reach = OUTLIER_RANGES * (quantile(sorted, 0.75) - quantile(sorted, 0.25));
  const found: number[] = [];
  for (let t = 0; t < x.length && reach > 0; t++) {
    if (Math.abs(x[t] - median) > reach) found.push(t);
  }
  return found;
}
