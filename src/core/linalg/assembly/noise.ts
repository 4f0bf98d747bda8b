// Passes over a strip of series and their noise, which is each series less its weights times some
// factors. The noise is formed one series at a time, in `e`. Series are `stride` apart, which is
// even, and so are the factors; the cells from n to `stride` are 0.
import { at, get, madd, put, total } from "./lanes";
import { dot, subtractRows } from "./vector";

function formNoise(e: usize, x: usize, stride: i32, factors: usize, k: i32, weights: usize): void {
  memory.copy(e, x, 8 * stride);
  subtractRows(e, factors, k, stride, weights);
}

/** y[t] = gain by[t] (x[t] - rho x[t - 1] - mean), in place; `before` stands for x[-1]. Returns their sum. */
export function filterRow(
  x: usize,
  n: i32,
  before: f64,
  rho: f64,
  mean: f64,
  gain: f64,
  by: usize,
): f64 {
  const less = f64x2.splat(-rho);
  const means = f64x2.splat(mean);
  const gains = f64x2.splat(gain);
  let earlier = f64x2.splat(before);
  let sums = f64x2.splat(0);
  for (let o: usize = 0; o < ((n & ~1) as usize) << 3; o += 16) {
    const cells = v128.load(x + o);
    const changes = madd(cells, less, v128.shuffle<f64>(earlier, cells, 1, 2));
    const result = f64x2.mul(f64x2.sub(changes, means), f64x2.mul(gains, v128.load(by + o)));
    v128.store(x + o, result);
    sums = f64x2.add(sums, result);
    earlier = cells;
  }
  if (!(n & 1)) return total(sums);
  const last =
    (get(x, n - 1) - rho * f64x2.extract_lane(earlier, 1) - mean) * gain * get(by, n - 1);
  put(x, n - 1, last);
  return total(sums) + last;
}

/** Filters a block of series. Each has four numbers in `own`: x[-1], its mean, its gain, and a sum to add to. */
export function filterRows(
  x: usize,
  rows: i32,
  n: i32,
  stride: i32,
  rho: f64,
  own: usize,
  by: usize,
): void {
  for (let i = 0; i < rows; i++) {
    const series = at(x, i * stride);
    const p = at(own, 4 * i);
    const last = get(series, n - 1);
    put(p, 3, get(p, 3) + filterRow(series, n, get(p, 0), rho, get(p, 1), get(p, 2), by));
    put(p, 0, last);
  }
}

function demean(x: usize, n: i32): void {
  const end = at(x, n & ~1);
  let sums = f64x2.splat(0);
  for (let p = x; p < end; p += 16) sums = f64x2.add(sums, v128.load(p));
  const mean = (total(sums) + (n & 1 ? load<f64>(end) : 0)) / n;
  for (let p = x; p < end; p += 16) v128.store(p, f64x2.sub(v128.load(p), f64x2.splat(mean)));
  if (n & 1) store<f64>(end, load<f64>(end) - mean);
}

/** For each series: its noise's sum of squares, that without the last cell, and the products at lag 1. */
export function measureNoise(
  x: usize,
  rows: i32,
  n: i32,
  stride: i32,
  factors: usize,
  k: i32,
  weights: usize,
  e: usize,
  out: usize,
): void {
  for (let i = 0; i < rows; i++) {
    formNoise(e, at(x, i * stride), stride, factors, k, at(weights, i * k));
    const squares = dot(e, e, n - 1);
    put(out, 3 * i, squares + get(e, n - 1) * get(e, n - 1));
    put(out, 3 * i + 1, squares);
    put(out, 3 * i + 2, dot(e, e + 8, n - 1));
  }
}

/** Adds to each period the squares of the quasi-differenced noise, each series' times its gain. */
export function sumNoiseByPeriod(
  x: usize,
  rows: i32,
  n: i32,
  stride: i32,
  factors: usize,
  k: i32,
  weights: usize,
  e: usize,
  gains: usize,
  rho: f64,
  shrink: f64,
  sums: usize,
): void {
  for (let i = 0; i < rows; i++) {
    formNoise(e, at(x, i * stride), stride, factors, k, at(weights, i * k));
    // The first cell has none before it, and is shrunk to match.
    let before = get(e, 0);
    put(e, 0, before * shrink);
    for (let t = 1; t < n && rho !== 0; t++) {
      const cell = get(e, t);
      put(e, t, cell - rho * before);
      before = cell;
    }
    const gain = f64x2.splat(get(gains, i));
    for (let o: usize = 0; o < (stride as usize) << 3; o += 16) {
      const cells = f64x2.mul(gain, v128.load(e + o));
      v128.store(sums + o, madd(v128.load(sums + o), cells, cells));
    }
  }
}

/** For each series: the squared autocorrelations of its noise times `byPeriod`, summed over the lags. */
export function sumNoiseMemory(
  x: usize,
  rows: i32,
  n: i32,
  stride: i32,
  factors: usize,
  k: i32,
  weights: usize,
  e: usize,
  byPeriod: usize,
  lags: i32,
  out: usize,
): void {
  for (let i = 0; i < rows; i++) {
    formNoise(e, at(x, i * stride), stride, factors, k, at(weights, i * k));
    filterRow(e, n, 0, 0, 0, 1, byPeriod);
    demean(e, n);
    const squares = dot(e, e, n);
    let sum: f64 = 0;
    for (let lag = 1; lag <= lags && squares > 0; lag++) {
      const correlation = dot(e, at(e, lag), n - lag) / squares;
      sum += correlation * correlation;
    }
    put(out, i, sum);
  }
}
