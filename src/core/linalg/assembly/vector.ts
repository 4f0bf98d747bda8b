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

/** out[r] = (row r of a) . x */
export function dotRows(out: usize, a: usize, rows: i32, n: i32, x: usize): void {
  for (let r = 0; r < rows; r++) put(out, r, dot(at(a, r * n), x, n));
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

/** y = A x for n a multiple of 4, reading only the 4 x 4 blocks on and below the diagonal. */
export function symmetricTimes(y: usize, a: usize, n: i32, x: usize): void {
  for (let r = 0; r < n; r += 4) {
    const a0 = at(a, r * n);
    const a1 = at(a0, n);
    const a2 = at(a1, n);
    const a3 = at(a2, n);
    const x0 = f64x2.splat(get(x, r));
    const x1 = f64x2.splat(get(x, r + 1));
    const x2 = f64x2.splat(get(x, r + 2));
    const x3 = f64x2.splat(get(x, r + 3));
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    const end = ((r + 4) as usize) << 3;
    for (let o: usize = 0; o < end; o += 16) {
      const xs = v128.load(x + o);
      let entry = v128.load(a0 + o);
      s0 = madd(s0, entry, xs);
      let ys = madd(v128.load(y + o), entry, x0);
      entry = v128.load(a1 + o);
      s1 = madd(s1, entry, xs);
      ys = madd(ys, entry, x1);
      entry = v128.load(a2 + o);
      s2 = madd(s2, entry, xs);
      ys = madd(ys, entry, x2);
      entry = v128.load(a3 + o);
      s3 = madd(s3, entry, xs);
      v128.store(y + o, madd(ys, entry, x3));
    }
    // Overwrites what the loop added from the diagonal block, which the sums already hold.
    put(y, r, total(s0));
    put(y, r + 1, total(s1));
    put(y, r + 2, total(s2));
    put(y, r + 3, total(s3));
  }
}
