// The cells that have every variable, and least squares on them alone.
import { range, sum } from "../../base/numbers";
import {
  addScaled,
  block,
  copy,
  dot,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { addProduct, innerProducts, multiply } from "../../linalg/product";

export const MOST_SWEEPS = 1000;
/** What a gap weighs where it must weigh nothing. It keeps a fit to very few cells defined. */
const NO_WEIGHT = 1e-11;

/** Factors and loadings: orthonormal vectors, as rows. */
export interface Common {
  overTime: Matrix;
  overSeries: Matrix;
}

/** Which cells of a panel a fit uses. */
export interface Cells {
  /** Their places in the sample. */
  series: number[];
  periods: number[];
  /** Each series' missing periods, and each period's missing series, by their places here. */
  gaps: Int32Array[];
  gapsByPeriod: Int32Array[];
  count: number;
}

export const isComplete = ({ series, periods, count }: Cells): boolean =>
  count === series.length * periods.length;

/** `stack` holds the N series of y, then those of each regressor, packed. Each is a view of it. */
export const variablesIn = (stack: Matrix, N: number): Matrix[] =>
  range(stack.rows / N).map((v) => ({
    ...block(stack, v * N, 0, N, stack.cols),
    data: stack.data.subarray(v * N * stack.cols, (v + 1) * N * stack.cols),
  }));

/** The cells of x that are not NaN, less the series and periods that have under `least` of them. */
export function cellsOf(x: Matrix, least: number): Cells {
  let [series, periods] = [range(x.rows), range(x.cols)];
  for (;;) {
    const byPeriod = periods.map((): number[] => []);
    const bySeries = series.map((i, n) => {
      const own: number[] = [];
      for (let t = 0; t < periods.length; t++) {
        if (!Number.isNaN(x.data[i * x.stride + periods[t]])) continue;
        own.push(t);
        byPeriod[t].push(n);
      }
      return own;
    });
    const [N, T] = [series.length, periods.length];
    series = series.filter((_, n) => T - bySeries[n].length >= least);
    periods = periods.filter((_, t) => N - byPeriod[t].length >= least);
    if (series.length + periods.length < N + T) continue;
    const [gaps, gapsByPeriod] = [bySeries, byPeriod].map((all) =>
      all.map((own) => Int32Array.from(own)),
    );
    const count = N * T - sum(gaps.map(({ length }) => length));
    return { series, periods, gaps, gapsByPeriod, count };
  }
}

/** Each variable's series and periods among the cells, with zeros in the gaps. */
export function gathered(variables: readonly Matrix[], { series, periods, gaps }: Cells): Matrix {
  const stack = zeros(variables.length * series.length, periods.length);
  for (const [v, part] of variablesIn(stack, series.length).entries()) {
    rowsOf(part).forEach((own, n) => {
      const from = row(variables[v], series[n]);
      for (let t = 0; t < own.length; t++) own[t] = from[periods[t]];
    });
    setGaps(part, gaps, 0);
  }
  return stack;
}

export function setGaps(x: Matrix, gaps: readonly Int32Array[], value: number): Matrix {
  for (let i = 0; i < gaps.length; i++) {
    const own = gaps[i];
    for (let g = 0; g < own.length; g++) x.data[i * x.stride + own[g]] = value;
  }
  return x;
}

/** 1 in each gap, and 0 elsewhere. Null if there is none. */
export const maskOf = (gaps: readonly Int32Array[], cols: number): Matrix | null =>
  gaps.some(({ length }) => length) ? setGaps(zeros(gaps.length, cols), gaps, 1) : null;

/**
 * Weighted least squares of many rows on one orthonormal basis. A row's moments are I less what its gaps take from
 * it. Their Cholesky factors L lie side by side in one array: a sweep needs hundreds, and would spend most of its time
 * making them as matrices.
 */
export class RowFits {
  private readonly size: number;
  private readonly roots: Float64Array;

  constructor(basis: Matrix, mask: Matrix | null, gapWeight = NO_WEIGHT) {
    const [a, vectors] = [basis.rows, rowsOf(basis)];
    const pairs = zeros((a * (a + 1)) / 2, basis.cols);
    for (let j = 0, at = 0; j < a; j++)
      for (const other of vectors.slice(0, j + 1))
        for (let t = 0; t < other.length; t++)
          pairs.data[at++] = (1 - gapWeight) * vectors[j][t] * other[t];
    this.size = a;
    this.roots = mask
      ? innerProducts(mask, "rows", pairs, "rows").data
      : new Float64Array(pairs.rows);
    factorise(this.roots, a);
  }

  /** Each row's products with the basis become L^-1 times them, whose inner products are those of the fits. */
  whiten({ data, rows }: Matrix): void {
    const { size: a, roots } = this;
    for (let i = 0, at = 0; i < rows * a; i += a) {
      if (at === roots.length) at = 0;
      for (let j = 0; j < a; j++) {
        let rest = data[i + j];
        for (let k = 0; k < j; k++) rest -= roots[at++] * data[i + k];
        data[i + j] = rest * roots[at++];
      }
    }
  }

  /** What `whiten` left becomes the coefficients. */
  solve({ data, rows }: Matrix): void {
    const { size: a, roots } = this;
    for (let i = (rows - 1) * a, at = 0; i >= 0; i -= a) {
      if (at === 0) at = roots.length;
      for (let j = a - 1; j >= 0; j--) {
        const own = data[i + j] * roots[--at];
        data[i + j] = own;
        for (let k = j - 1; k >= 0; k--) data[i + k] -= roots[--at] * own;
      }
    }
  }

  coefficients(products: Matrix): Matrix {
    this.whiten(products);
    this.solve(products);
    return products;
  }
}

/** Each packed lower triangle A becomes the Cholesky factor of I - A, with its diagonal inverted. */
function factorise(all: Float64Array, size: number): void {
  for (let first = 0, own = 0; own < all.length; first = own) {
    for (let j = 0; j < size; own += ++j) {
      for (let k = 0, other = first; k <= j; other += ++k) {
        let rest = +(j === k) - all[own + k];
        for (let n = 0; n < k; n++) rest -= all[own + n] * all[other + n];
        all[own + k] = k < j ? rest * all[other + k] : 1 / Math.sqrt(Math.max(rest, NO_WEIGHT));
      }
    }
  }
}

/**
 * Takes out of each variable, in place, its best fit by any loadings on these factors plus any factors on these
 * loadings. With gaps, taking out one and then the other is not enough: conjugate gradients find the joint fit,
 * until their squared slope is `accuracy` of the variable's squares.
 */
export function takeOut(
  variables: readonly Matrix[],
  cells: Cells,
  common: Common,
  accuracy = 1e-20,
): void {
  const { overTime: u, overSeries: v } = common;
  const bySeries = new RowFits(u, maskOf(cells.gaps, u.cols));
  const byPeriod = new RowFits(v, maskOf(cells.gapsByPeriod, v.cols));
  const lessFactors = (x: Matrix): Matrix => {
    if (u.rows === 0) return x;
    const loadings = bySeries.coefficients(innerProducts(x, "rows", u, "rows"));
    return setGaps(addProduct(x, loadings, u, -1), cells.gaps, 0);
  };
  const factorsOf = (x: Matrix): Matrix =>
    transpose(byPeriod.coefficients(innerProducts(x, "columns", v, "rows")));
  const loadings = transpose(v);
  const onLoadings = (x: Matrix): Float64Array =>
    setGaps(multiply(loadings, factorsOf(x)), cells.gaps, 0).data;
  for (const x of variables) {
    const bound = accuracy * dot(x.data, x.data);
    // Twice, since a large mean leaves its rounding error, and a trace of the gaps' weight.
    lessFactors(lessFactors(x));
    if (v.rows === 0) continue;
    if (isComplete(cells)) {
      addProduct(x, loadings, factorsOf(x), -1);
      continue;
    }
    const direction = { ...x, data: onLoadings(x) };
    let before = dot(direction.data, direction.data);
    for (let step = 0; step < MOST_SWEEPS && before > bound; step++) {
      const move = lessFactors(copy(direction)).data;
      addScaled(x.data, move, -before / dot(move, move));
      const slope = onLoadings(x);
      const after = dot(slope, slope);
      scaleBy(direction.data, after / before);
      addScaled(direction.data, slope, 1);
      before = after;
    }
  }
}

/** Gram and Schmidt's basis, in place. It leaves out a vector that those before it span. */
export function orthonormal(vectors: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    const before = dot(vector, vector);
    // Twice, since the means of series in levels are nearly collinear.
    for (const earlier of [...basis, ...basis]) addScaled(vector, earlier, -dot(vector, earlier));
    const after = dot(vector, vector);
    if (!(after > 1e-20 * before)) continue;
    scaleBy(vector, 1 / Math.sqrt(after));
    basis.push(vector);
  }
  return basis;
}
