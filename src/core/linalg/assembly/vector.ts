import { at, get, madd, put, total } from "./lanes";

export function dot(x: usize, y: usize, n: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  const end = ((n & ~3) as usize) << 3;
  for (let o: usize = 0; o < end; o += 32) {
    low = madd(low, v128.load(x + o), v128.load(y + o));
    high = madd(high, v128.load(x + o, 16), v128.load(y + o, 16));
  }
  let sum = total(f64x2.add(low, high));
  for (let i = n & ~3; i < n; i++) sum += get(x, i) * get(y, i);
  return sum;
}

/** out = y + factor x. */
export function combine(out: usize, y: usize, x: usize, factor: f64, n: i32): void {
  const f = f64x2.splat(factor);
  const end = ((n & ~1) as usize) << 3;
  for (let o: usize = 0; o < end; o += 16) {
    v128.store(out + o, madd(v128.load(y + o), f, v128.load(x + o)));
  }
  if (n & 1) put(out, n - 1, get(y, n - 1) + factor * get(x, n - 1));
}

/** y += factor x. */
export function addScaled(y: usize, x: usize, factor: f64, n: i32): void {
  combine(y, y, x, factor, n);
}

/** y = factor x. */
export function scale(y: usize, x: usize, factor: f64, n: i32): void {
  const f = f64x2.splat(factor);
  const end = ((n & ~1) as usize) << 3;
  for (let o: usize = 0; o < end; o += 16) v128.store(y + o, f64x2.mul(f, v128.load(x + o)));
  if (n & 1) put(y, n - 1, factor * get(x, n - 1));
}

/** out[r] = (row r of a) . x; n is even. */
export function dotRows(out: usize, a: usize, rows: i32, n: i32, x: usize): void {
  const end = (n as usize) << 3;
  let r = 0;
  for (; r + 4 <= rows; r += 4) {
    const row = at(a, r * n);
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let o: usize = 0; o < end; o += 16) {
      const xs = v128.load(x + o);
      const p = row + o;
      s0 = madd(s0, xs, v128.load(p));
      s1 = madd(s1, xs, v128.load(p + end));
      s2 = madd(s2, xs, v128.load(p + 2 * end));
      s3 = madd(s3, xs, v128.load(p + 3 * end));
    }
    put(out, r, total(s0));
    put(out, r + 1, total(s1));
    put(out, r + 2, total(s2));
    put(out, r + 3, total(s3));
  }
  for (; r < rows; r++) put(out, r, dot(at(a, r * n), x, n));
}

/** y -= the sum of weights[r] times row r of a; n is even. */
export function subtractRows(y: usize, a: usize, rows: i32, n: i32, weights: usize): void {
  const end = (n as usize) << 3;
  let r = 0;
  for (; r + 4 <= rows; r += 4) {
    const row = at(a, r * n);
    const w0 = f64x2.splat(get(weights, r));
    const w1 = f64x2.splat(get(weights, r + 1));
    const w2 = f64x2.splat(get(weights, r + 2));
    const w3 = f64x2.splat(get(weights, r + 3));
    for (let o: usize = 0; o < end; o += 16) {
      const p = row + o;
      const first = madd(f64x2.mul(w0, v128.load(p)), w1, v128.load(p + end));
      const second = madd(f64x2.mul(w2, v128.load(p + 2 * end)), w3, v128.load(p + 3 * end));
      v128.store(y + o, f64x2.sub(v128.load(y + o), f64x2.add(first, second)));
    }
  }
  for (; r < rows; r++) addScaled(y, at(a, r * n), -get(weights, r), n);
}
