// Ledoit and Wolf (2004): the sample covariance, shrunk towards a multiple of the identity.

import { type Forms, quadraticForms } from "../../linalg/cholesky";
import { columnSquares, scaleRows } from "../../linalg/held";
import { block, dot, type Matrix, rowsOf, total, trace, zeros } from "../../linalg/matrix";
import { innerProducts } from "../../linalg/product";
import { shortGram, shortSide } from "../../linalg/spectrum";
import type { Workspace } from "../../linalg/workspace";
import type { WindowFit } from "./model";
import { movedOn, type Overlap } from "./periods";
import { FIXED_SIDES, type Trial, trialOf, withDiagonal, woodbury } from "./trial";

/** It overwrites the fit's z and Gram matrix, and `last`, which the refit before this one left. */
export function shrunkTrial(
  space: Workspace,
  fit: WindowFit,
  sides: Matrix,
  last?: Overlap,
): { trial: Trial | null; overlap?: Overlap } {
  const { z, units, moving, gram } = fit;
  const { rows: N, cols: T } = z;
  const scored = (forms: Forms | null): Trial | null => forms && trialOf(forms, N);
  scaleRows(space, z, units);
  if (shortSide(z) === "rows") {
    const sample = inOwnUnits(gram, units);
    const { kept, floor } = shrinkageOf(sample, columnSquares(space, z), N);
    return {
      trial: scored(quadraticForms(withDiagonal(times(sample, kept, sample), floor), sides)),
    };
  }
  // With more series than periods, B has a column for each period.
  const { sample, peak } = (last && movedOn(last, moving)) ?? { sample: shortGram(z), peak: 0 };
  const lengths = new Float64Array(T).map((_, t) => T * sample.data[t * T + t]);
  const { kept, floor } = shrinkageOf(sample, lengths, N);
  const cross = innerProducts(sides, "rows", z, "columns");
  const diagonal = {
    withFirst: rowsOf(sides).map((side) => total(side) / floor),
    withItself: rowsOf(sides).map((side) => dot(side, side) / floor),
    logDeterminant: N * Math.log(floor),
  };
  const core = times(sample, kept / floor, gram);
  const forms = woodbury(diagonal, core, times(cross, Math.sqrt(kept / T) / floor));
  const ofLater = (a: Matrix): Matrix => block(a, FIXED_SIDES, 0, a.rows - FIXED_SIDES, a.cols);
  return {
    trial: scored(forms),
    overlap: {
      moving,
      sample,
      later: ofLater(sides),
      cross: ofLater(cross),
      peak: Math.max(peak, trace(sample)),
    },
  };
}

/** The estimate is `kept` times the sample covariance, plus `floor` on the diagonal. `lengths` has each period's sum of squares. */
function shrinkageOf(
  sample: Matrix,
  lengths: Float64Array,
  N: number,
): { kept: number; floor: number } {
  const T = lengths.length;
  const [level, squares] = [trace(sample) / N, dot(sample.data, sample.data)];
  const sampling = (dot(lengths, lengths) / T - squares) / T;
  const distance = squares - N * level * level;
  const weight = sampling < distance ? sampling / distance : 1;
  return { kept: 1 - weight, floor: weight * level };
}

/** Turns the standardised series' Gram matrix into their covariance, in place. */
function inOwnUnits(gram: Matrix, units: Float64Array): Matrix {
  const { rows: N, data } = gram;
  for (let i = 0; i < N; i++) for (let j = 0; j < N; j++) data[i * N + j] *= units[i] * units[j];
  return gram;
}

function times({ rows, cols, data }: Matrix, factor: number, result = zeros(rows, cols)): Matrix {
  const out = result.data;
  for (let i = 0; i < data.length; i++) out[i] = factor * data[i];
  return result;
}
