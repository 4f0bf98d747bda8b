// A symmetric matrix as L + L', in double or single precision. L is packed in the order in which its
// product reads it: four rows at a time, and along them a lane of each.
import { at, get, put, total } from "./lanes";

function plus<T>(sum: v128, a: v128, b: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(a, b));
}

function laneAt<T>(from: usize, factor: v128): v128 {
  const low = f64x2.mul(factor, v128.load(from));
  if (sizeof<T>() === 8) return low;
  const high = f64x2.mul(factor, v128.load(from, 16));
  return i64x2.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

function sumOf<T>(lanes: v128): f64 {
  if (sizeof<T>() === 8) return total(lanes);
  const high = i64x2.shuffle(lanes, lanes, 1, 1);
  return total(f64x2.add(f64x2.promote_low_f32x4(lanes), f64x2.promote_low_f32x4(high)));
}

/** Packs rows r to r + 3, which stand `stride` apart at `rows`, times `factor`. Those from n on are 0. */
function pack<T>(triangle: usize, rows: usize, stride: i32, r: i32, n: i32, factor: f64): void {
  const f = f64x2.splat(factor);
  const lanes = (16 / sizeof<T>()) as i32;
  const strip = triangle + (((r as usize) * ((r + 4) as usize)) >> 1) * sizeof<T>();
  for (let k = 0; k < 4; k++) {
    const row = at(rows, k * stride);
    const isThere = r + k < n;
    let to = strip + 16 * k;
    for (let j = 0; j < r; j += lanes) {
      v128.store(to, isThere ? laneAt<T>(at(row, j), f) : f64x2.splat(0));
      to += 64;
    }
    for (let j = 0; j < 4; j++) {
      const entry = isThere && j <= k ? get(row, r + j) * (j < k ? factor : factor / 2) : 0;
      store<T>(to + 64 * (j / lanes) + (j % lanes) * (16 / lanes), entry as T);
    }
  }
}

/** y = A x, for n a multiple of 4. `work` has room for 2n numbers. */
function times<T>(y: usize, triangle: usize, n: i32, x: usize, work: usize): void {
  const size = sizeof<T>() as i32;
  const sums = at(work, n);
  for (let i = 0; i < n; i++) {
    store<T>(work + i * size, get(x, i) as T);
    store<T>(sums + i * size, 0 as T);
  }
  let a = triangle;
  for (let r = 0; r < n; r += 4) {
    const x0 = v128.load_splat<T>(work + r * size);
    const x1 = v128.load_splat<T>(work + (r + 1) * size);
    const x2 = v128.load_splat<T>(work + (r + 2) * size);
    const x3 = v128.load_splat<T>(work + (r + 3) * size);
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    const end = ((r + 4) * size) as usize;
    let o: usize = 0;
    do {
      const xs = v128.load(work + o);
      let entry = v128.load(a);
      s0 = plus<T>(s0, entry, xs);
      let ys = v128.mul<T>(entry, x0);
      entry = v128.load(a, 16);
      s1 = plus<T>(s1, entry, xs);
      ys = plus<T>(ys, entry, x1);
      entry = v128.load(a, 32);
      s2 = plus<T>(s2, entry, xs);
      ys = plus<T>(ys, entry, x2);
      entry = v128.load(a, 48);
      s3 = plus<T>(s3, entry, xs);
      v128.store(sums + o, v128.add<T>(v128.load(sums + o), plus<T>(ys, entry, x3)));
      a += 64;
      o += 16;
    } while (o < end);
    put(y, r, sumOf<T>(s0));
    put(y, r + 1, sumOf<T>(s1));
    put(y, r + 2, sumOf<T>(s2));
    put(y, r + 3, sumOf<T>(s3));
  }
  for (let i = 0; i < n; i++) put(y, i, get(y, i) + (load<T>(sums + i * size) as f64));
}

export function packTriangle(
  isRough: bool,
  triangle: usize,
  rows: usize,
  stride: i32,
  r: i32,
  n: i32,
  factor: f64,
): void {
  if (isRough) pack<f32>(triangle, rows, stride, r, n, factor);
  else pack<f64>(triangle, rows, stride, r, n, factor);
}

export function triangleTimes(
  isRough: bool,
  y: usize,
  triangle: usize,
  n: i32,
  x: usize,
  work: usize,
): void {
  if (isRough) times<f32>(y, triangle, n, x, work);
  else times<f64>(y, triangle, n, x, work);
}
