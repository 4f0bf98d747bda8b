// Choosing a penalty's constant c by stability over subsamples, for ABC and Hallin-Liska.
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
  const paths = subsamples.map((subsample) => pathOf(subsample, points));
  const path = paths[paths.length - 1];
  const variance = path.map((_, j) => varianceAt(paths, j));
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

function pathOf({ fit, penalty }: Subsample, points: number): number[] {
  const path: number[] = [];
  // The count never rises with c, so each search ends at the one before.
  let best = fit.length - 1;
  for (let j = 1; j <= points; j++) {
    const step = (j / 100) * penalty;
    for (let k = best - 1; k >= 0; k--) {
      if (fit[k] + step * k <= fit[best] + step * best) best = k;
    }
    path.push(best);
  }
  return path;
}

function varianceAt(paths: readonly number[][], j: number): number {
  let sum = 0;
  let squares = 0;
  for (const path of paths) {
    sum += path[j];
    squares += path[j] * path[j];
  }
  return (paths.length * squares - sum * sum) / paths.length ** 2;
}
