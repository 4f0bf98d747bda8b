// The Kendall matrix's sum over pairs of periods, in single precision: four numbers a lane where the
// other kernels take two. A right operand is packed as panels of eight columns, row by row.
import { at, total } from "./lanes";

function single(base: usize, i: i32): usize {
  return base + ((i as usize) << 2);
}

function plus(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

function storeEight(c: usize, low: v128, high: v128): void {
  v128.store(c, low);
  v128.store(c, high, 16);
}

/** A 4 x 8 tile of C = A B, held in registers. */
export function singleTile(
  c: usize,
  cStride: i32,
  a: usize,
  aStride: i32,
  b: usize,
  depth: i32,
): void {
  let low0 = f32x4.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const down = (aStride as usize) << 2;
  const end = single(a, depth);
  let right = b;
  let left = a;
  do {
    const low = v128.load(right);
    const high = v128.load(right, 16);
    let x = v128.load32_splat(left);
    low0 = plus(low0, x, low);
    high0 = plus(high0, x, high);
    x = v128.load32_splat(left + down);
    low1 = plus(low1, x, low);
    high1 = plus(high1, x, high);
    x = v128.load32_splat(left + 2 * down);
    low2 = plus(low2, x, low);
    high2 = plus(high2, x, high);
    x = v128.load32_splat(left + 3 * down);
    low3 = plus(low3, x, low);
    high3 = plus(high3, x, high);
    left += 4;
    right += 32;
  } while (left < end);
  storeEight(c, low0, high0);
  storeEight(single(c, cStride), low1, high1);
  storeEight(single(c, 2 * cStride), low2, high2);
  storeEight(single(c, 3 * cStride), low3, high3);
}

/** C = A B, for rows in fours and columns in eights. B's panels start `panelStep` numbers apart. */
export function singleProduct(
  c: usize,
  rows: i32,
  cols: i32,
  a: usize,
  b: usize,
  panelStep: i32,
  depth: i32,
): void {
  for (let j = 0; j < cols; j += 8) {
    const panel = single(b, (j >> 3) * panelStep);
    for (let i = 0; i < rows; i += 4)
      singleTile(single(c, i * cols + j), cols, single(a, i * depth), depth, panel, depth);
  }
}

/** sums += x, from single precision to double; n is even. */
export function addSingles(sums: usize, x: usize, n: i32): void {
  for (let i = 0; i < n; i += 2) {
    const two = f64x2.promote_low_f32x4(v128.load64_zero(single(x, i)));
    v128.store(at(sums, i), f64x2.add(v128.load(at(sums, i)), two));
  }
}

/**
 * Turns one period's inner products with n others into inverse squared distances, in place. Those from
 * `earlier` on become 0. So do those under `near` times the two squared lengths, whose indices go
 * to `close`; it returns their number. Each weight is added to `degrees`, and their sum to `degree`.
 */
export function toWeights(
  products: usize,
  n: i32,
  earlier: i32,
  square: f32,
  squares: usize,
  near: f32,
  degrees: usize,
  degree: usize,
  close: usize,
): i32 {
  let count = 0;
  let sums = f32x4.splat(0);
  for (let i = 0; i < n; i += 4) {
    const size = f32x4.add(f32x4.splat(square), v128.load(single(squares, i)));
    const distance = plus(size, f32x4.splat(-2), v128.load(single(products, i)));
    const isPair = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(earlier - i));
    const isFar = f32x4.gt(distance, plus(f32x4.splat(1e-20), size, f32x4.splat(near)));
    const weights = v128.and(f32x4.div(f32x4.splat(1), distance), v128.and(isPair, isFar));
    v128.store(single(products, i), weights);
    v128.store(single(degrees, i), f32x4.add(v128.load(single(degrees, i)), weights));
    sums = f32x4.add(sums, weights);
    for (let lanes = i32x4.bitmask(v128.andnot(isPair, isFar)); lanes; lanes &= lanes - 1)
      store<i32>(single(close, count++), i + ctz(lanes));
  }
  const halves = f64x2.add(
    f64x2.promote_low_f32x4(sums),
    f64x2.promote_low_f32x4(f32x4.shuffle(sums, sums, 2, 3, 0, 1)),
  );
  store<f64>(degree, load<f64>(degree) + total(halves));
  return count;
}
