// Each model of one window, tried on the periods that follow it.

import { range } from "../../base/numbers";
import type { Task } from "../../base/tasks";
import { type Forms, quadraticForms } from "../../linalg/cholesky";
import {
  addScaled,
  block,
  dot,
  type Matrix,
  plainRows,
  row,
  rowsOf,
  scaleBy,
  scratchFor,
  selectRows,
  total,
  trace,
  transpose,
  zeros,
} from "../../linalg/matrix";
import { innerProducts } from "../../linalg/product";
import { applyScale } from "../../linalg/scale";
import { shortGram, shortSide } from "../../linalg/spectrum";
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
  return range(x.rows).filter((i) => {
    const start = i * x.stride;
    for (let t = 1; t < x.cols; t++) if (x.data[start + t] !== x.data[start]) return true;
    return false;
  });
}

/** For k = 0 to kmax, and then Ledoit-Wolf. Null if too few series move in the window, or a covariance is singular. */
export const riskRefit: Task<Replay, Trial[] | null> = {
  name: "risk-refit",
  item(replay, index) {
    const { x, window, step, kmax } = replay;
    const start = window + index * step;
    const past = block(x, 0, start - window, x.rows, window);
    const moving = movingIn(past);
    if (moving.length <= kmax) return null;
    const z = selectRows(past, moving, scratchFor(replay, x.rows, window));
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

function trialOf({ withFirst, withItself, logDeterminant }: Forms, N: number): Trial {
  const [precision, onMeans, ...later] = withFirst;
  return {
    returns: later.map((own) => (own + onMeans) / precision),
    promised: 1 / precision,
    deviances: withItself.slice(2).map((own) => (logDeterminant + own) / N),
  };
}

/** Woodbury's identity, for C = B B' + D: from the forms under D, with `core` = B' D^-1 B and `cross` = S D^-1 B. */
function woodbury(diagonal: Forms, core: Matrix, cross: Matrix): Forms | null {
  const inner = quadraticForms(withDiagonal(core, 1), cross);
  return (
    inner && {
      withFirst: diagonal.withFirst.map((own, s) => own - inner.withFirst[s]),
      withItself: diagonal.withItself.map((own, s) => own - inner.withItself[s]),
      logDeterminant: diagonal.logDeterminant + inner.logDeterminant,
    }
  );
}

function withDiagonal(a: Matrix, added: number): Matrix {
  for (let j = 0; j < a.rows; j++) a.data[j * a.stride + j] += added;
  return a;
}

/** Row `to` of `result` becomes `factor` times row i of a, times b, cell by cell. */
function times(
  result: Matrix,
  to: number,
  a: Matrix,
  i: number,
  b: Float64Array,
  factor: number,
): void {
  const [out, from] = [result.data, a.data];
  const [top, start] = [to * result.stride, i * a.stride];
  for (let n = 0; n < b.length; n++) out[top + n] = factor * from[start + n] * b[n];
}

/** Every k shares two products with the sides. */
function factorTrials(
  z: Matrix,
  units: Float64Array,
  sides: Matrix,
  kmax: number,
): (Trial | null)[] {
  const [N, S] = [z.rows, sides.rows];
  const { eigenvalues, vectors } = axesOf(z, kmax);
  const strengths = range(kmax + 1).map((k) => strengthsOf(eigenvalues, N, k));
  // `left` has the sides, and then the vectors in the series' own units. `both` has the sides and their squares.
  const [left, both] = [zeros(S + kmax, N), zeros(2 * S, N)];
  for (const all of [left, both]) all.data.set(sides.data);
  for (const j of range(kmax)) times(left, S + j, vectors, j, units, 1);
  for (const s of range(S)) times(both, S + s, sides, s, row(sides, s), 1);
  // Row k of `inverses` is D^-1, and k rows of `weighted`, from topOf(k), are B' D^-1.
  const topOf = (k: number): number => (k * (k - 1)) / 2;
  const [inverses, weighted] = [zeros(kmax + 1, N), zeros(topOf(kmax + 1), N)];
  const ofUnits = 2 * total(units.map(Math.log));
  const logDeterminants = strengths.map((own, k) => {
    const inverse = row(inverses, k);
    const logDeterminant = inverted(inverse, specificShares(vectors, own), units);
    for (let j = 0; j < k; j++)
      times(weighted, topOf(k) + j, left, S + j, inverse, Math.sqrt(own[j]));
    return logDeterminant + ofUnits;
  });
  const diagonals = plainRows(innerProducts(inverses, "rows", both, "rows"));
  const products = innerProducts(left, "rows", weighted, "rows");
  return strengths.map((own, k) => {
    const core = block(products, S, topOf(k), k, k);
    for (let j = 0; j < k; j++) scaleBy(row(core, j), Math.sqrt(own[j]));
    const diagonal = {
      withFirst: diagonals[k].slice(0, S),
      withItself: diagonals[k].slice(S),
      logDeterminant: logDeterminants[k],
    };
    const forms = woodbury(diagonal, core, block(products, 0, topOf(k), S, k));
    return forms && trialOf(forms, N);
  });
}

/** Writes the inverses of the specific variances, and returns the sum of the shares' logarithms. */
function inverted(to: Float64Array, shares: Float64Array, units: Float64Array): number {
  let logs = 0;
  let product = 1;
  for (let i = 0; i < to.length; i++) {
    to[i] = 1 / (shares[i] * units[i] * units[i]);
    product *= shares[i];
    // A share is never tiny, so many can wait for one logarithm.
    if (product > 1e-200) continue;
    logs += Math.log(product);
    product = 1;
  }
  return logs + Math.log(product);
}

/** Ledoit and Wolf (2004): the sample covariance, shrunk towards a multiple of the identity. It overwrites z. */
function shrunkTrial(z: Matrix, units: Float64Array, sides: Matrix): Trial | null {
  const { rows: N, cols: T } = z;
  const lengths = inOwnUnits(z, units);
  const sample = shortGram(z);
  const [level, squares] = [trace(sample) / N, dot(sample.data, sample.data)];
  const sampling = (dot(lengths, lengths) / T - squares) / T;
  const distance = squares - N * level * level;
  const weight = sampling < distance ? sampling / distance : 1;
  const floor = weight * level;
  if (shortSide(z) === "rows") {
    scaleBy(sample.data, 1 - weight);
    const forms = quadraticForms(withDiagonal(sample, floor), sides);
    return forms && trialOf(forms, N);
  }
  // With more series than periods, B has a column for each period.
  const cross = innerProducts(sides, "rows", z, "columns");
  scaleBy(cross.data, Math.sqrt((1 - weight) / T) / floor);
  scaleBy(sample.data, (1 - weight) / floor);
  const diagonal = {
    withFirst: rowsOf(sides).map((side) => total(side) / floor),
    withItself: rowsOf(sides).map((side) => dot(side, side) / floor),
    logDeterminant: N * Math.log(floor),
  };
  const forms = woodbury(diagonal, sample, cross);
  return forms && trialOf(forms, N);
}

/** Undoes the scaling, and returns each period's sum of squares. */
function inOwnUnits({ data, rows, cols, stride }: Matrix, units: Float64Array): Float64Array {
  const lengths = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    const unit = units[i];
    for (let t = 0, at = i * stride; t < cols; t++, at++) {
      const value = data[at] * unit;
      data[at] = value;
      lengths[t] += value * value;
    }
  }
  return lengths;
}
