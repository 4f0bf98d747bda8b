// Stock and Watson's diffusion-index forecasts, made at each origin from what was known then.

import { argmin, mean, range } from "../../base/numbers";
import type { Task } from "../../base/tasks";
import { cholesky, whiten } from "../../linalg/cholesky";
import { leadingFit } from "../../linalg/components";
import {
  addScaled,
  block,
  type Matrix,
  row,
  selectRows,
  selectSquare,
  zeros,
} from "../../linalg/matrix";
import { gram, multiply } from "../../linalg/product";
import { momentsOfRows } from "../../linalg/summaries";
import { blankOutside, fenceOf } from "../../prepare/outliers";

/** One series at one horizon. */
export interface Target {
  /** Transformed. NaN is a missing cell. */
  y: Float64Array;
  /** What is forecast at each period. */
  ahead: Float64Array;
  horizon: number;
}

export interface Replay {
  /** Transformed, but not screened, filled or scaled. One row a series, up to the targets' last period. */
  x: Matrix;
  targets: Target[];
  kmax: number;
  mostLags: number;
}

export interface Refit {
  /** For each target and each origin of this refit, the forecasts with 0 to kmax factors and then their mean over k ≥ 1. */
  made: (Made | null)[][];
  /** The extreme periods up to its last origin. */
  extreme: number[];
}

export interface Made {
  byK: number[];
  lags: number;
}

const REFITS = 40;
/** A period is extreme if over this share of the series, and over so many, are outliers in it. */
const [EXTREME_SHARE, EXTREME_SERIES] = [0.05, 2];

export const firstOrigin = (T: number): number => Math.floor(T / 3);

/** The origins at which the factors are fitted again. The last period is one. */
export function refitOrigins(T: number): number[] {
  const first = firstOrigin(T);
  const step = Math.ceil((T - first) / REFITS);
  const regular = range(Math.ceil((T - first) / step)).map((n) => first + n * step);
  return [...new Set([...regular, T - 1])];
}

/** All the targets share its factors. */
export const forecastRefit: Task<Replay, Refit> = {
  name: "forecast-refit",
  item(replay, index) {
    const { x, targets, kmax } = replay;
    const [origin, past = x.cols] = refitOrigins(x.cols).slice(index);
    const { factors, extreme } = knownAt(block(x, 0, 0, x.rows, past), origin, kmax);
    const made = targets.map((target) =>
      factors
        ? madeFrom(origin, target, factors, extreme, replay)
        : range(past - origin).map(() => null),
    );
    return { made, extreme };
  },
};

/** Each period's factors, by fences, scales and loadings that end at the origin. Null if there are not so many. */
function knownAt(
  x: Matrix,
  origin: number,
  kmax: number,
): { factors: Matrix | null; extreme: number[] } {
  const known = (all: Matrix): Matrix => block(all, 0, 0, all.rows, origin + 1);
  const summaries = momentsOfRows(known(x));
  const seen = range(x.rows).filter((i) => 2 * summaries[i].count >= origin + 1);
  const z = selectRows(x, seen);
  const outliers = new Int32Array(x.cols);
  for (const [n, i] of seen.entries())
    blankOutside(row(z, n), fenceOf(row(known(z), n), summaries[i]), outliers);
  const extreme = range(x.cols).filter(
    (t) => outliers[t] > Math.max(EXTREME_SERIES, EXTREME_SHARE * seen.length),
  );
  if (Math.min(seen.length, origin) < kmax) return { factors: null, extreme };
  for (const [n, { mean, sd, min, max }] of momentsOfRows(known(z)).entries())
    standardise(row(z, n), mean, max > min ? 1 / sd : 0);
  const { values, loadings } = leadingFit(known(z), kmax);
  // The factors' own scales change no forecast.
  return { factors: values.includes(0) ? null : multiply(loadings, z), extreme };
}

/** A missing cell becomes 0. */
function standardise(series: Float64Array, centre: number, factor: number): void {
  for (let t = 0; t < series.length; t++) series[t] = (series[t] - centre) * factor || 0;
}

/** Whether each period has an extreme one among its lags, or on its way to the horizon. */
export function nearExtreme(
  extreme: readonly number[],
  T: number,
  mostLags: number,
  horizon: number,
): Uint8Array {
  const marks = new Uint8Array(T);
  for (const t of extreme) marks.fill(1, Math.max(0, t - horizon), t + mostLags);
  return marks;
}

/** At each origin from `origin` to the factors' last period. The sums of products grow by a row with each. */
function madeFrom(
  origin: number,
  { y, ahead, horizon }: Target,
  factors: Matrix,
  extreme: readonly number[],
  { kmax, mostLags }: Replay,
): (Made | null)[] {
  const [past, width] = [factors.cols, mostLags + kmax + 2];
  // A row has the constant, the lags, the factors and the outcome. The constant takes up these shifts, which save digits.
  const [lagShift, outcomeShift] = [y, ahead].map((all) => all.find(Number.isFinite) ?? 0);
  const design = zeros(past, width);
  const hasLags = new Uint8Array(past);
  const { data } = design;
  for (let t = 0, run = 0; t < past; t++) {
    run = Number.isNaN(y[t]) ? 0 : run + 1;
    if (run < mostLags) continue;
    hasLags[t] = 1;
    data[t * width] = 1;
    for (let lag = 0; lag < mostLags; lag++) data[t * width + 1 + lag] = y[t - lag] - lagShift;
    for (let j = 0; j < kmax; j++) data[t * width + 1 + mostLags + j] = factors.data[j * past + t];
    data[(t + 1) * width - 1] = ahead[t] - outcomeShift;
  }
  const isNear = nearExtreme(extreme, past, mostLags, horizon);
  const isUsable = (t: number): boolean =>
    hasLags[t] === 1 && !isNear[t] && !Number.isNaN(ahead[t]);
  const earlier = range(origin - horizon).filter(isUsable);
  const sums = earlier.length ? gram(selectRows(design, earlier), "columns") : zeros(width, width);
  let rows = earlier.length;
  return range(past - origin, origin).map((now) => {
    if (isUsable(now - horizon)) {
      const latest = row(design, now - horizon);
      for (let a = 0; a < width; a++) addScaled(row(sums, a), latest, latest[a]);
      rows++;
    }
    if (!hasLags[now] || rows < 2 * (width - 1)) return null;
    const own = nested(sums, range(mostLags + 1), row(design, now));
    if (!own) return null;
    const lags = argmin(own.squares.map((left, p) => rows * Math.log(left) + p * Math.log(rows)));
    const all = nested(sums, [...range(lags + 1), ...range(kmax, mostLags + 1)], row(design, now));
    const byK = all?.forecasts.slice(lags).map((value) => value + outcomeShift);
    return byK ? { byK: [...byK, mean(byK.slice(1))], lags } : null;
  });
}

/** The forecasts and the sums of squared residuals from the first 1, 2, ... of these columns. One Cholesky factor serves them all. */
function nested(
  sums: Matrix,
  columns: number[],
  now: Float64Array,
): { forecasts: number[]; squares: number[] } | null {
  const root = selectSquare(sums, columns, zeros(columns.length, columns.length));
  if (!cholesky(root)) return null;
  const outcome = row(sums, sums.rows - 1);
  const [fit, position] = [outcome, now].map((all) =>
    whiten(root, new Float64Array(columns.map((column) => all[column]))),
  );
  const [forecasts, squares]: number[][] = [[], []];
  for (let j = 0, forecast = 0, left = outcome[sums.rows - 1]; j < columns.length; j++) {
    forecast += fit[j] * position[j];
    left -= fit[j] * fit[j];
    forecasts.push(forecast);
    squares.push(Math.max(0, left));
  }
  return { forecasts, squares };
}
