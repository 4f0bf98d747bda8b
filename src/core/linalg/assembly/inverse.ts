// Eigenvectors of a symmetric tridiagonal matrix, by inverse iteration. Its diagonal is d, and e[i] joins i and i + 1.
import { at, get, put } from "./lanes";
import { scale } from "./vector";

const ITERATIONS = 4;

/** The numbers that describe a row of the factors, and each one's offset in bytes. */
const FIELDS = 5;
const PIVOT = 0;
const FIRST = 8;
const SECOND = 16;
const MULTIPLIER = 24;
const SWAPPED = 32;

function nonZero(x: f64): f64 {
  return abs(x) < f64.EPSILON ? f64.EPSILON : x;
}

/** Factors T - shift I. The shift is near an eigenvalue, so rows are pivoted. */
function factorShifted(factors: usize, d: usize, e: usize, n: i32, shift: f64): void {
  let lead = get(d, 0) - shift;
  let next = n > 1 ? get(e, 0) : 0;
  for (let i = 0; i < n - 1; i++) {
    const link = get(e, i);
    const below = get(d, i + 1) - shift;
    const beyond = i + 2 < n ? get(e, i + 1) : 0;
    const swap = abs(link) > abs(lead);
    const pivot = nonZero(swap ? link : lead);
    const first = swap ? below : next;
    const multiplier = (swap ? lead : link) / pivot;
    const own = at(factors, FIELDS * i);
    store<f64>(own, pivot, PIVOT);
    store<f64>(own, first, FIRST);
    store<f64>(own, swap ? beyond : 0, SECOND);
    store<f64>(own, multiplier, MULTIPLIER);
    store<bool>(own, swap, SWAPPED);
    lead = (swap ? next : below) - multiplier * first;
    next = swap ? -multiplier * beyond : beyond;
  }
  const last = at(factors, FIELDS * (n - 1));
  store<f64>(last, nonZero(lead), PIVOT);
  store<f64>(last, 0, FIRST);
  store<f64>(last, 0, SECOND);
}

/** Overwrites x with (T - shift I)^-1 x. */
export function solveShifted(x: usize, factors: usize, n: i32): void {
  let carried = get(x, 0);
  for (let i = 0; i < n - 1; i++) {
    const own = at(factors, FIELDS * i);
    const swap = load<bool>(own, SWAPPED);
    const next = get(x, i + 1);
    const upper = swap ? next : carried;
    carried = (swap ? carried : next) - load<f64>(own, MULTIPLIER) * upper;
    put(x, i, upper);
  }
  put(x, n - 1, carried);
  let one: f64 = 0;
  let two: f64 = 0;
  for (let i = n - 1; i >= 0; i--) {
    const own = at(factors, FIELDS * i);
    const rest = get(x, i) - load<f64>(own, FIRST) * one - load<f64>(own, SECOND) * two;
    two = one;
    one = rest / load<f64>(own, PIVOT);
    put(x, i, one);
  }
}

/** Takes each earlier row out of row j, and gives it unit length. One pass subtracts a row and finds the product with the next. */
export function orthonormalise(rows: usize, j: i32, n: i32): void {
  const x = at(rows, j * n);
  let product: f64 = 0;
  for (let t = 0; t < n; t++) product += get(x, t) * get(rows, t);
  for (let earlier = rows; earlier < x; earlier = at(earlier, n)) {
    const along = product;
    const next = at(earlier, n);
    product = 0;
    for (let t = 0; t < n; t++) {
      const rest = get(x, t) - along * get(earlier, t);
      put(x, t, rest);
      product += rest * get(next, t);
    }
  }
  // The last product was that of row j with itself.
  scale(x, x, 1 / sqrt(product), n);
}

/** Turns `count` rows of random numbers into the unit eigenvectors for `values`. `work` has room for 5 n numbers. */
export function inverseIteration(
  rows: usize,
  values: usize,
  count: i32,
  d: usize,
  e: usize,
  n: i32,
  work: usize,
): void {
  for (let j = 0; j < count; j++) {
    // A shift just off the eigenvalue amplifies all the vectors of a tie alike.
    factorShifted(work, d, e, n, get(values, j) + 16 * f64.EPSILON * abs(get(values, 0)));
    for (let step = 0; step < ITERATIONS; step++) {
      solveShifted(at(rows, j * n), work, n);
      orthonormalise(rows, j, n);
    }
  }
}
