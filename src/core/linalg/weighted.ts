// Inner products of the same vectors under many weightings. The vectors are laid out for the kernels once.

import { spend } from "../base/meter";
import { hold, rowAt, type Stored } from "./held";
import { type Matrix, zeros } from "./matrix";
import { padded, type Workspace, withWorkspace } from "./workspace";

/** For each row w of `weights`, A diag(w) B'. `cornerOf` says how many of the first rows of a and of b that one needs. */
export function weightedProducts(
  a: Stored,
  b: Stored,
  weights: Stored,
  cornerOf: (index: number) => [rows: number, cols: number],
): Matrix[] {
  const n = weights.cols;
  return withWorkspace((space) => {
    const [left, right] = [panelsOf(space, a), panelsOf(space, b)];
    const [own, weighted] = [hold(space, weights), space.reserve(padded(b.rows) * n)];
    const result = space.reserve(padded(a.rows) * padded(b.rows));
    const products: Matrix[] = [];
    for (let index = 0; index < weights.rows; index++) {
      const product = zeros(...cornerOf(index));
      const [rows, cols] = [padded(product.rows), padded(product.cols)];
      space.view(result, rows * cols).fill(0);
      space.kernels.weighPanels(weighted, right, cols, n, rowAt(own, index));
      space.kernels.multiplyTiles(result, rows, cols, left, weighted, n, 1);
      spend(rows * cols * n);
      products.push(space.read(result, product, cols));
    }
    return products;
  });
}

function panelsOf(space: Workspace, a: Stored): number {
  const panels = space.reserve(padded(a.rows) * a.cols);
  withWorkspace(() => {
    const { address, stride } = hold(space, a);
    space.kernels.packPanels(panels, address, a.rows, a.cols, stride, 1);
  });
  return panels;
}
