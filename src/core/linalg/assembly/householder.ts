import { at, get, madd, put, total } from "./lanes";
import { addScaled, dot, scale } from "./vector";

/** The lower triangle lies row after row, and each pair of rows is as long as its second. */
export function rowOf(a: usize, i: i32): usize {
  const width = ((i | 1) + 1) as usize;
  return a + ((((width * (width - 2)) >> 1) + ((i & 1) as usize) * width) << 3);
}

/** Rows j and j + 1 of the lower triangle: A -= u w' + w u', then their part of p = A v. */
export function sweepRowPair(
  a0: usize,
  a1: usize,
  j: i32,
  u: usize,
  w: usize,
  v: usize,
  p: usize,
): void {
  const u0 = f64x2.splat(get(u, j));
  const u1 = f64x2.splat(get(u, j + 1));
  const w0 = f64x2.splat(get(w, j));
  const w1 = f64x2.splat(get(w, j + 1));
  const v0 = f64x2.splat(get(v, j));
  const v1 = f64x2.splat(get(v, j + 1));
  let s0 = f64x2.splat(0);
  let s1 = s0;
  const end = (j as usize) << 3;
  for (let o: usize = 0; o < end; o += 16) {
    const us = v128.load(u + o);
    const ws = v128.load(w + o);
    const upper = f64x2.sub(v128.load(a0 + o), madd(f64x2.mul(u0, ws), w0, us));
    v128.store(a0 + o, upper);
    const lower = f64x2.sub(v128.load(a1 + o), madd(f64x2.mul(u1, ws), w1, us));
    v128.store(a1 + o, lower);
    v128.store(p + o, madd(madd(v128.load(p + o), upper, v0), lower, v1));
    const vs = v128.load(v + o);
    s0 = madd(s0, upper, vs);
    s1 = madd(s1, lower, vs);
  }
  const first = get(a0, j) - 2 * get(u, j) * get(w, j);
  const cross = get(a1, j) - get(u, j + 1) * get(w, j) - get(w, j + 1) * get(u, j);
  const second = get(a1, j + 1) - 2 * get(u, j + 1) * get(w, j + 1);
  put(a0, j, first);
  put(a1, j, cross);
  put(a1, j + 1, second);
  put(p, j, total(s0) + first * get(v, j) + cross * get(v, j + 1));
  put(p, j + 1, total(s1) + cross * get(v, j) + second * get(v, j + 1));
}

/**
 * Householder reduction of a symmetric matrix (lower triangle, entries near 1 at most) to a
 * diagonal d and a subdiagonal e, where e[i] joins i and i + 1. Row i is left holding v of the
 * reflector I - v v'. Each step's update is delayed and merged into the next step's product, so
 * the matrix is read once a step. `work` holds 4 rows of zeros at first. One call takes `steps` rows
 * from `top` down; an even number leaves `work` ready for the next.
 */
export function tridiagonalise(
  a: usize,
  top: i32,
  steps: i32,
  stride: i32,
  d: usize,
  e: usize,
  work: usize,
): void {
  let u = work;
  let w = at(work, stride);
  let v = at(work, 2 * stride);
  let p = at(work, 3 * stride);
  for (let i = top; i > top - steps; i--) {
    const row = rowOf(a, i);
    addScaled(row, w, -get(u, i), i + 1);
    addScaled(row, u, -get(w, i), i + 1);
    put(d, i, get(row, i));
    if (i === 0) break;

    const squares = dot(row, row, i);
    const last = get(row, i - 1);
    const norm = last > 0 ? -sqrt(squares) : sqrt(squares);
    put(e, i - 1, norm);
    put(row, i - 1, last - norm);
    scale(row, row, squares > 1e-200 ? 1 / sqrt(squares - last * norm) : 0, i);
    scale(v, row, 1, i);
    // With i odd the last pair includes row i, which these zeros leave as it is.
    put(u, i, 0);
    put(w, i, 0);
    put(v, i, 0);
    for (let j = 0; j < i; j += 2) {
      sweepRowPair(rowOf(a, j), rowOf(a, j + 1), j, u, w, v, p);
    }
    addScaled(p, v, -0.5 * dot(p, v, i), i);

    const freeU = u;
    const freeW = w;
    u = v;
    w = p;
    v = freeU;
    p = freeW;
  }
}

/** Turns eigenvectors of the tridiagonal matrix (the rows of x) into those of the original. */
export function applyReflectors(a: usize, n: i32, stride: i32, x: usize, count: i32): void {
  for (let i = 1; i < n; i++) {
    const v = rowOf(a, i);
    for (let r = 0; r < count; r++) {
      const row = at(x, r * stride);
      addScaled(row, v, -dot(row, v, i), i);
    }
  }
}
