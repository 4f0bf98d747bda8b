// Pesaran (2006): each series' regression takes a constant and every variable's mean across series, in place of the factors.
import { range } from "../../base/numbers";
import { addScaled, dot, type Matrix, row, rowsOf, scaleBy, zeros } from "../../linalg/matrix";
import { inverse, sandwich, times } from "./sandwich";

export interface Slopes {
  beta: number[];
  errors: number[];
}

/** Orthonormal vectors that span a constant and the means. */
function proxiesOf(variables: readonly Matrix[]): Float64Array[] {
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
  return basis;
}

/** Of the outcome and its regressors. A number is a series that has no slopes of its own. */
export function cce(variables: readonly Matrix[]): { pooled: Slopes; meanGroup: Slopes } | number {
  const [{ rows: N, cols: T }, P] = [variables[0], variables.length - 1];
  const proxies = proxiesOf(variables);
  // Each regressor is put in units of its own size, so that one bound tells rounding error from data.
  const sizes = variables.slice(1).map(({ data }) => Math.sqrt(dot(data, data) / N) || 1);
  const rests = rowsOf(zeros(P + 1, T));
  const [y, ...x] = rests;
  // One row a series: its regressors' inner products, and its slopes.
  const [moments, own] = [zeros(N, P * P), zeros(N, P)];
  const momentsOf = (i: number): Matrix => ({ rows: P, cols: P, stride: P, data: row(moments, i) });
  const [meanMoments, meanProducts, average] = [
    zeros(P, P),
    new Float64Array(P),
    new Float64Array(P),
  ];
  for (const i of range(N)) {
    for (const [v, rest] of rests.entries()) {
      rest.set(row(variables[v], i));
      if (v > 0) scaleBy(rest, 1 / sizes[v - 1]);
      for (const proxy of proxies) addScaled(rest, proxy, -dot(rest, proxy));
    }
    row(moments, i).set(x.flatMap((a) => x.map((b) => dot(a, b))));
    const solver = inverse(momentsOf(i), 1e-24);
    if (!solver) return i;
    const products = Float64Array.from(x, (a) => dot(a, y));
    row(own, i).set(times(solver, products));
    addScaled(meanMoments.data, row(moments, i), 1 / N);
    addScaled(meanProducts, products, 1 / N);
    addScaled(average, row(own, i), 1 / N);
  }
  const bread = inverse(meanMoments, 0);
  if (!bread) return 0;
  const [scores, squares] = [zeros(N, P), new Float64Array(P)];
  for (const i of range(N)) {
    const deviation = row(own, i).map((slope, p) => slope - average[p]);
    row(scores, i).set(times(momentsOf(i), deviation));
    for (const p of range(P)) squares[p] += deviation[p] ** 2;
  }
  const spread = squares.map(Math.sqrt);
  const inUnits = (values: ArrayLike<number>, divisor = 1): number[] =>
    Array.from(values, (value, p) => value / sizes[p] / divisor);
  const root = Math.sqrt(N * (N - 1));
  return {
    pooled: {
      beta: inUnits(times(bread, meanProducts)),
      errors: inUnits(sandwich(bread, scores), root),
    },
    meanGroup: { beta: inUnits(average), errors: inUnits(spread, root) },
  };
}
