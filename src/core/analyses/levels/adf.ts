import { range } from "../../base/numbers";
import { cholesky } from "../../linalg/cholesky";
import type { Components } from "../../linalg/components";
import { type Matrix, row, rowsOf, zeros } from "../../linalg/matrix";
import { withWorkspace } from "../../linalg/workspace";
import { cumulate } from "./trends";

/**
 * For each idiosyncratic component, the t ratio on its last level in a regression of its change, beside
 * `lags` past changes and no constant. Null where the factors leave nothing to test.
 */
export function adfRatios(
  d: Matrix,
  { factors, loadings }: Components,
  lags: number,
): (number | null)[] {
  const n = d.cols;
  const rows = n - 1 - lags;
  const size = lags + 2;
  const moments = zeros(size, size);
  return withWorkspace((space) => {
    const { kernels } = space;
    const [changes, levels, common] = [n, n, factors.rows * n].map((count) => space.reserve(count));
    space.write(common, factors, n);
    const back = (j: number): number => changes + 8 * (lags + 1 - j);
    const columns = [...range(lags, 1).map(back), levels + 8 * lags, back(0)];
    const [own, summed] = [space.view(changes, n), space.view(levels, n)];
    return rowsOf(d).map((series, i) => {
      own.set(series);
      for (let j = 0; j < factors.rows; j++)
        kernels.combine(changes, changes, common + 8 * j * n, -row(loadings, j)[i], n);
      if (kernels.dot(changes, changes, n) <= 1e-12 * n) return null;
      summed.set(own);
      cumulate(summed);
      for (let a = 0; a < size; a++)
        for (let b = 0; b <= a; b++)
          moments.data[a * size + b] = kernels.dot(columns[a], columns[b], rows);
      if (!cholesky(moments)) return null;
      const last = row(moments, size - 1);
      return (last[size - 2] / last[size - 1]) * Math.sqrt(rows - lags - 1);
    });
  });
}
