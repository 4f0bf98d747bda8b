import type { Uniform } from "../base/random";
import { addScaled, block, copy, type Matrix, row, rowsOf, zeros } from "../linalg/matrix";

export type Normal = () => number;

export function gaussian(rows: number, cols: number, normal: Normal): Matrix {
  const result = zeros(rows, cols);
  for (let i = 0; i < result.data.length; i++) result.data[i] = normal();
  return result;
}

/** Runs each row through e_t = rho e_(t-1) + v_t, and drops the first `burnIn` periods. */
export function autoregress(v: Matrix, rho: number, burnIn: number): Matrix {
  if (rho === 0 && burnIn === 0) return v;
  for (const e of rowsOf(v)) for (let t = 1; t < e.length; t++) e[t] += rho * e[t - 1];
  return copy(block(v, 0, burnIn, v.rows, v.cols - burnIn));
}

/** Each row plus beta times the `reach` rows on each side that exist. */
export function mixNeighbours(v: Matrix, beta: number, reach: number): Matrix {
  if (beta === 0) return v;
  const mixed = zeros(v.rows, v.cols);
  const window = new Float64Array(v.cols);
  for (let i = 0; i < Math.min(reach, v.rows); i++) addScaled(window, row(v, i), 1);
  for (let i = 0; i < v.rows; i++) {
    if (i + reach < v.rows) addScaled(window, row(v, i + reach), 1);
    if (i > reach) addScaled(window, row(v, i - reach - 1), -1);
    addScaled(row(mixed, i), window, beta);
    addScaled(row(mixed, i), row(v, i), 1 - beta);
  }
  return mixed;
}

const BAND = 5;

/**
 * L v, where L L' has a unit diagonal and uniform entries within five places of it. L is banded
 * too, so it is built row by row, with band[i][d] = L[i][i - d].
 */
export function mixBanded(v: Matrix, low: number, high: number, uniform: Uniform): Matrix {
  const mixed = zeros(v.rows, v.cols);
  const band: number[][] = [];
  for (let i = 0; i < v.rows; i++) {
    const own = new Array<number>(BAND + 1).fill(0);
    band.push(own);
    for (let d = Math.min(BAND, i); d >= 0; d--) {
      let rest = d === 0 ? 1 : low + (high - low) * uniform();
      for (let e = d + 1; e <= BAND; e++) rest -= own[e] * band[i - d][e - d];
      if (d === 0 && !(rest > 0))
        throw new Error("The errors' covariance is not positive definite.");
      own[d] = d === 0 ? Math.sqrt(rest) : rest / band[i - d][0];
      addScaled(row(mixed, i), row(v, i - d), own[d]);
    }
  }
  return mixed;
}
