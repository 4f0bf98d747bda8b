// Passes over a strip of series and their noise, which is each series less its weights times some
// factors. The noise is formed one series at a time, in `e`. Series are `stride` apart, which is
// even, and so are the factors; the cells from n to `stride` are 0.
import { at, get, madd, put, total } from "./lanes";
import { dot, subtractRows } from "./vector";

function formNoise(e: usize, x: usize, stride: i32, factors: usize, k: i32, weights: usize): void {
  memory.copy(e, x, 8 * stride);
  subtractRows(e, factors, k, stride, weights);
}

/** x[t] -= rho x[t - 1]; the first cell is shrunk to match. */
function quasiDifference(x: usize, n: i32, rho: f64): void {
  if (rho === 0) return;
  const less = f64x2.splat(-rho);
  let p = at(x, n - 2);
  for (; p > x; p -= 16) v128.store(p, madd(v128.load(p), less, v128.load(p - 8)));
  if (p === x) put(x, 1, get(x, 1) - rho * get(x, 0));
  put(x, 0, get(x, 0) * sqrt(max(1 - rho * rho, 0.01)));
}

function demean(x: usize, n: i32): void {
  const end = at(x, n & ~1);
  let sums = f64x2.splat(0);
  for (let p = x; p < end; p += 16) sums = f64x2.add(sums, v128.load(p));
  const mean = (total(sums) + (n & 1 ? load<f64>(end) : 0)) / n;
  for (let p = x; p < end; p += 16) v128.store(p, f64x2.sub(v128.load(p), f64x2.splat(mean)));
  if (n & 1) store<f64>(end, load<f64>(end) - mean);
}

/** x[t] *= factor by[t]. */
function weigh(x: usize, stride: i32, factor: f64, by: usize): void {
  const f = f64x2.splat(factor);
  for (let o: usize = 0; o < (stride as usize) << 3; o += 16) {
    v128.store(x + o, f64x2.mul(v128.load(x + o), f64x2.mul(f, v128.load(by + o))));
  }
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
  sums: usize,
): void {
  for (let i = 0; i < rows; i++) {
    formNoise(e, at(x, i * stride), stride, factors, k, at(weights, i * k));
    quasiDifference(e, n, rho);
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
    weigh(e, stride, 1, byPeriod);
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

/** Filters each series in place. It is centred after quasi-differencing, or else at the end. */
export function reweighRows(
  x: usize,
  rows: i32,
  n: i32,
  stride: i32,
  gains: usize,
  rho: f64,
  byPeriod: usize,
  centreLast: bool,
): void {
  for (let i = 0; i < rows; i++) {
    const series = at(x, i * stride);
    quasiDifference(series, n, rho);
    if (rho !== 0) demean(series, n);
    weigh(series, stride, get(gains, i), byPeriod);
    if (centreLast) demean(series, n);
  }
}
