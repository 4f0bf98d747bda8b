// The algebra of a few coefficients.
import { range } from "../../base/numbers";
import { cholesky, whiten } from "../../linalg/cholesky";
import { copy, dot, fromRows, type Matrix, row, rowsOf } from "../../linalg/matrix";

/** Of a symmetric matrix. Null if a variable has `zero` or less left of it, given those before it. */
export function inverse(a: Matrix, zero: number | readonly number[]): Matrix | null {
  const root = copy(a);
  const isLeft = (p: number): boolean =>
    row(root, p)[p] ** 2 > (typeof zero === "number" ? zero : zero[p]);
  if (!cholesky(root) || !range(a.rows).every(isLeft)) return null;
  const columns = range(a.rows).map((p) =>
    whiten(
      root,
      Float64Array.from(range(a.rows), (q) => +(p === q)),
    ),
  );
  return fromRows(columns.map((one) => columns.map((other) => dot(one, other))));
}

export const times = (a: Matrix, x: Float64Array): Float64Array =>
  Float64Array.from(rowsOf(a), (one) => dot(one, x));

/** The roots of the diagonal of B S'S B, where S has one row of scores a series. */
export function sandwich(bread: Matrix, scores: Matrix): number[] {
  return rowsOf(bread).map((slice) => {
    const moves = times(scores, slice);
    return Math.sqrt(dot(moves, moves));
  });
}
