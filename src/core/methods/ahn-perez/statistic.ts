// Ahn and Perez's J(L) for one partition (g, z), for every L at once.
//
// With C = z'g/T and x the last L series of g, let H hold the first-step residuals' coefficients
// and K span the vectors orthogonal to C_x. Then J = T v' V^-1 v, where v and V are the mean and
// long-run second moment of kron(H'g_t, K'z_t). The spans of H and K shrink as L grows, so one
// pair of bases serves every L.
import { cholesky, whiten } from "../../linalg/cholesky";
import {
  addScaled,
  block,
  copy,
  dot,
  fromRows,
  identity,
  type Matrix,
  rowsOf,
  zeros,
} from "../../linalg/matrix";
import { gram, innerProducts, multiply, type Pair, productMoments } from "../../linalg/product";
import { argmax, range } from "../../numbers";

export interface Weight {
  block: boolean;
  /** Newey-West lags; 0 is White's weight. */
  lags: number;
}

/**
 * J(0), ..., J(min(P, Q) - 1), or null if a matrix is singular. The rows of `data` are
 * standardised: first the P series of g, then the Q of z.
 */
export function jPath(data: Matrix, P: number, weight: Weight): number[] | null {
  const Q = data.rows - P;
  const covariance = gram(data, "rows", 1 / data.cols);
  const cross = copy(block(covariance, 0, P, P, Q));
  const instruments = block(covariance, P, P, Q, Q);
  if (!cholesky(instruments)) return null;
  const fitted = fromRows(rowsOf(copy(cross)).map((c) => whiten(instruments, c)));
  const H = residualBases(gram(fitted, "rows"), Math.min(P, Q));
  const K = instrumentBasis(cross);
  if (!H || !K) return null;
  const means = innerProducts(cross, "rows", K, "rows");
  const path = weight.block
    ? blockPath(data, H, K, means)
    : fullPath(data, H[H.length - 1], K, means, weight.lags);
  return path?.every(Number.isFinite) ? path.map((J) => data.cols * J) : null;
}

/** For each L, a P x P matrix whose first P - L rows are H': elimination from the last series. */
function residualBases(G: Matrix, levels: number): Matrix[] | null {
  const bases = [identity(G.rows)];
  const schur = rowsOf(G);
  const diagonal = schur.map((values, i) => values[i]);
  for (let x = G.rows - 1; bases.length < levels; x--) {
    if (!(schur[x][x] > 1e-13 * diagonal[x])) return null;
    const next = copy(bases[bases.length - 1]);
    const h = rowsOf(next);
    for (let j = 0; j < x; j++) {
      const coefficient = schur[j][x] / schur[x][x];
      addScaled(h[j], h[x], -coefficient);
      addScaled(schur[j], schur[x], -coefficient);
    }
    bases.push(next);
  }
  return bases;
}

/** A Q x Q matrix whose first Q - L rows are orthogonal to the last L rows of `cross`. */
function instrumentBasis(cross: Matrix): Matrix | null {
  const active = rowsOf(identity(cross.cols));
  const retired: Float64Array[] = [];
  for (const c of rowsOf(cross)
    .reverse()
    .slice(0, Math.min(cross.rows, cross.cols) - 1)) {
    const products = active.map((k) => dot(k, c));
    const at = argmax(products.map(Math.abs));
    const [pivot] = active.splice(at, 1);
    const [size] = products.splice(at, 1);
    if (size === 0) return null;
    for (let a = 0; a < active.length; a++) addScaled(active[a], pivot, -products[a] / size);
    retired.unshift(pivot);
  }
  return fromRows([...active, ...retired]);
}

function rotated(data: Matrix, H: Matrix | null, K: Matrix): Matrix {
  const P = data.rows - K.rows;
  const g = block(data, 0, 0, P, data.cols);
  const z = block(data, P, 0, K.rows, data.cols);
  return fromRows([...rowsOf(H ? multiply(H, g) : g), ...rowsOf(multiply(K, z))]);
}

/** With the moments of the larger L first, one Cholesky factor gives every J as a partial sum. */
function fullPath(
  data: Matrix,
  H: Matrix,
  K: Matrix,
  means: Matrix,
  lags: number,
): number[] | null {
  const P = H.rows;
  const Q = K.rows;
  const lastLevel = ([i, a]: Pair): number => Math.min(P - 1 - i, P + Q - 1 - a);
  const pairs = range(P * Q)
    .map((n): Pair => [Math.floor(n / Q), P + (n % Q)])
    .sort((one, other) => lastLevel(other) - lastLevel(one));
  const V = productMoments(rotated(data, H, K), pairs, pairs, lags);
  if (!cholesky(V)) return null;
  const v = multiply(H, means).data;
  const white = whiten(
    V,
    Float64Array.from(pairs, ([i, a]) => v[i * Q + a - P]),
  );
  return range(Math.min(P, Q)).map((L) => {
    const part = white.subarray(0, (P - L) * (Q - L));
    return dot(part, part);
  });
}

/** The pairs i >= j below n, row by row, so that those below a smaller n come first. */
function triangle(n: number, offset: number): Pair[] {
  const pairs: Pair[] = [];
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) pairs.push([offset + i, offset + j]);
  return pairs;
}

/** Each equation's own block of V is a combination of the fourth moments g_i g_j z_a z_b. */
function blockPath(data: Matrix, H: Matrix[], K: Matrix, means: Matrix): number[] | null {
  const P = means.rows;
  const Q = K.rows;
  const seriesPairs = triangle(P, 0);
  const fourth = productMoments(rotated(data, null, K), seriesPairs, triangle(Q, P), 0);
  const equations = fromRows(H.flatMap((basis, L) => rowsOf(basis).slice(0, P - L)));
  const blocks = multiply(squaredForms(equations, seriesPairs), fourth);
  const v = rowsOf(multiply(equations, means));
  const V = zeros(Q, Q);
  const path = H.map(() => 0);
  for (let L = 0, equation = 0; L < H.length; L++) {
    const corner = block(V, 0, 0, Q - L, Q - L);
    for (let i = 0; i < P - L; i++, equation++) {
      unpack(corner, blocks.data, equation * blocks.stride);
      if (!cholesky(corner)) return null;
      const white = whiten(corner, v[equation].subarray(0, Q - L));
      path[L] += dot(white, white);
    }
  }
  return path;
}

/** For each row h, the coefficients of (h'g)^2 on the products g_i g_j. */
function squaredForms({ data, rows, stride }: Matrix, pairs: readonly Pair[]): Matrix {
  const forms = zeros(rows, pairs.length);
  for (let n = 0; n < pairs.length; n++) {
    const [i, j] = pairs[n];
    const times = i === j ? 1 : 2;
    for (let r = 0; r < rows; r++) {
      forms.data[r * pairs.length + n] = times * data[r * stride + i] * data[r * stride + j];
    }
  }
  return forms;
}

function unpack({ data, rows, stride }: Matrix, packed: Float64Array, start: number): void {
  for (let a = 0, n = start; a < rows; a++) {
    for (let b = 0; b <= a; b++) data[a * stride + b] = packed[n++];
  }
}
