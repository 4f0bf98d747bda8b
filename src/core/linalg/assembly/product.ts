import { at, get, madd, put } from "./lanes";

/** Vectors of the right operand that stay in the second-level cache together. */
const BLOCK_COLUMNS = 128;
const STRIP_COLUMNS = 16;

function pairAt(first: usize, apart: usize): v128 {
  return v128.load64_lane(first + apart, v128.load64_zero(first), 1);
}

/** Lays a matrix out as panels of four rows, column by column; the last panel is padded with 0. */
export function packPanels(
  out: usize,
  a: usize,
  rows: i32,
  depth: i32,
  rowStep: i32,
  depthStep: i32,
): void {
  const step = (depthStep as usize) << 3;
  const down = (rowStep as usize) << 3;
  const whole = rows & ~3;
  // Where the columns are what lies together in memory, a few at a time are read from end to end.
  const strip = rowStep === 1 ? STRIP_COLUMNS : depth;
  for (let first = 0; first < depth; first += strip) {
    const taken = min(strip, depth - first);
    for (let r = 0; r < whole; r += 4) {
      let from = at(a, r * rowStep + first * depthStep);
      let to = at(out, r * depth + 4 * first);
      for (const end = at(to, 4 * taken); to < end; to += 32) {
        v128.store(to, pairAt(from, down));
        v128.store(to, pairAt(from + 2 * down, down), 16);
        from += step;
      }
    }
  }
  if (whole === rows) return;
  for (let k = 0; k < depth; k++) {
    for (let r = whole; r < whole + 4; r++)
      put(
        out,
        whole * depth + 4 * k + r - whole,
        r < rows ? get(a, r * rowStep + k * depthStep) : 0,
      );
  }
}

/** Multiplies column k of packed panels by weights[k]. `rows` is a multiple of 4. */
export function weighPanels(
  out: usize,
  panels: usize,
  rows: i32,
  depth: i32,
  weights: usize,
): void {
  let o: usize = 0;
  for (let r = 0; r < rows; r += 4) {
    for (let k = 0; k < depth; k++) {
      const weight = v128.load64_splat(at(weights, k));
      v128.store(out + o, f64x2.mul(weight, v128.load(panels + o)));
      v128.store(out + o, f64x2.mul(weight, v128.load(panels + o, 16)), 16);
      o += 32;
    }
  }
}

function addToRow(c: usize, weight: v128, low: v128, high: v128): void {
  v128.store(c, madd(v128.load(c), weight, low));
  v128.store(c, madd(v128.load(c, 16), weight, high), 16);
}

/** A 4 x 4 tile of C += weight A B', held in registers. */
export function multiplyTile(
  c: usize,
  stride: i32,
  a: usize,
  b: usize,
  depth: i32,
  weight: f64,
): void {
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  let left = a;
  let right = b;
  const end = at(a, depth * 4);
  do {
    const low = v128.load(right);
    const high = v128.load(right, 16);
    let x = v128.load64_splat(left);
    low0 = madd(low0, x, low);
    high0 = madd(high0, x, high);
    x = v128.load64_splat(left, 8);
    low1 = madd(low1, x, low);
    high1 = madd(high1, x, high);
    x = v128.load64_splat(left, 16);
    low2 = madd(low2, x, low);
    high2 = madd(high2, x, high);
    x = v128.load64_splat(left, 24);
    low3 = madd(low3, x, low);
    high3 = madd(high3, x, high);
    left += 32;
    right += 32;
  } while (left < end);
  const w = f64x2.splat(weight);
  addToRow(c, w, low0, high0);
  addToRow(at(c, stride), w, low1, high1);
  addToRow(at(c, 2 * stride), w, low2, high2);
  addToRow(at(c, 3 * stride), w, low3, high3);
}

/** C += weight A B' on packed operands. With a = b, only the tiles on and below the diagonal. */
export function multiplyTiles(
  c: usize,
  rows: i32,
  cols: i32,
  a: usize,
  b: usize,
  depth: i32,
  weight: f64,
): void {
  for (let block = 0; block < cols; block += BLOCK_COLUMNS) {
    for (let i = 0; i < rows; i += 4) {
      const end = min(block + BLOCK_COLUMNS, a === b ? i + 4 : cols);
      for (let j = block; j < end; j += 4) {
        multiplyTile(at(c, i * cols + j), cols, at(a, i * depth), at(b, j * depth), depth, weight);
      }
    }
  }
}

/**
 * out[t] = the sum over l = 0..lags of x[t + l] y[t + l], written to every fourth element:
 * one row of a packed panel.
 */
export function laggedProducts(out: usize, x: usize, y: usize, depth: i32, lags: i32): void {
  for (let t = 0; t < depth; t++) put(out, 4 * t, get(x, t) * get(y, t));
  for (let l = 1; l <= lags; l++) {
    for (let t = 0; t < depth; t++) {
      put(out, 4 * t, get(out, 4 * t) + get(x, t + l) * get(y, t + l));
    }
  }
}
