// The factor models of one window, for every k.

import { range } from "../../base/numbers";
import { type Held, partOf, roomFor, viewOf } from "../../linalg/held";
import { block, type Matrix, row, rowsOf, total } from "../../linalg/matrix";
import { innerProducts } from "../../linalg/product";
import { weightedProducts } from "../../linalg/weighted";
import type { Workspace } from "../../linalg/workspace";
import { specificShares, strengthsOf, type WindowFit } from "./model";
import { type Trial, trialOf, woodbury } from "./trial";

/** The work is in standardised units, where a side is divided by the series' deviations. */
export function factorTrials(
  space: Workspace,
  { eigenvalues, vectors, units }: WindowFit,
  sides: Matrix,
): (Trial | null)[] {
  const [N, S, kmax] = [sides.cols, sides.rows, vectors.rows];
  const strengths = range(kmax + 1).map((k) => strengthsOf(eigenvalues, N, k));
  // Row k is D^-1.
  const inverses = roomFor(space, kmax + 1, N);
  const ofUnits = 2 * total(units.map(Math.log));
  const logDeterminants = strengths.map(
    (own, k) => ofUnits + invert(specificShares(vectors, own, row(viewOf(space, inverses), k))),
  );
  const stacked = stackOf(space, sides, units, vectors);
  const diagonals = rowsOf(
    innerProducts(inverses, "rows", partOf(stacked, 0, 0, 2 * S, N), "rows"),
  );
  const left = partOf(stacked, 2 * S, 0, S + kmax, N);
  return weightedProducts(left, vectors, inverses, (k) => [S + k, k]).map((products, k) => {
    const [cross, core] = inExposures(products, strengths[k]);
    const diagonal = {
      withFirst: diagonals[k].subarray(0, S),
      withItself: diagonals[k].subarray(S),
      logDeterminant: logDeterminants[k],
    };
    const forms = woodbury(diagonal, core, cross);
    return forms && trialOf(forms, N);
  });
}

/** Four blocks of rows: the standardised sides times the first of them, their squares, those sides, and the vectors. */
function stackOf(space: Workspace, sides: Matrix, units: Float64Array, vectors: Matrix): Held {
  const { rows: S, cols: N, data: from } = sides;
  const stacked = roomFor(space, 3 * S + vectors.rows, N);
  const { data } = viewOf(space, stacked);
  for (let s = 0; s < S; s++) {
    for (let i = 0, at = s * N; i < N; i++, at++) {
      const value = from[at] / units[i];
      data[2 * S * N + at] = value;
      data[at] = value * data[2 * S * N + i];
      data[S * N + at] = value * value;
    }
  }
  data.set(vectors.data, 3 * S * N);
  return stacked;
}

/** Turns the products of the sides and the vectors with the vectors into those with B, in place: S D^-1 B and B' D^-1 B. */
function inExposures(
  products: Matrix,
  strengths: readonly number[],
): [cross: Matrix, core: Matrix] {
  const { rows, cols: k, data } = products;
  const [S, roots] = [rows - k, strengths.map(Math.sqrt)];
  for (let i = 0; i < rows; i++) {
    const own = i < S ? 1 : roots[i - S];
    for (let j = 0; j < k; j++) data[i * k + j] *= own * roots[j];
  }
  return [block(products, 0, 0, S, k), block(products, S, 0, k, k)];
}

/** Overwrites the shares with their inverses, and returns the sum of their logarithms. */
function invert(shares: Float64Array): number {
  let logs = 0;
  let product = 1;
  for (let i = 0; i < shares.length; i++) {
    product *= shares[i];
    shares[i] = 1 / shares[i];
    // A share is never tiny, so many can wait for one logarithm.
    if (product > 1e-200) continue;
    logs += Math.log(product);
    product = 1;
  }
  return logs + Math.log(product);
}
