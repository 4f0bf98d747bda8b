// Pesaran (2006): each series' regression takes a constant and every variable's mean across series, in place of the factors.
import { mean, range } from "../../base/numbers";
import {
  addScaled,
  dot,
  fromRows,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  zeros,
} from "../../linalg/matrix";
import { addProduct, innerProducts } from "../../linalg/product";
import { inverse, sandwich, times } from "./sandwich";

export interface Slopes {
  beta: number[];
  errors: number[];
}

/** Orthonormal rows that span a constant and the means. */
function proxiesOf(variables: readonly Matrix[]): Matrix {
  const { rows: N, cols: T } = variables[0];
  const means = variables.map((variable) => {
    const total = new Float64Array(T);
    for (const series of rowsOf(variable)) addScaled(total, series, 1 / N);
    return total;
  });
  const basis: Float64Array[] = [];
  for (const vector of [new Float64Array(T).fill(1), ...means]) {
    const before = dot(vector, vector);
    // Twice, since the means of series in levels are nearly collinear.
    for (const earlier of [...basis, ...basis]) addScaled(vector, earlier, -dot(vector, earlier));
    if (!(dot(vector, vector) > 1e-24 * before)) continue;
    scaleBy(vector, 1 / Math.sqrt(dot(vector, vector)));
    basis.push(vector);
  }
  return fromRows(basis);
}

/** Of the outcome and its regressors, which are written over. A number is a series that has no slopes of its own. */
export function cce(variables: readonly Matrix[]): { pooled: Slopes; meanGroup: Slopes } | number {
  const [y, ...x] = variables;
  const [N, P] = [y.rows, x.length];
  const proxies = proxiesOf(variables);
  // Each regressor is put in units of its own size, so that one bound tells rounding error from data.
  const sizes = x.map(({ data }) => Math.sqrt(dot(data, data) / N) || 1);
  for (const [p, { data }] of x.entries()) scaleBy(data, 1 / sizes[p]);
  for (const a of variables) addProduct(a, innerProducts(a, "rows", proxies, "rows"), proxies, -1);
  const moments = range(N).map((i) =>
    fromRows(x.map((a) => x.map((b) => dot(row(a, i), row(b, i))))),
  );
  const products = range(N).map((i) => Float64Array.from(x, (a) => dot(row(a, i), row(y, i))));
  const own: Float64Array[] = [];
  for (const i of range(N)) {
    const solver = inverse(moments[i], 1e-24);
    if (!solver) return i;
    own.push(times(solver, products[i]));
  }
  const average = Float64Array.from(range(P), (p) => mean(own.map((slopes) => slopes[p])));
  const deviations = own.map((slopes) => slopes.map((slope, p) => slope - average[p]));
  const [meanMoments, meanProducts] = [zeros(P, P), new Float64Array(P)];
  for (const i of range(N)) {
    addScaled(meanMoments.data, moments[i].data, 1 / N);
    addScaled(meanProducts, products[i], 1 / N);
  }
  const bread = inverse(meanMoments, 0);
  if (!bread) return 0;
  const inUnits = (values: ArrayLike<number>, divisor = 1): number[] =>
    Array.from(values, (value, p) => value / sizes[p] / divisor);
  const spread = range(P).map((p) => Math.sqrt(N * mean(deviations.map((one) => one[p] ** 2))));
  const scores = fromRows(deviations.map((one, i) => times(moments[i], one)));
  const root = Math.sqrt(N * (N - 1));
  return {
    pooled: {
      beta: inUnits(times(bread, meanProducts)),
      errors: inUnits(sandwich(bread, scores), root),
    },
    meanGroup: { beta: inUnits(average), errors: inUnits(spread, root) },
  };
}
