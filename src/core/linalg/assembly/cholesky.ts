import { at, get, madd, put, total } from "./lanes";
import { dot } from "./vector";

/**
 * Overwrites the first n rows' lower triangle with their Cholesky factor L, and each later row x with L^-1 x.
 * False if a pivot is under `least` of its own size.
 */
export function factorRows(a: usize, n: i32, rows: i32, least: f64): bool {
  for (let j = 0; j < n; j++) {
    const own = at(a, j * n);
    const pivot = get(own, j) - dot(own, own, j);
    if (!(pivot > least * get(own, j))) return false;
    const root = Math.sqrt(pivot);
    put(own, j, root);
    let i = j + 1;
    for (; i + 4 <= rows; i += 4) eliminateFour(at(a, i * n), n, own, j, 1 / root);
    for (; i < rows; i++) {
      const other = at(a, i * n);
      put(other, j, (get(other, j) - dot(other, own, j)) / root);
    }
  }
  return true;
}

/** Column j of four rows, which share their loads of row j. */
export function eliminateFour(a0: usize, n: i32, own: usize, j: i32, inverse: f64): void {
  const a1 = at(a0, n);
  const a2 = at(a1, n);
  const a3 = at(a2, n);
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const end = ((j & ~1) as usize) << 3;
  for (let o: usize = 0; o < end; o += 16) {
    const pair = v128.load(own + o);
    s0 = madd(s0, pair, v128.load(a0 + o));
    s1 = madd(s1, pair, v128.load(a1 + o));
    s2 = madd(s2, pair, v128.load(a2 + o));
    s3 = madd(s3, pair, v128.load(a3 + o));
  }
  // With j even, no term is left over.
  const last = j & ~1;
  const odd = j & 1 ? get(own, last) : 0;
  put(a0, j, (get(a0, j) - total(s0) - odd * get(a0, last)) * inverse);
  put(a1, j, (get(a1, j) - total(s1) - odd * get(a1, last)) * inverse);
  put(a2, j, (get(a2, j) - total(s2) - odd * get(a2, last)) * inverse);
  put(a3, j, (get(a3, j) - total(s3) - odd * get(a3, last)) * inverse);
}
