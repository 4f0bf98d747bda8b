// Inner products of the same vectors under many weightings. The vectors are laid out for the kernels once.

import { spend } from "../base/meter";
import { type Matrix, row, zeros } from "./matrix";
import { padded, type Workspace, withWorkspace } from "./workspace";

/** For each row w of `weights`, A diag(w) B'. `cornerOf` says how many of the first rows of a and of b that one needs. */
export function weightedProducts(
  a: Matrix,
  b: Matrix,
  weights: Matrix,
  cornerOf: (index: number) => [rows: number, cols: number],
): Matrix[] {
  const n = weights.cols;
  return withWorkspace((space) => {
    const [left, right] = [panelsOf(space, a), panelsOf(space, b)];
    const [own, weighted] = [space.reserve(n), space.reserve(padded(b.rows) * n)];
    const result = space.reserve(padded(a.rows) * padded(b.rows));
    const products: Matrix[] = [];
    for (let index = 0; index < weights.rows; index++) {
      const product = zeros(...cornerOf(index));
      const [rows, cols] = [padded(product.rows), padded(product.cols)];
      space.heap.set(row(weights, index), own / 8);
      space.view(result, rows * cols).fill(0);
      space.kernels.weighPanels(weighted, right, cols, n, own);
      space.kernels.multiplyTiles(result, rows, cols, left, weighted, n, 1);
      spend(rows * cols * n);
      products.push(space.read(result, product, cols));
    }
    return products;
  });
}

function panelsOf(space: Workspace, a: Matrix): number {
  const [panels, plain] = [space.reserve(padded(a.rows) * a.cols), space.reserve(a.rows * a.cols)];
  space.write(plain, a, a.cols);
  space.kernels.packPanels(panels, plain, a.rows, a.cols, a.cols, 1);
  space.top = plain;
  return panels;
}
