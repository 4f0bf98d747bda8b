// Takes out the correlation between pairs of series' noise, which evening out their sizes leaves in.
// It works on the series' N x N Gram matrix, and does not depend on their order.
import { median, range } from "../../base/numbers";
import { cholesky, whitenRows } from "../../linalg/cholesky";
import { leadingEigen, symmetricEigen } from "../../linalg/eigen";
import { copy, type Matrix, rowsOf, scaleBy, transpose } from "../../linalg/matrix";
import { addGram } from "../../linalg/product";
import { SERIES_FLOOR } from "./whiten";

const MORE_ROUNDS = 2;
/** Times sqrt(ln N / T): a smaller correlation is taken for chance. */
const LINK = 2;
/** Setting correlations to 0 can leave eigenvalues near or under 0, which would magnify noise. */
const LEAST_EIGENVALUE = 0.3;

/** The Gram matrix of the series once their noise is even and unlinked; null if that cannot be done. */
export function unlinked(gram: Matrix, T: number, g: number): Matrix | null {
  const N = gram.rows;
  const even = copy(gram);
  for (let round = 0; round < MORE_ROUNDS; round++) {
    const sizes = sizesOf(noiseOf(even, g));
    const least = SERIES_FLOOR * median(sizes);
    divide(
      even,
      sizes.map((size) => Math.max(size, least)),
    );
  }
  const links = noiseOf(even, g);
  divide(links, sizesOf(links));
  if (links.data.some(Number.isNaN)) return null;
  const chance = LINK * Math.sqrt(Math.log(N) / T);
  for (let at = 0; at < N * N; at++)
    if (at % (N + 1) && Math.abs(links.data[at]) <= chance) links.data[at] = 0;
  if (!cholesky(raised(links))) return null;
  return whitenRows(links, transpose(whitenRows(links, even)));
}

/** The covariance of the noise proxy: the first g eigenvalues are cut down to the next. */
function noiseOf(gram: Matrix, g: number): Matrix {
  const { values, vectors } = leadingEigen(gram, g + 1, 1e-11);
  return withEigenvalues(copy(gram), vectors(g), (j) => values[j] - values[g], -1);
}

/** Lifts the least eigenvalues to the floor, in place. They are the leading ones of c I - a. */
function raised(a: Matrix): Matrix {
  const c = a.rows;
  const data = a.data.map((value, at) => (at % (a.rows + 1) ? 0 : c) - value);
  const { values, vectors } = symmetricEigen({ ...a, data });
  const shortfalls = values
    .map((value) => LEAST_EIGENVALUE - (c - value))
    .filter((lift) => lift > 0);
  return withEigenvalues(a, vectors(shortfalls.length), (j) => shortfalls[j], 1);
}

/** a += sign times the sum of size(j) v v', in place. It spends the vectors. */
function withEigenvalues(
  a: Matrix,
  vectors: Matrix,
  size: (j: number) => number,
  sign: number,
): Matrix {
  rowsOf(vectors).forEach((vector, j) => {
    scaleBy(vector, Math.sqrt(size(j)));
  });
  return vectors.rows ? addGram(a, vectors, "columns", sign) : a;
}

const sizesOf = ({ rows, data }: Matrix): number[] =>
  range(rows).map((i) => Math.sqrt(data[i * (rows + 1)]));

function divide({ rows, data }: Matrix, sizes: number[]): void {
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < rows; j++) data[i * rows + j] /= sizes[i] * sizes[j];
}
