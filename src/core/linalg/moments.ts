import { block, type Matrix, zeros } from "./matrix";
import { DEPTH, mirror } from "./product";
import { padded, withWorkspace } from "./workspace";

/** Two rows, standing for their elementwise product. */
export type Pair = readonly [number, number];

/** A further row, made from two earlier ones: the first plus a multiple of the second. */
export type Step = readonly [first: number, second: number, factor: number];

export interface Products {
  /** Their rows are numbered on from the matrix's own. They are never formed in full. */
  steps: readonly Step[];
  left: readonly Pair[];
  right: readonly Pair[];
  /** For each of `left`, how many of `right` are needed; it never rises. All, if not given. */
  needed?: readonly number[];
}

/**
 * The uncentred long-run covariance, with Bartlett weights over `lags` lags, of each product in
 * `left` with each in `right`. It equals the plain second moment of moving sums of lags + 1 terms.
 */
export function productMoments(
  a: Matrix,
  { steps, left, right, needed }: Products,
  lags: number,
): Matrix {
  const rows = padded(left.length);
  const cols = padded(right.length);
  const stride = padded(DEPTH + lags) + 8;
  return withWorkspace((space) => {
    const { kernels } = space;
    const result = space.zeros(rows * cols);
    const slice = space.reserve((a.rows + steps.length) * stride);
    const packedLeft = space.zeros(rows * DEPTH);
    const packedRight = left === right ? packedLeft : space.zeros(cols * DEPTH);
    const weight = 1 / (a.cols * (lags + 1));
    const at = (row: number): number => slice + 8 * row * stride;
    const pack = (to: number, pairs: readonly Pair[], depth: number): void => {
      for (let p = 0; p < pairs.length; p++) {
        kernels.laggedProducts(
          to + 8 * ((p & ~3) * depth + (p & 3)),
          at(pairs[p][0]),
          at(pairs[p][1]),
          depth,
          lags,
        );
      }
    };
    for (let from = -lags; from < a.cols; from += DEPTH) {
      const depth = Math.min(DEPTH, a.cols - from);
      const first = Math.max(0, from);
      // The moving sums run past both ends of the data, where it counts as zero.
      if (lags) space.view(slice, a.rows * stride).fill(0);
      space.write(
        slice + 8 * (first - from),
        block(a, 0, first, a.rows, Math.min(a.cols, from + depth + lags) - first),
        stride,
      );
      for (let i = 0; i < steps.length; i++) {
        kernels.combine(
          at(a.rows + i),
          at(steps[i][0]),
          at(steps[i][1]),
          steps[i][2],
          depth + lags,
        );
      }
      pack(packedLeft, left, depth);
      if (left !== right) pack(packedRight, right, depth);
      if (!needed)
        kernels.multiplyTiles(result, rows, cols, packedLeft, packedRight, depth, weight);
      for (let i = 0; needed && i < rows; i += 4) {
        for (let j = 0; j < needed[i]; j += 4) {
          kernels.multiplyTile(
            result + 8 * (i * cols + j),
            cols,
            packedLeft + 8 * i * depth,
            packedRight + 8 * j * depth,
            depth,
            weight,
          );
        }
      }
    }
    const moments = space.read(result, zeros(left.length, right.length), cols);
    return left === right ? mirror(moments) : moments;
  });
}
