import { range } from "../../base/numbers";
import { addScaled, dot, type Matrix, row, rowsOf } from "../../linalg/matrix";

/**
 * About the R² that g would get if it were exactly a factor, given the noise in the components:
 * 1 - sum d_i² s_i² / var(F b), with b its slopes and d = L (L'L)^-1 b. It is ours.
 */
export function ceiling(
  g: Float64Array,
  factors: Matrix,
  white: Matrix,
  loadings: Matrix,
  residualSizes: readonly number[],
): number {
  const T = g.length;
  const onWhite = rowsOf(white).map((w) => dot(w, g) / T);
  // Factor j is a combination of the first j + 1 whitened rows, so the slopes come from the last up.
  const slopes = [...onWhite];
  for (const j of range(white.rows).reverse()) {
    const along = (i: number): number => dot(row(factors, i), row(white, j)) / T;
    for (let i = j + 1; i < white.rows; i++) slopes[j] -= along(i) * slopes[i];
    slopes[j] /= along(j);
  }
  const weights = new Float64Array(loadings.cols);
  for (const [j, loading] of rowsOf(loadings).entries())
    addScaled(weights, loading, slopes[j] / dot(loading, loading));
  const noise = weights.reduce((total, d, i) => total + (d * residualSizes[i]) ** 2, 0);
  return Math.max(0, 1 - noise / onWhite.reduce((total, b) => total + b * b, 0)) || 0;
}
