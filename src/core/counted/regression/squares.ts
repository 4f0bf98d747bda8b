// The Gram matrix of y - X b is quadratic in b, so a few Gram matrices serve every step of every search.
import { range, sum } from "../../base/numbers";
import { cholesky, solved, whiten } from "../../linalg/cholesky";
import { addScaled, copy, dot, type Matrix, row, rowsOf } from "../../linalg/matrix";
import { shortGram } from "../../linalg/spectrum";

/** The short Gram matrix of y - X b. Each call writes over the last one's result. */
export type Squares = (beta: Float64Array) => Matrix;

/** The matrices that are kept may hold this many numbers, or as many as the regressors. */
const MOST_NUMBERS = 2 ** 22;
/** The searches take about a hundred steps in all. Past this many matrices, little is gained. */
const MOST_KEPT = 28;

/**
 * It interpolates on a simplex that has least squares, `centre`, as one corner. Each other corner moves the fit by
 * twice the residual's length, at right angles to the rest, so that nothing large cancels. `moments` are the
 * regressors' inner products. Null where it would keep too much.
 */
export function squaresOf(
  moments: Matrix,
  centre: Float64Array,
  residualAt: (beta: Float64Array) => Matrix,
): Squares | null {
  const pairs = range(centre.length + 1).flatMap((p) => range(p + 1).map((q) => [p, q]));
  const { rows, cols, data } = residualAt(centre);
  const room = Math.max(MOST_NUMBERS, centre.length * data.length);
  if (pairs.length > MOST_KEPT || pairs.length * Math.min(rows, cols) ** 2 > room) return null;
  const [root, length] = [copy(moments), Math.sqrt(dot(data, data))];
  if (!(length > 0 && cholesky(root))) return null;
  const sides = range(centre.length).map((p) =>
    solved(
      root,
      centre.map((_, j) => (j < p ? 0 : length * row(root, j)[p])),
    ),
  );
  const halves = [centre.map(() => 0), ...sides];
  const kept = pairs.map(([p, q]) =>
    shortGram(residualAt(centre.map((b, j) => b + halves[p][j] + halves[q][j]))),
  );
  const square = copy(kept[0]);
  return (beta) => {
    const move = beta.map((b, j) => (b - centre[j]) / (2 * length));
    const shares = whiten(
      root,
      Float64Array.from(rowsOf(moments), (own) => dot(own, move)),
    );
    // Lagrange's weights for a quadratic, from its values at the corners and midway between them.
    const at = [1 - sum(shares), ...shares];
    square.data.fill(0);
    for (const [n, [p, q]] of pairs.entries())
      addScaled(square.data, kept[n].data, p === q ? at[p] * (2 * at[p] - 1) : 4 * at[p] * at[q]);
    return square;
  };
}
