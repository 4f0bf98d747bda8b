// Ahn and Perez's J(L) for one partition (g, z), for every L at once.
//
// With C = z'g/T and x the last L series of g, let H hold the first-step residuals' coefficients
// and K span the vectors orthogonal to C_x. Then J = T v' V^-1 v, where v and V are the mean and
// long-run second moment of kron(H'g_t, K'z_t). The spans of H and K shrink as L grows, so one
// pair of bases serves every L.

import { argmax, range } from "../../base/numbers";
import { cholesky, whiten } from "../../linalg/cholesky";
import {
  addScaled,
  block,
  copy,
  dot,
  fromRows,
  type Matrix,
  rowsOf,
  zeros,
} from "../../linalg/matrix";
import { type Pair, productMoments, type Step } from "../../linalg/moments";
import { gram } from "../../linalg/product";

export interface Weight {
  block: boolean;
  /** Newey-West lags; 0 is White's weight. */
  lags: number;
}

/** A combination of the series of one half. */
interface Mix {
  /** Its row, among the data's and those that the steps add. */
  row: number;
  /** For g, its covariance with each series of z; for z, its weight on each. */
  vector: number[];
}

/** a + factor b. */
type Combine = (a: Mix, b: Mix, factor: number) => Mix;

/** For each L, the residuals H'g; and K'z, of which the first Q - L serve L. */
interface Bases {
  data: Matrix;
  steps: Step[];
  residuals: Mix[][];
  instruments: Mix[];
}

function covarianceOf(residual: Mix, instrument: Mix): number {
  let sum = 0;
  for (let a = 0; a < residual.vector.length; a++) sum += residual.vector[a] * instrument.vector[a];
  return sum;
}

/**
 * J(0), ..., J(min(P, Q) - 1), or null if a matrix is singular. The rows of `data` are
 * standardised: first the P series of g, then the Q of z.
 */
export function jPath(data: Matrix, P: number, weight: Weight): number[] | null {
  const Q = data.rows - P;
  const covariance = gram(data, "rows", 1 / data.cols);
  const cross = rowsOf(copy(block(covariance, 0, P, P, Q)));
  const g = cross.map((values, row) => ({ row, vector: Array.from(values) }));
  const z = range(Q).map((a) => ({ row: P + a, vector: range(Q).map((b) => +(a === b)) }));
  const factor = block(covariance, P, P, Q, Q);
  if (!cholesky(factor)) return null;

  const steps: Step[] = [];
  const combine: Combine = (a, b, times) => ({
    row: data.rows + steps.push([a.row, b.row, times]) - 1,
    vector: a.vector.map((value, i) => value + times * b.vector[i]),
  });
  const G = gram(fromRows(cross.map((c) => whiten(factor, c))), "rows");
  const residuals = firstStepResiduals(g, G, Math.min(P, Q), combine);
  const instruments = spareInstruments(g, z, combine);
  if (!residuals || !instruments) return null;
  const bases = { data, steps, residuals, instruments };
  const path = weight.block ? blockPath(bases) : fullPath(bases, weight.lags);
  return path?.every(Number.isFinite) ? path.map((J) => data.cols * J) : null;
}

/** Two-stage least squares for each L: elimination in G = C'(z'z/T)^-1 C from the last series. */
function firstStepResiduals(g: Mix[], G: Matrix, levels: number, combine: Combine): Mix[][] | null {
  const residuals = [g];
  const schur = rowsOf(G);
  const diagonal = schur.map((values, i) => values[i]);
  for (let x = g.length - 1; residuals.length < levels; x--) {
    if (!(schur[x][x] > 1e-13 * diagonal[x])) return null;
    const last = residuals[residuals.length - 1];
    const factors = range(x).map((j) => -schur[j][x] / schur[x][x]);
    for (let j = 0; j < x; j++) addScaled(schur[j], schur[x], factors[j]);
    residuals.push(factors.map((factor, j) => combine(last[j], last[x], factor)));
  }
  return residuals;
}

/** Q combinations of z, of which the first Q - L are uncorrelated with the last L series of g. */
function spareInstruments(g: Mix[], z: Mix[], combine: Combine): Mix[] | null {
  let active = z;
  const retired: Mix[] = [];
  for (const x of g.toReversed().slice(0, Math.min(g.length, z.length) - 1)) {
    const products = active.map((mix) => covarianceOf(x, mix));
    const at = argmax(products.map(Math.abs));
    const pivot = active[at];
    if (products[at] === 0) return null;
    active = active.flatMap((mix, a) =>
      a === at ? [] : combine(mix, pivot, -products[a] / products[at]),
    );
    retired.unshift(pivot);
  }
  return [...active, ...retired];
}

/** With the moments of the larger L first, one Cholesky factor gives every J as a partial sum. */
function fullPath({ data, steps, residuals, instruments }: Bases, lags: number): number[] | null {
  const P = residuals[0].length;
  const Q = instruments.length;
  // Each residual as it stands at the last L that has it. The first P - L of these span that L's.
  const basis = range(P).map((i) => residuals[Math.min(residuals.length - 1, P - 1 - i)][i]);
  const lastLevel = ([i, a]: Pair): number => Math.min(P - 1 - i, Q - 1 - a);
  const order = range(P * Q)
    .map((n): Pair => [Math.floor(n / Q), n % Q])
    .sort((one, other) => lastLevel(other) - lastLevel(one));
  const pairs = order.map(([i, a]): Pair => [basis[i].row, instruments[a].row]);
  const V = productMoments(data, { steps, left: pairs, right: pairs }, lags);
  if (!cholesky(V)) return null;
  const white = whiten(
    V,
    Float64Array.from(order, ([i, a]) => covarianceOf(basis[i], instruments[a])),
  );
  return residuals.map((_, L) => {
    const part = white.subarray(0, (P - L) * (Q - L));
    return dot(part, part);
  });
}

/** Each equation has its own block of V: the moments of its squared residual with z_a z_b. */
function blockPath({ data, steps, residuals, instruments }: Bases): number[] | null {
  const Q = instruments.length;
  const left = residuals.flat().map(({ row }): Pair => [row, row]);
  const right = instruments.flatMap((one, a) =>
    instruments.slice(0, a + 1).map((other): Pair => [one.row, other.row]),
  );
  const needed = residuals.flatMap((level, L) => level.map(() => ((Q - L) * (Q - L + 1)) / 2));
  const blocks = productMoments(data, { steps, left, right, needed }, 0);
  const V = zeros(Q, Q);
  const path = residuals.map(() => 0);
  for (let L = 0, equation = 0; L < residuals.length; L++) {
    const corner = block(V, 0, 0, Q - L, Q - L);
    const v = new Float64Array(Q - L);
    for (const residual of residuals[L]) {
      unpack(corner, blocks.data, equation++ * blocks.stride);
      if (!cholesky(corner)) return null;
      for (let a = 0; a < v.length; a++) v[a] = covarianceOf(residual, instruments[a]);
      path[L] += dot(whiten(corner, v), v);
    }
  }
  return path;
}

function unpack({ data, rows, stride }: Matrix, packed: Float64Array, start: number): void {
  for (let a = 0, n = start; a < rows; a++) {
    for (let b = 0; b <= a; b++) data[a * stride + b] = packed[n++];
  }
}
