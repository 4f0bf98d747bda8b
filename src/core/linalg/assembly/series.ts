// Passes over series of n cells, where NaN is missing. Each is followed by two spare cells, and the
// first has one before it too. Each has its results in `out`.
import { at, get, madd, put, total } from "./lanes";
import { dot } from "./vector";

const RESULTS = 11;

/** Lanes that are NaN become 0. */
function seen(lanes: v128): v128 {
  return v128.and(lanes, f64x2.eq(lanes, lanes));
}

/** 1 in each lane where the comparison holds. */
function ones(mask: v128): v128 {
  return v128.and(mask, f64x2.splat(1));
}

/** out = count, min, max, mean, deviation with count - 1. Its units keep squares from overflowing. */
function moments(out: usize, x: usize, n: i32): void {
  const end = at(x, n);
  const share = f64x2.splat(1 / (n as f64));
  let counts = f64x2.splat(0);
  let sums = counts;
  let lows = f64x2.splat(Infinity);
  let highs = f64x2.splat(-Infinity);
  for (let p = x; p < end; p += 16) {
    const values = v128.load(p);
    counts = f64x2.add(counts, ones(f64x2.eq(values, values)));
    sums = madd(sums, seen(values), share);
    lows = f64x2.pmin(lows, values);
    highs = f64x2.pmax(highs, values);
  }
  const count = total(counts);
  const low = min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1));
  const high = max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1));
  const mean = high > low ? total(sums) * (n / count) : low;
  const unit = max(max(high - mean, mean - low), 1e-300);
  const centre = f64x2.splat(mean);
  const inverse = f64x2.splat(1 / unit);
  let squares = f64x2.splat(0);
  for (let p = x; p < end; p += 16) {
    const deviations = seen(f64x2.mul(f64x2.sub(v128.load(p), centre), inverse));
    squares = madd(squares, deviations, deviations);
  }
  put(out, 0, count);
  put(out, 1, low);
  put(out, 2, high);
  put(out, 3, mean);
  put(out, 4, high > low ? unit * sqrt(total(squares) / (count - 1)) : 0);
}

/**
 * After `moments`, adds to out: the cells in the thinner tail beyond `band` of the range from the
 * mean; the count and the sum of squares of the standardised changes; a fixed weighted sum of
 * the standardised cells; the changes that are 0; and the cells at the least or the greatest value.
 */
function screen(out: usize, x: usize, n: i32, band: f64): void {
  const end = at(x, n);
  const centre = f64x2.splat(get(out, 3));
  const inverse = f64x2.splat(1 / get(out, 4));
  const half = f64x2.splat(band * (get(out, 2) - get(out, 1)));
  let below = f64x2.splat(0);
  let above = below;
  let changes = below;
  let squares = below;
  let print = below;
  let repeats = below;
  let lowest = below;
  let highest = below;
  const low = f64x2.splat(get(out, 1));
  const high = f64x2.splat(get(out, 2));
  let state = i32x4(12345, 67891, 0, 0);
  for (let p = x; p < end; p += 16) {
    const values = v128.load(p);
    const deviations = f64x2.sub(values, centre);
    below = f64x2.add(below, ones(f64x2.le(deviations, f64x2.neg(half))));
    above = f64x2.add(above, ones(f64x2.ge(deviations, half)));
    const change = f64x2.mul(f64x2.sub(values, v128.load(p - 8)), inverse);
    changes = f64x2.add(changes, ones(f64x2.eq(change, change)));
    squares = madd(squares, seen(change), seen(change));
    repeats = f64x2.add(repeats, ones(f64x2.eq(values, v128.load(p - 8))));
    lowest = f64x2.add(lowest, ones(f64x2.eq(values, low)));
    highest = f64x2.add(highest, ones(f64x2.eq(values, high)));
    state = i32x4.mul(state, i32x4.splat(1664525));
    print = madd(print, seen(f64x2.mul(deviations, inverse)), f64x2.convert_low_i32x4_s(state));
  }
  put(out, 5, min(total(below), total(above)));
  put(out, 6, total(changes));
  put(out, 7, total(squares));
  put(out, 8, total(print) / 4294967296.0);
  put(out, 9, total(repeats));
  put(out, 10, max(total(lowest), total(highest)));
}

/** Moves rows that follow one another apart, to make the two spare cells after each. */
export function openRows(x: usize, rows: i32, n: i32): void {
  for (let row = rows - 1; row > 0; row--) memory.copy(at(x, row * (n + 2)), at(x, row * n), 8 * n);
}

export function closeRows(x: usize, rows: i32, n: i32): void {
  for (let row = 1; row < rows; row++) memory.copy(at(x, row * n), at(x, row * (n + 2)), 8 * n);
}

/** Fences a series in with NaN, so that the passes can take two cells at a time. */
function fenced(x: usize, n: i32, row: i32): usize {
  const series = at(x, row * (n + 2));
  store<f64>(series - 8, NaN);
  put(series, n, NaN);
  return series;
}

export function summariseRows(out: usize, x: usize, rows: i32, n: i32, band: f64): void {
  for (let row = 0; row < rows; row++) {
    const series = fenced(x, n, row);
    moments(at(out, RESULTS * row), series, n);
    screen(at(out, RESULTS * row), series, n, band);
  }
}

/** The first result of each series is its sum of squares. */
export function squareRows(out: usize, x: usize, rows: i32, n: i32): void {
  for (let row = 0; row < rows; row++) {
    const series = at(x, row * (n + 2));
    put(out, RESULTS * row, dot(series, series, n));
  }
}

/** Takes out each mean. To standardise, it divides by the deviation, or by Infinity up to `flat`. */
export function centreRows(
  out: usize,
  x: usize,
  rows: i32,
  n: i32,
  standardise: bool,
  flat: f64,
): void {
  for (let row = 0; row < rows; row++) {
    const series = fenced(x, n, row);
    const own = at(out, RESULTS * row);
    moments(own, series, n);
    shiftAndScale(
      series,
      n,
      -get(own, 3),
      !standardise ? 1 : get(own, 4) > flat ? 1 / get(own, 4) : 0,
    );
  }
}

/** x = (x + shift) factor. */
function shiftAndScale(x: usize, n: i32, shift: f64, factor: f64): void {
  const end = at(x, n);
  for (let p = x; p < end; p += 16) {
    v128.store(p, f64x2.mul(f64x2.add(v128.load(p), f64x2.splat(shift)), f64x2.splat(factor)));
  }
}
