// The dependence that k factors leave: Pesaran and Xie's CD*, our adjustment of it, and linked pairs.
import { mean, range, sum } from "../../base/numbers";
import type { Runner } from "../../base/tasks";
import type { Components } from "../../linalg/components";
import {
  addScaled,
  block,
  dot,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { addProduct } from "../../linalg/product";
import { meanSquaresOfRows } from "../../linalg/summaries";
import { residualSizes } from "../chosen";
import { neweyWestLags } from "../normal";
import { forEachTile, pairsInRow } from "./pairs";

const CLOSEST_PAIRS = 5;
/** Of a standardised series, a smaller residual would be lost in single precision. */
const LEAST_ROUGH = 0.1;
const STRIP_CELLS = 2 ** 17;

export interface Link {
  first: number;
  second: number;
  correlation: number;
}

export interface ResidualDependence {
  adjusted: number;
  /** As Pesaran and Xie give it, with their correction for the bias. */
  cdStar: number;
  theta: number;
  /** How much persistence and shared volatility inflate a correlation's variance. */
  inflation: number;
  meanAbsoluteCorrelation: number;
  /** The pairs whose correlation is past the threshold in size. */
  linkedPairs: number;
  threshold: number;
  closest: Link[];
}

/** For series with a mean of 0, each of which has a residual. */
export async function residualDependence(
  x: Matrix,
  fit: Components,
  hasPeriodMeans: boolean,
  runner: Runner,
): Promise<ResidualDependence> {
  const { rows: N, cols: T } = x;
  const sizes = residualSizes(x, fit);
  const { theta, expected } = bias(fit.loadings, sizes, hasPeriodMeans);
  const { Q, inflation } = periodSums(x, fit, sizes);
  const threshold = 2 * Math.sqrt((inflation * Math.log(N)) / T);
  const cd = Math.sqrt((2 * T) / (N * (N - 1))) * ((N * (Q - 1)) / 2);
  return {
    adjusted: Math.sqrt(T / (2 * inflation)) * (Q / expected - 1),
    cdStar: (cd + Math.sqrt(T / 2) * theta) / (1 - theta),
    theta,
    inflation,
    threshold,
    ...(await links(x, fit.loadings, sizes, threshold, runner)),
  };
}

/** a_i = 1 - s_i g_i' mean(g_j / s_j), where g is the loadings at a mean square of 1. */
function bias(
  loadings: Matrix,
  sizes: readonly number[],
  hasPeriodMeans: boolean,
): { theta: number; expected: number } {
  const N = sizes.length;
  const a = new Float64Array(N).fill(1);
  const leverage = new Float64Array(N);
  const inverses = Float64Array.from(sizes, (size) => 1 / size);
  const ones = hasPeriodMeans ? [new Float64Array(N).fill(1)] : [];
  for (const loading of [...rowsOf(loadings), ...ones]) {
    const length = dot(loading, loading);
    const slope = dot(loading, inverses) / length;
    for (let i = 0; i < N; i++) {
      a[i] -= sizes[i] * loading[i] * slope;
      leverage[i] += loading[i] ** 2 / length;
    }
  }
  return {
    theta: 1 - dot(a, a) / N,
    expected: mean(a.map((value, i) => value ** 2 / (1 - leverage[i]))),
  };
}

/** With z the residuals over their size: Q from sum_i z_it, and the inflation from sum_i z_it z_i,t-h. */
function periodSums(
  x: Matrix,
  { factors, loadings }: Components,
  sizes: readonly number[],
): { Q: number; inflation: number } {
  const { rows: N, cols: T } = x;
  const plain = new Float64Array(T);
  const lagged = rowsOf(zeros(Math.min(neweyWestLags(T), T - 1) + 1, T));
  const own = lagged.map(() => 0);
  const bySeries = transpose(loadings);
  const scratch = zeros(Math.min(N, Math.ceil(STRIP_CELLS / T)), T);
  for (let top = 0; top < N; top += scratch.rows) {
    const strip = block(scratch, 0, 0, Math.min(scratch.rows, N - top), T);
    for (const i of range(strip.rows)) row(strip, i).set(row(x, top + i));
    if (factors.rows > 0)
      addProduct(strip, block(bySeries, top, 0, strip.rows, factors.rows), factors, -1);
    rowsOf(strip).forEach((z, i) => {
      scaleBy(z, 1 / sizes[top + i]);
      addScaled(plain, z, 1);
      for (let h = 0; h < lagged.length; h++) own[h] += addLagged(lagged[h], z, h);
    });
  }
  const terms = lagged.map((sums, h) => (h ? 2 : 1) * (dot(sums, sums) - own[h]));
  return {
    Q: dot(plain, plain) / (N * T),
    inflation: Math.max(1, sum(terms) / (T * N * (N - 1))),
  };
}

/** Adds z_t z_(t-h) to each period's sum, and returns the sum of their squares. */
function addLagged(sums: Float64Array, z: Float64Array, h: number): number {
  let squares = 0;
  for (let t = h; t < z.length; t++) {
    const product = z[t] * z[t - h];
    sums[t] += product;
    squares += product * product;
  }
  return squares;
}

/** E E' = X X' - T L L', so the residuals are never held whole. */
async function links(
  x: Matrix,
  loadings: Matrix,
  sizes: readonly number[],
  threshold: number,
  runner: Runner,
): Promise<Pick<ResidualDependence, "meanAbsoluteCorrelation" | "linkedPairs" | "closest">> {
  const { rows: N, cols: T } = x;
  const k = loadings.rows;
  const bySeries = transpose(loadings);
  const scales = Float64Array.from(sizes, (size) => 1 / (size * Math.sqrt(T)));
  const found = { total: 0, linkedPairs: 0 };
  let closest: Link[] = [];
  const mayBeRough = meanSquaresOfRows(x).every(
    (square, i) => square < 2 && sizes[i] > LEAST_ROUGH,
  );
  await forEachTile(x, runner, "Correlations between the residuals", mayBeRough, (tile) => {
    const { products, top, left } = tile;
    const { data, stride, rows, cols } = products;
    if (k > 0)
      addProduct(products, block(bySeries, top, 0, rows, k), block(loadings, 0, left, k, cols), -T);
    let total = 0;
    let linked = 0;
    let least = Math.abs(closest[CLOSEST_PAIRS - 1]?.correlation ?? 0);
    for (let a = 0; a < rows; a++) {
      for (let b = 0, count = pairsInRow(tile, a); b < count; b++) {
        const correlation = data[a * stride + b] * scales[top + a] * scales[left + b];
        const size = Math.abs(correlation);
        total += size;
        if (size > threshold) linked++;
        if (size <= least) continue;
        closest = [...closest, { first: left + b, second: top + a, correlation }]
          .sort((p, q) => Math.abs(q.correlation) - Math.abs(p.correlation))
          .slice(0, CLOSEST_PAIRS);
        least = Math.abs(closest[CLOSEST_PAIRS - 1]?.correlation ?? 0);
      }
    }
    found.total += total;
    found.linkedPairs += linked;
  });
  return {
    meanAbsoluteCorrelation: found.total / ((N * (N - 1)) / 2),
    linkedPairs: found.linkedPairs,
    closest,
  };
}
