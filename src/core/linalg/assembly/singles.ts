// Products of matrices in single precision, four numbers a lane. Their sums across slices stay in double.
import { at, madd } from "./lanes";
import { singleTile } from "./pairs";

/** Lays a matrix out as panels of eight rows, column by column, and again row by row in `plain`. Rows past the last are 0. */
export function packSingles(
  panels: usize,
  plain: usize,
  a: usize,
  rows: i32,
  depth: i32,
  rowStep: i32,
  depthStep: i32,
): void {
  const step = (depthStep as usize) << 3;
  for (let r = 0; r < ((rows + 7) & ~7); r++) {
    let from = at(a, r * rowStep);
    let packed = panels + ((((r & ~7) * depth + (r & 7)) as usize) << 2);
    let next = plain + (((r * depth) as usize) << 2);
    for (let k = 0; k < depth; k++) {
      const value: f32 = r < rows ? (load<f64>(from) as f32) : 0;
      store<f32>(packed, value);
      store<f32>(next, value);
      from += step;
      packed += 32;
      next += 4;
    }
  }
}

/** Columns whose panels stay in the second-level cache together. */
const BLOCK_COLUMNS = 256;

/**
 * C += weight A B', with A plain and B in panels. `cols` is a multiple of 8, and `tile` has room for 32 singles.
 * With a `band`, only the tiles from the diagonal to so far below it.
 */
export function singleTiles(
  c: usize,
  rows: i32,
  cols: i32,
  band: i32,
  plain: usize,
  panels: usize,
  depth: i32,
  weight: f64,
  tile: usize,
): void {
  const w = f64x2.splat(weight);
  for (let block = 0; block < cols; block += BLOCK_COLUMNS) {
    for (let i = 0; i < rows; i += 4) {
      const four = plain + (((i * depth) as usize) << 2);
      const end = min(block + BLOCK_COLUMNS, band ? i + 4 : cols);
      for (let j = band ? max(block, (i - band) & ~7) : block; j < end; j += 8) {
        singleTile(tile, 8, four, depth, panels + (((j * depth) as usize) << 2), depth);
        for (let pair = 0; pair < 16; pair++) {
          const to = at(c, (i + (pair >> 2)) * cols + j + 2 * (pair & 3));
          const two = f64x2.promote_low_f32x4(v128.load64_zero(at(tile, pair)));
          v128.store(to, madd(v128.load(to), w, two));
        }
      }
    }
  }
}
