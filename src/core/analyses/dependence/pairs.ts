// Every pair of series, a tile at a time: at 20,000 series the whole matrix would take 3 GB.
import type { Runner } from "../../base/tasks";
import { block, type Matrix, transpose, zeros } from "../../linalg/matrix";
import { addProduct, gram } from "../../linalg/product";

const TILE = 320;
const ROUGH_SERIES = 1000;

/** The inner products of some series with others. */
export interface Tile {
  /** Entry (a, b) belongs to the series top + a and left + b. It may be written over. */
  products: Matrix;
  top: number;
  left: number;
}

/** How many of row a's entries are pairs of their own, and not a series with itself or a repeat. */
export const pairsInRow = ({ products, top, left }: Tile, a: number): number =>
  top === left ? a : products.cols;

/** Visits the tiles on and below the diagonal of X X'. Where seven digits are enough, a wide panel's are in single precision. */
export async function forEachTile(
  x: Matrix,
  runner: Runner,
  stage: string,
  mayBeRough: boolean,
  visit: (tile: Tile) => void,
): Promise<void> {
  const N = x.rows;
  const isRough = mayBeRough && N > ROUGH_SERIES;
  const strip = (top: number): Matrix => block(x, top, 0, Math.min(TILE, N - top), x.cols);
  const scratch = zeros(N > TILE ? TILE : 0, TILE);
  for (let left = 0; left < N; left += TILE) {
    await runner.pause(stage, 1 - (1 - left / N) ** 2);
    visit({ products: gram(strip(left), "rows"), top: left, left });
    if (left + TILE >= N) break;
    const columns = transpose(strip(left));
    for (let top = left + TILE; top < N; top += TILE) {
      scratch.data.fill(0);
      const products = block(scratch, 0, 0, strip(top).rows, TILE);
      visit({ products: addProduct(products, strip(top), columns, 1, isRough), top, left });
    }
  }
}
