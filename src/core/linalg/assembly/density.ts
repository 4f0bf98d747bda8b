// The three parts of a product with the lag-window spectral density Z W Z', which is never formed.
// A complex vector is its real parts, then its imaginary parts. Z is rows x n, both multiples of 4.
import { at, get, madd, put, total } from "./lanes";

/** y = Z' v. */
export function combineRowsTwice(y: usize, z: usize, rows: i32, n: i32, v: usize): void {
  const end = (n as usize) << 3;
  const imaginary = y + end;
  memory.fill(y, 0, 2 * end);
  for (let r = 0; r < rows; r += 4) {
    const z0 = at(z, r * n);
    const z1 = z0 + end;
    const z2 = z1 + end;
    const z3 = z2 + end;
    const re0 = f64x2.splat(get(v, r));
    const re1 = f64x2.splat(get(v, r + 1));
    const re2 = f64x2.splat(get(v, r + 2));
    const re3 = f64x2.splat(get(v, r + 3));
    const im0 = f64x2.splat(get(v, rows + r));
    const im1 = f64x2.splat(get(v, rows + r + 1));
    const im2 = f64x2.splat(get(v, rows + r + 2));
    const im3 = f64x2.splat(get(v, rows + r + 3));
    for (let o: usize = 0; o < end; o += 16) {
      const a = v128.load(z0 + o);
      const b = v128.load(z1 + o);
      const c = v128.load(z2 + o);
      const d = v128.load(z3 + o);
      v128.store(y + o, madd(madd(madd(madd(v128.load(y + o), a, re0), b, re1), c, re2), d, re3));
      const sum = madd(madd(v128.load(imaginary + o), a, im0), b, im1);
      v128.store(imaginary + o, madd(madd(sum, c, im2), d, im3));
    }
  }
}

/** out = Z y. */
export function dotRowsTwice(out: usize, z: usize, rows: i32, n: i32, y: usize): void {
  const end = (n as usize) << 3;
  const imaginary = y + end;
  for (let r = 0; r < rows; r += 4) {
    const z0 = at(z, r * n);
    const z1 = z0 + end;
    const z2 = z1 + end;
    const z3 = z2 + end;
    let re0 = f64x2.splat(0);
    let re1 = re0;
    let re2 = re0;
    let re3 = re0;
    let im0 = re0;
    let im1 = re0;
    let im2 = re0;
    let im3 = re0;
    for (let o: usize = 0; o < end; o += 16) {
      const re = v128.load(y + o);
      const im = v128.load(imaginary + o);
      let entry = v128.load(z0 + o);
      re0 = madd(re0, entry, re);
      im0 = madd(im0, entry, im);
      entry = v128.load(z1 + o);
      re1 = madd(re1, entry, re);
      im1 = madd(im1, entry, im);
      entry = v128.load(z2 + o);
      re2 = madd(re2, entry, re);
      im2 = madd(im2, entry, im);
      entry = v128.load(z3 + o);
      re3 = madd(re3, entry, re);
      im3 = madd(im3, entry, im);
    }
    putPair(at(out, r), re0, re1);
    putPair(at(out, r + 2), re2, re3);
    putPair(at(out, rows + r), im0, im1);
    putPair(at(out, rows + r + 2), im2, im3);
  }
}

function putPair(out: usize, first: v128, second: v128): void {
  put(out, 0, total(first));
  put(out, 1, total(second));
}

/**
 * y = W y with W[s, t] = max(0, m - |s - t|) exp(-i w (s - t)). Turned by the phase, the triangular
 * window is two moving sums of m terms. `phase` holds cos(w t), sin(w t) in pairs; `work` holds
 * 2 (n + m) pairs.
 */
export function bartlettFilter(y: usize, n: i32, m: i32, phase: usize, work: usize): void {
  const sums = at(work, 2 * (n + m));
  let sum = f64x2.splat(0);
  for (let t = 0; t < n + m; t++) {
    let turned = f64x2.splat(0);
    if (t < n) {
      const cos = get(phase, 2 * t);
      const sin = get(phase, 2 * t + 1);
      const re = get(y, t);
      const im = get(y, n + t);
      turned = f64x2(re * cos - im * sin, re * sin + im * cos);
    }
    v128.store(at(work, 2 * t), turned);
    sum = f64x2.add(sum, t < m ? turned : f64x2.sub(turned, v128.load(at(work, 2 * (t - m)))));
    v128.store(at(sums, 2 * t), sum);
  }
  sum = f64x2.splat(0);
  for (let t = 0; t < m; t++) sum = f64x2.add(sum, v128.load(at(sums, 2 * t)));
  for (let t = 0; t < n; t++) {
    const cos = get(phase, 2 * t);
    const sin = get(phase, 2 * t + 1);
    const re = f64x2.extract_lane(sum, 0);
    const im = f64x2.extract_lane(sum, 1);
    put(y, t, re * cos + im * sin);
    put(y, n + t, im * cos - re * sin);
    sum = f64x2.add(sum, f64x2.sub(v128.load(at(sums, 2 * (t + m))), v128.load(at(sums, 2 * t))));
  }
}
