// The errors of loadings and shares, by a jackknife over blocks of periods.

import type { Task } from "../../base/tasks";
import type { Rotate } from "../../data/options/types";
import { asCorrelations, leadingFit } from "../../linalg/components";
import { dot, type Matrix, row, rowsOf, scaleBy, selectRows, zeros } from "../../linalg/matrix";
import { multiply } from "../../linalg/product";
import { applyScale } from "../../linalg/scale";
import { BLOCKS, blocksOf, squaresAboutMean } from "../blocks";
import { sparseTurn } from "../rotation/sparse";
import { normalisedTurn } from "../rotation/varimax";

interface Refits {
  x: Matrix;
  /** The whole sample's loadings, as correlations. */
  model: Matrix;
  rotation: Rotate;
}

/** The loadings without one block, standardised and rotated anew, in the model's order and with its signs. */
export const refitWithoutBlock: Task<Refits, Matrix> = {
  name: "refit-without-block",
  item({ x, model, rotation }, index) {
    const [from, past] = blocksOf(x.cols)[index];
    const part = zeros(x.rows, x.cols - (past - from));
    for (const [i, series] of rowsOf(x).entries()) {
      row(part, i).set(series.subarray(0, from));
      row(part, i).set(series.subarray(past), from);
    }
    applyScale(part, "standardize");
    const found = asCorrelations(part, leadingFit(part, model.rows).loadings);
    if (rotation === "none") return signedAs(found, model);
    const { turn } = rotation === "sparse" ? sparseTurn(found) : normalisedTurn(found);
    return signedAs(inOrderOf(multiply(turn, found), model), model);
  },
};

function signedAs(loadings: Matrix, model: Matrix): Matrix {
  for (const [j, own] of rowsOf(loadings).entries())
    if (dot(own, row(model, j)) < 0) scaleBy(own, -1);
  return loadings;
}

/** The pair with the largest cosine is matched first. */
function inOrderOf(loadings: Matrix, model: Matrix): Matrix {
  const pairs = rowsOf(model).flatMap((a, j) =>
    rowsOf(loadings).map((b, own) => ({
      j,
      own,
      closeness: dot(a, b) ** 2 / (dot(a, a) * dot(b, b)),
    })),
  );
  const order: number[] = [];
  for (const { j, own } of pairs.sort((a, b) => b.closeness - a.closeness))
    if (order[j] === undefined && !order.includes(own)) order[j] = own;
  return selectRows(loadings, order);
}

/** From one figure in each refit. */
export function jackknifeError(figures: readonly number[]): number {
  return Math.sqrt(((BLOCKS - 1) / BLOCKS) * squaresAboutMean(figures));
}
