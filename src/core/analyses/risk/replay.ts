// Each model of one window, tried on the periods that follow it.

import { range, sum } from "../../base/numbers";
import type { Task } from "../../base/tasks";
import { cholesky, whitenRows } from "../../linalg/cholesky";
import {
  addScaled,
  addSquares,
  block,
  copy,
  dot,
  type Matrix,
  plainRows,
  row,
  rowsOf,
  scaleBy,
  selectRows,
  total,
  trace,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { innerProducts } from "../../linalg/product";
import { applyScale } from "../../linalg/scale";
import { shortGram, shortSide } from "../../linalg/spectrum";
import { momentsOfRows } from "../../linalg/summaries";
import { axesOf, specificShares, strengthsOf } from "./model";

export interface Replay {
  /** Complete returns, one row a series. */
  x: Matrix;
  window: number;
  /** The periods from one refit to the next. */
  step: number;
  kmax: number;
}

/** One model, over the periods up to the next refit. */
export interface Trial {
  /** The minimum-variance portfolio's, with short sales allowed; and the variance that the model promised for it. */
  returns: number[];
  promised: number;
  /** Minus twice the Gaussian log-likelihood, for each series and without its constant. */
  deviances: number[];
}

/** The series that move in these periods. */
export function movingIn(x: Matrix): number[] {
  return momentsOfRows(x).flatMap(({ min, max }, i) => (max > min ? i : []));
}

/** For k = 0 to kmax, and then Ledoit-Wolf. Null if too few series move in the window, or a covariance is singular. */
export const riskRefit: Task<Replay, Trial[] | null> = {
  name: "risk-refit",
  item({ x, window, step, kmax }, index) {
    const start = window + index * step;
    const past = block(x, 0, start - window, x.rows, window);
    const moving = movingIn(past);
    if (moving.length <= kmax) return null;
    const z = selectRows(past, moving);
    const { means, units } = applyScale(z, "standardize");
    const later = selectRows(block(x, 0, start, x.rows, Math.min(step, x.cols - start)), moving);
    const sides = sidesOf(later, means);
    const trials = [...factorTrials(z, units, sides, kmax), shrunkTrial(z, units, sides)];
    return trials.every((trial) => trial !== null) ? trials : null;
  },
};

/** The vectors that a model's inverse is applied to, a row each: the ones, the window's means, and each later period less those. */
function sidesOf(later: Matrix, means: Float64Array): Matrix {
  const sides = zeros(2 + later.cols, later.rows);
  row(sides, 0).fill(1);
  row(sides, 1).set(means);
  for (const own of rowsOf(transpose(later, block(sides, 2, 0, later.cols, later.rows))))
    addScaled(own, means, -1);
  return sides;
}

/** For each side s: s' C^-1 1, and s' C^-1 s. */
interface Forms {
  withOnes: number[];
  withItself: number[];
  logDeterminant: number;
}

function trialOf({ withOnes, withItself, logDeterminant }: Forms, N: number): Trial {
  const [precision, onMeans, ...later] = withOnes;
  return {
    returns: later.map((own) => (own + onMeans) / precision),
    promised: 1 / precision,
    deviances: withItself.slice(2).map((own) => (logDeterminant + own) / N),
  };
}

/** Under C = a, which it overwrites, as it does the sides. */
function formsUnder(a: Matrix, sides: Matrix): Forms | null {
  if (!cholesky(a)) return null;
  const white = rowsOf(whitenRows(a, sides));
  return {
    withOnes: white.map((own) => dot(own, white[0])),
    withItself: white.map((own) => dot(own, own)),
    logDeterminant: 2 * sum(range(a.rows).map((j) => Math.log(a.data[j * a.stride + j]))),
  };
}

/** Woodbury's identity, for C = B B' + D: from the forms under D, with `core` = B' D^-1 B and `cross` = S D^-1 B. */
function woodbury(diagonal: Forms, core: Matrix, cross: Matrix): Forms | null {
  const inner = formsUnder(withDiagonal(core, 1), cross);
  return (
    inner && {
      withOnes: diagonal.withOnes.map((own, s) => own - inner.withOnes[s]),
      withItself: diagonal.withItself.map((own, s) => own - inner.withItself[s]),
      logDeterminant: diagonal.logDeterminant + inner.logDeterminant,
    }
  );
}

function withDiagonal(a: Matrix, added: number): Matrix {
  for (let j = 0; j < a.rows; j++) a.data[j * a.stride + j] += added;
  return a;
}

function times(to: Float64Array, a: Float64Array, b: Float64Array, factor = 1): void {
  for (let i = 0; i < to.length; i++) to[i] = factor * a[i] * b[i];
}

/** Every k shares its products with the sides. */
function factorTrials(
  z: Matrix,
  units: Float64Array,
  sides: Matrix,
  kmax: number,
): (Trial | null)[] {
  const [N, S] = [z.rows, sides.rows];
  const { eigenvalues, vectors } = axesOf(z, kmax);
  const inOwnUnits = copy(vectors);
  for (const own of rowsOf(inOwnUnits)) times(own, own, units);
  const strengths = range(kmax + 1).map((k) => strengthsOf(eigenvalues, N, k));
  // Row k of `inverses` is D^-1, and k rows of `weighted`, from topOf(k), are B' D^-1.
  const topOf = (k: number): number => (k * (k - 1)) / 2;
  const [inverses, weighted] = [zeros(kmax + 1, N), zeros(topOf(kmax + 1), N)];
  const logDeterminants = strengths.map((own, k) => {
    const inverse = row(inverses, k);
    const logDeterminant = inverted(inverse, specificShares(vectors, own), units);
    for (const [j, strength] of own.entries())
      times(row(weighted, topOf(k) + j), row(inOwnUnits, j), inverse, Math.sqrt(strength));
    return logDeterminant;
  });
  const squares = zeros(S, N);
  for (const [s, side] of rowsOf(sides).entries()) times(row(squares, s), side, side);
  const [withOnes, withItself] = [sides, squares].map((each) =>
    plainRows(innerProducts(inverses, "rows", each, "rows")),
  );
  const crosses = innerProducts(sides, "rows", weighted, "rows");
  const cores = innerProducts(inOwnUnits, "rows", weighted, "rows");
  return strengths.map((own, k) => {
    const core = block(cores, 0, topOf(k), k, k);
    for (const [j, strength] of own.entries()) scaleBy(row(core, j), Math.sqrt(strength));
    const diagonal = {
      withOnes: withOnes[k],
      withItself: withItself[k],
      logDeterminant: logDeterminants[k],
    };
    const forms = woodbury(diagonal, core, block(crosses, 0, topOf(k), S, k));
    return forms && trialOf(forms, N);
  });
}

/** Writes the inverses of the specific variances, and returns the sum of their logarithms. */
function inverted(to: Float64Array, shares: Float64Array, units: Float64Array): number {
  let logs = 0;
  for (let i = 0; i < to.length; i++) {
    const variance = shares[i] * units[i] * units[i];
    to[i] = 1 / variance;
    logs += Math.log(variance);
  }
  return logs;
}

/** Ledoit and Wolf (2004): the sample covariance, shrunk towards a multiple of the identity. It overwrites z and the sides. */
function shrunkTrial(z: Matrix, units: Float64Array, sides: Matrix): Trial | null {
  const { rows: N, cols: T } = z;
  const lengths = new Float64Array(T);
  for (const [i, series] of rowsOf(z).entries()) {
    scaleBy(series, units[i]);
    addSquares(lengths, series, 1);
  }
  const sample = shortGram(z);
  const [level, squares] = [trace(sample) / N, dot(sample.data, sample.data)];
  const sampling = (dot(lengths, lengths) / T - squares) / T;
  const distance = squares - N * level * level;
  const weight = sampling < distance ? sampling / distance : 1;
  const floor = weight * level;
  if (shortSide(z) === "rows") {
    scaleBy(sample.data, 1 - weight);
    const forms = formsUnder(withDiagonal(sample, floor), sides);
    return forms && trialOf(forms, N);
  }
  // With more series than periods, B has a column for each period.
  const cross = innerProducts(sides, "rows", z, "columns");
  scaleBy(cross.data, Math.sqrt((1 - weight) / T) / floor);
  scaleBy(sample.data, (1 - weight) / floor);
  const diagonal = {
    withOnes: rowsOf(sides).map((side) => total(side) / floor),
    withItself: rowsOf(sides).map((side) => dot(side, side) / floor),
    logDeterminant: N * Math.log(floor),
  };
  const forms = woodbury(diagonal, sample, cross);
  return forms && trialOf(forms, N);
}
