// What a covariance matrix scores on later periods, from a few quadratic forms under its inverse.

import { type Forms, quadraticForms } from "../../linalg/cholesky";
import type { Stored } from "../../linalg/held";
import { type Matrix, row, zeros } from "../../linalg/matrix";

/** One model, over the periods up to the next refit. */
export interface Trial {
  /** The minimum-variance portfolio's, with short sales allowed; and the variance that the model promised for it. */
  returns: number[];
  promised: number;
  /** Minus twice the Gaussian log-likelihood, for each series and without its constant. */
  deviances: number[];
}

/** The sides that come before the later periods. */
export const FIXED_SIDES = 2;

/** The vectors that a model's inverse is applied to, a row each: the ones, the window's means, and each later period less those. */
export function sidesOf(later: Matrix, moving: readonly number[], means: Float64Array): Matrix {
  const N = moving.length;
  const sides = zeros(FIXED_SIDES + later.cols, N);
  row(sides, 0).fill(1);
  row(sides, 1).set(means);
  for (let i = 0; i < N; i++) {
    const start = moving[i] * later.stride;
    for (let t = 0; t < later.cols; t++)
      sides.data[(FIXED_SIDES + t) * N + i] = later.data[start + t] - means[i];
  }
  return sides;
}

export function trialOf({ withFirst, withItself, logDeterminant }: Forms, N: number): Trial {
  const [precision, onMeans, ...later] = withFirst;
  return {
    returns: later.map((own) => (own + onMeans) / precision),
    promised: 1 / precision,
    deviances: withItself.slice(FIXED_SIDES).map((own) => (logDeterminant + own) / N),
  };
}

/** The forms under a diagonal matrix. */
interface Diagonal {
  withFirst: ArrayLike<number>;
  withItself: ArrayLike<number>;
  logDeterminant: number;
}

/** Woodbury's identity, for C = B B' + D: from the forms under D, with `weight` times `core` = B' D^-1 B and `cross` = S D^-1 B. */
export function woodbury(
  diagonal: Diagonal,
  core: Stored,
  cross: Matrix,
  weight = 1,
): Forms | null {
  const inner = quadraticForms(core, cross, weight, 1);
  return (
    inner && {
      withFirst: inner.withFirst.map((own, s) => diagonal.withFirst[s] - own),
      withItself: inner.withItself.map((own, s) => diagonal.withItself[s] - own),
      logDeterminant: diagonal.logDeterminant + inner.logDeterminant,
    }
  );
}
