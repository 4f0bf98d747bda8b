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

export interface Turn {
  /** A row for each new factor: its mix of the old ones, of length 1. */
  turn: Matrix;
  converged: boolean;
}

/** Turns z's rows in place, by plane rotations. */
export function varimaxTurn(z: Matrix): Turn {
  const k = z.rows;
  const turn = zeros(k, k);
  for (const j of range(k)) turn.data[j * k + j] = 1;
  const [columns, mixes] = [rowsOf(z), rowsOf(turn)];
  let converged = false;
  for (let sweep = 0; sweep < MOST_SWEEPS && !converged; sweep++) {
    converged = true;
    for (let a = 0; a < k; a++) {
      for (let b = a + 1; b < k; b++) {
        const angle = bestAngle(columns[a], columns[b]);
        rotate(columns[a], columns[b], angle);
        rotate(mixes[a], mixes[b], angle);
        if (Math.abs(angle) >= SETTLED_ANGLE) converged = false;
      }
    }
  }
  return { turn, converged };
}

/** With Kaiser's normalisation. Ordered by their sum of squared loadings, each with its largest loading positive. */
export function normalisedTurn(loadings: Matrix): Turn {
  const { turn, converged } = varimaxTurn(withUnitColumns(loadings));
  const turned = rowsOf(multiply(turn, loadings));
  for (const [j, own] of turned.entries()) if (largestOf(own) < 0) scaleBy(row(turn, j), -1);
  const sizes = turned.map((loading) => dot(loading, loading));
  const order = range(turn.rows).sort((a, b) => sizes[b] - sizes[a]);
  return { turn: selectRows(turn, order), converged };
}

export const turnedBy = ({ factors, loadings }: Components, turn: Matrix): Components => ({
  factors: multiply(turn, factors),
  loadings: multiply(turn, loadings),
});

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
  let re = 0;
  let im = 0;
  let re2 = 0;
  let im2 = 0;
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
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let i = 0; i < u.length; i++) {
    const first = u[i];
    u[i] = cos * first + sin * v[i];
    v[i] = cos * v[i] - sin * first;
  }
}
