// Kaiser (1958): the orthogonal turn that makes each factor's squared loadings most unequal.
import { range } from "../../base/numbers";
import { type Components, largestOf } from "../../linalg/components";
import {
  copy,
  dot,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  selectRows,
  zeros,
} from "../../linalg/matrix";
import { multiply } from "../../linalg/product";

export const MOST_SWEEPS = 1000;
const SETTLED_ANGLE = 1e-10;

/** Ordered by their sum of squared loadings, each with its largest loading positive. */
export function varimax({ factors, loadings }: Components): Components & { converged: boolean } {
  const k = loadings.rows;
  const z = withUnitColumns(loadings);
  const turn = zeros(k, k);
  for (const j of range(k)) turn.data[j * k + j] = 1;
  let converged = false;
  for (let sweep = 0; sweep < MOST_SWEEPS && !converged; sweep++) {
    converged = true;
    for (let a = 0; a < k; a++) {
      for (let b = a + 1; b < k; b++) {
        const angle = bestAngle(row(z, a), row(z, b));
        rotate(row(z, a), row(z, b), angle);
        rotate(row(turn, a), row(turn, b), angle);
        if (Math.abs(angle) >= SETTLED_ANGLE) converged = false;
      }
    }
  }
  const turned = rowsOf(multiply(turn, loadings));
  for (const j of range(k)) if (largestOf(turned[j]) < 0) scaleBy(row(turn, j), -1);
  const sizes = turned.map((loading) => dot(loading, loading));
  const order = range(k).sort((a, b) => sizes[b] - sizes[a]);
  const tidy = selectRows(turn, order);
  return { factors: multiply(tidy, factors), loadings: multiply(tidy, loadings), converged };
}

/** Kaiser's normalisation: every series has the same say. One with no loadings has none. */
function withUnitColumns(loadings: Matrix): Matrix {
  const z = copy(loadings);
  const squares = new Float64Array(z.cols);
  for (const loading of rowsOf(z)) for (let i = 0; i < z.cols; i++) squares[i] += loading[i] ** 2;
  const least = 1e-24 * squares.reduce((a, b) => Math.max(a, b));
  for (const loading of rowsOf(z))
    for (let i = 0; i < z.cols; i++)
      loading[i] *= squares[i] > least ? 1 / Math.sqrt(squares[i]) : 0;
  return z;
}

/** With y = (u + iv)², a quarter of the argument of sum y² - (sum y)² / N. */
function bestAngle(u: Float64Array, v: Float64Array): number {
  let [re, im, re2, im2] = [0, 0, 0, 0];
  for (let i = 0; i < u.length; i++) {
    const a = u[i] * u[i] - v[i] * v[i];
    const b = 2 * u[i] * v[i];
    re += a;
    im += b;
    re2 += a * a - b * b;
    im2 += 2 * a * b;
  }
  const N = u.length;
  return Math.atan2(im2 - (2 * re * im) / N, re2 - (re * re - im * im) / N) / 4;
}

function rotate(u: Float64Array, v: Float64Array, angle: number): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let i = 0; i < u.length; i++) {
    const first = u[i];
    u[i] = cos * first + sin * v[i];
    v[i] = cos * v[i] - sin * first;
  }
}
