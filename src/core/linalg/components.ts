import { range } from "../base/numbers";
import { type Eigen, leadingEigen } from "./eigen";
import type { Stored } from "./held";
import { fromRows, type Matrix, row, rowsOf, scaleBy } from "./matrix";
import { innerProducts, multiply } from "./product";
import { shortGram, shortSide } from "./spectrum";
import { meanSquaresOfRows } from "./summaries";

/** One row a factor, in both. */
export interface Components {
  factors: Matrix;
  loadings: Matrix;
}

/** The first k principal components, with F'F/T = I. Each one's largest loading is positive. */
export function components(
  x: Stored,
  spectrum: { leading(k: number): Eigen },
  k: number,
): Components {
  const eigen = spectrum.leading(k);
  const vectors = eigen.vectors(k);
  const isTall = shortSide(x) === "rows";
  const factors = isTall ? multiply(vectors, x) : vectors;
  const loadings = isTall ? vectors : innerProducts(vectors, "rows", x, "rows");
  for (let j = 0; j < k; j++) {
    const loading = row(loadings, j);
    const sign = largestOf(loading) < 0 ? -1 : 1;
    const size = isTall ? Math.sqrt(eigen.values[j]) : 1 / Math.sqrt(x.cols);
    scaleBy(loading, sign * size);
    scaleBy(row(factors, j), sign / size);
  }
  return { factors, loadings };
}

/** A tolerance for eigenvalues that leaves their vectors right to about seven digits. */
export const FOR_VECTORS = 1e-14;
/** Of standardised series, an eigenvalue under this is rounding error. */
const NEGLIGIBLE = 1e-10;

/** The first k eigenvalues and loadings of a standardised panel whose others are not wanted. Past its rank both are 0. */
export function leadingFit(
  z: Stored,
  k: number,
  eigen = leadingEigen(shortGram(z), k, FOR_VECTORS),
): { values: number[]; loadings: Matrix } {
  const { loadings } = components(z, { leading: () => eigen }, k);
  const values = range(k).map((j) => (eigen.values[j] > NEGLIGIBLE ? eigen.values[j] : 0));
  for (const j of range(k)) if (values[j] === 0) row(loadings, j).fill(0);
  return { values, loadings };
}

/** Loadings as correlations with the series. A constant series has none. */
export function asCorrelations(x: Matrix, loadings: Matrix): Matrix {
  const sizes = meanSquaresOfRows(x).map(Math.sqrt);
  const rows = rowsOf(loadings).map((own) => own.map((loading, i) => loading / sizes[i] || 0));
  return fromRows(rows, x.rows);
}

/** The factors in other periods, from each one's loadings on the series that have a value there. */
export function projected(x: Matrix, loadings: Matrix): Matrix {
  const factorAt = (loading: Float64Array, t: number): number => {
    let [along, size] = [0, 0];
    for (let i = 0; i < x.rows; i++) {
      const cell = x.data[i * x.stride + t];
      if (Number.isNaN(cell)) continue;
      along += loading[i] * cell;
      size += loading[i] ** 2;
    }
    return along / size || 0;
  };
  const rows = rowsOf(loadings).map((loading) => range(x.cols).map((t) => factorAt(loading, t)));
  return fromRows(rows, x.cols);
}

/** The first entry that is largest in size. */
export function largestOf(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++)
    if (Math.abs(values[i]) > Math.abs(largest)) largest = values[i];
  return largest;
}
