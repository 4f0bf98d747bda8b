// Choosing a penalty's constant c by stability over subsamples, for ABC and Hallin-Liška.
import type { Interval, Stability } from "./details";

/** A subsample's criterion is fit[k] + c k penalty. */
export interface Subsample {
  fit: readonly number[];
  penalty: number;
}

/**
 * Follows each subsample's count over c = 0.01, 0.02, ..., points / 100; the last subsample is the
 * whole panel. The chosen interval is the first below `limit` that spans `minPoints` values of c.
 */
export function stability(
  subsamples: readonly Subsample[],
  points: number,
  minPoints: number,
): Stability {
  const limit = subsamples[0].fit.length - 1;
  const n = subsamples.length;
  const path = new Array<number>(points);
  // What each point adds to the sum of the counts, and to the sum of their squares.
  const rises = new Int32Array(points);
  const squareRises = new Float64Array(points);
  for (const subsample of subsamples) {
    let before = 0;
    for (const [point, k] of stepsOf(subsample, points)) {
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
  let chosen: Interval | null = null;
  for (let from = 0, to = 1; from < points; from = to++) {
    if (variance[from] > 0) continue;
    while (to < points && variance[to] === 0 && path[to] === path[from]) to++;
    const interval = { k: path[from], from: (from + 1) / 100, to: to / 100 };
    intervals.push(interval);
    if (!chosen && interval.k < limit && to - from >= minPoints) chosen = interval;
  }
  return { path, variance, intervals, chosen };
}

/** Each point at which a subsample's count changes, with its count from there on. */
function stepsOf({ fit, penalty }: Subsample, points: number): [point: number, k: number][] {
  // The count never rises with c, so each search ends at the one before, and bisection finds the next.
  const countAt = (point: number, most: number): number => {
    const step = ((point + 1) / 100) * penalty;
    let best = most;
    for (let k = most - 1; k >= 0; k--) {
      if (fit[k] + step * k <= fit[best] + step * best) best = k;
    }
    return best;
  };
  const steps: [number, number][] = [];
  for (let from = 0, k = fit.length - 1; from < points; ) {
    k = countAt(from++, k);
    steps.push([from - 1, k]);
    for (let to = points; from < to; ) {
      const middle = (from + to) >> 1;
      if (countAt(middle, k) < k) to = middle;
      else from = middle + 1;
    }
  }
  return steps;
}
