import { type Matrix, row, rowsOf, scaleBy } from "../linalg/matrix";
import { innerProducts, multiply } from "../linalg/product";
import { argmax, mean, range } from "../numbers";
import { meanSquaresOfRows } from "../prepare/moments";
import type { Factors } from "../report";
import type { Spectrum } from "../spectrum";

/** One row a factor, in both. */
export interface Components {
  factors: Matrix;
  loadings: Matrix;
}

/** The first k principal components, with F'F/T = I. Each one's largest loading is positive. */
export function components(x: Matrix, spectrum: Spectrum, k: number): Components {
  const vectors = spectrum.vectors(k);
  const isTall = x.rows <= x.cols;
  const factors = isTall ? multiply(vectors, x) : vectors;
  const loadings = isTall ? vectors : innerProducts(vectors, "rows", x, "rows");
  for (let j = 0; j < k; j++) {
    const loading = row(loadings, j);
    const sign = loading[argmax(loading.map(Math.abs))] < 0 ? -1 : 1;
    const size = isTall ? Math.sqrt(spectrum.values[j]) : 1 / Math.sqrt(x.cols);
    scaleBy(loading, sign * size);
    scaleBy(row(factors, j), sign / size);
  }
  return { factors, loadings };
}

export function describeFactors(
  x: Matrix,
  spectrum: Spectrum,
  names: string[],
  k: number,
): Factors {
  const { factors, loadings } = components(x, spectrum, Math.min(k, spectrum.rank));
  const meanSquares = meanSquaresOfRows(x);
  const gains = rowsOf(loadings).map((loading) =>
    mean(loading.map((l, i) => (l * l) / meanSquares[i] || 0)),
  );
  const meanRSquared = [0];
  for (const j of range(gains.length)) meanRSquared.push(Math.min(1, meanRSquared[j] + gains[j]));
  return {
    series: names,
    values: plain(factors),
    loadings: plain(loadings),
    meanSquares,
    meanRSquared,
  };
}

function plain(a: Matrix): number[][] {
  return rowsOf(a).map((values) => Array.from(values));
}
