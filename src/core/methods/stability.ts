// Choosing a penalty's constant c by stability over subsamples, for ABC and Hallin-Liška.
import type { Interval, Stability } from "./details";

/** A subsample's criterion is fit[k] + c k penalty. */
export interface Subsample {
  fit: readonly number[];
  penalty: number;
}

/** c = 1 / perUnit, 2 / perUnit, ..., points / perUnit. */
export interface Grid {
  points: number;
  perUnit: number;
}

/** The papers' step of 0.01, which a report leaves unsaid. */
export const USUAL_PER_UNIT = 100;

/**
 * Follows each subsample's count over the grid; the last subsample is the whole panel. The chosen
 * interval is the first below the limit of the search that spans `minPoints` values of c.
 */
export function stability(
  subsamples: readonly Subsample[],
  grid: Grid,
  minPoints: number,
): Stability {
  const { points, perUnit } = grid;
  const limit = subsamples[0].fit.length - 1;
  const n = subsamples.length;
  const path = new Array<number>(points);
  // What each point adds to the sum of the counts, and to the sum of their squares.
  const rises = new Int32Array(points);
  const squareRises = new Float64Array(points);
  for (const subsample of subsamples) {
    let before = 0;
    for (const [point, k] of stepsOf(subsample, grid)) {
      rises[point] += k - before;
      squareRises[point] += k * k - before * before;
      before = k;
      if (subsample === subsamples[n - 1]) path.fill(k, point);
    }
  }
  let sum = 0;
  let squares = 0;
  const variance = path.map((_, j) => {
    sum += rises[j];
    squares += squareRises[j];
    return (n * squares - sum * sum) / n ** 2;
  });
  const intervals: Interval[] = [];
  for (let from = 0, to = 1; from < points; from = to++) {
    if (variance[from] > 0) continue;
    while (to < points && variance[to] === 0 && path[to] === path[from]) to++;
    intervals.push({ k: path[from], from: (from + 1) / perUnit, to: to / perUnit });
  }
  const chosen = firstInterval(intervals, grid, minPoints, limit);
  return { path, variance, intervals, chosen, ...(perUnit !== USUAL_PER_UNIT && { perUnit }) };
}

export function firstInterval(
  intervals: readonly Interval[],
  { perUnit }: Grid,
  minPoints: number,
  limit: number,
): Interval | null {
  const pointsIn = ({ from, to }: Interval): number => Math.round((to - from) * perUnit) + 1;
  return intervals.find((one) => one.k < limit && pointsIn(one) >= minPoints) ?? null;
}

/** The k of 0..most that minimises a subsample's criterion. A tie goes to the smaller. */
export function countAt({ fit, penalty }: Subsample, c: number, most = fit.length - 1): number {
  const step = c * penalty;
  let best = most;
  for (let k = most - 1; k >= 0; k--) {
    if (fit[k] + step * k <= fit[best] + step * best) best = k;
  }
  return best;
}

/** Each point at which a subsample's count changes, with its count from there on. */
function stepsOf(subsample: Subsample, { points, perUnit }: Grid): [point: number, k: number][] {
  // The count never rises with c, so each search ends at the one before, and bisection finds the next.
  const at = (point: number, most: number): number =>
    countAt(subsample, (point + 1) / perUnit, most);
  const steps: [number, number][] = [];
  for (let from = 0, k = subsample.fit.length - 1; from < points; ) {
    k = at(from++, k);
    steps.push([from - 1, k]);
    for (let to = points; from < to; ) {
      const middle = (from + to) >> 1;
      if (at(middle, k) < k) to = middle;
      else from = middle + 1;
    }
  }
  return steps;
}
