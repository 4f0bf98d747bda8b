// The turn behind reach: varimax on the unit eigenvectors, without scaling the rows. The use made of it is ours.
import { argmax, range, sum } from "../../base/numbers";
import { largestOf } from "../../linalg/components";
import { MOVED } from "../../linalg/explained";
import { copy, dot, type Matrix, row, rowsOf, scaleBy, selectRows } from "../../linalg/matrix";
import { multiply } from "../../linalg/product";
import { type Turn, varimaxTurn } from "./varimax";

/** With fewer series, chance alone makes a column narrow. */
export const LEAST_SERIES = 30;
/** No local column is broader than this. Normal loadings have a breadth of 2/π. */
const WIDEST_LOCAL = 0.54;
/** Turning k factors narrows even normal loadings, by about this much times the root of k/N. */
const SLACK = 0.45;

/** The broad factors come first, by their share; then the local ones, by the number of series that they move. */
export interface SparseTurn extends Turn {
  /** A row for each factor: its correlations with the series. */
  correlations: Matrix;
  breadths: number[];
  broad: number;
}

/** 1 if all series load alike, and m/N if only m do. */
function breadthOf(column: Float64Array): number {
  return sum(column.map(Math.abs)) ** 2 / (column.length * dot(column, column));
}

const movedBy = (correlations: Float64Array): number =>
  correlations.filter((value) => value * value >= MOVED).length;

/** `components` has a row for each principal component: its correlations with the series. */
export function sparseTurn(components: Matrix): SparseTurn {
  const { rows: k, cols: N } = components;
  const columns = copy(components);
  const sizes = rowsOf(columns).map((own) => Math.sqrt(dot(own, own)));
  for (const j of range(k)) scaleBy(row(columns, j), 1 / sizes[j]);
  const { turn, converged } = varimaxTurn(columns);
  // Each row becomes the one mix of components whose correlations have its column's pattern.
  for (const [j, mix] of rowsOf(turn).entries()) {
    for (const c of range(k)) mix[c] /= sizes[c];
    scaleBy(mix, Math.sign(largestOf(row(columns, j))) / Math.sqrt(dot(mix, mix)));
  }
  const correlations = multiply(turn, components);
  const breadths = rowsOf(columns).map(breadthOf);
  const limit = Math.min(WIDEST_LOCAL, 2 / Math.PI - SLACK * Math.sqrt(k / N));
  const isLocal = breadths.map((breadth) => breadth < limit);
  // A market can hide in groups that cover the panel, so it keeps a place.
  if (movedBy(row(components, 0)) > N / 2) isLocal[argmax(breadths)] = false;
  const moved = rowsOf(correlations).map(movedBy);
  const shares = rowsOf(correlations).map((own) => dot(own, own));
  const broad = range(k)
    .filter((j) => !isLocal[j])
    .sort((a, b) => shares[b] - shares[a]);
  const local = range(k)
    .filter((j) => isLocal[j])
    .sort((a, b) => moved[b] - moved[a] || breadths[a] - breadths[b]);
  const order = [...broad, ...local];
  return {
    turn: selectRows(turn, order),
    correlations: selectRows(correlations, order),
    breadths: order.map((j) => breadths[j]),
    broad: broad.length,
    converged,
  };
}
