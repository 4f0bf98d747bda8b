// Ledoit and Wolf (2004): the sample covariance, shrunk towards a multiple of the identity.

import { type Forms, quadraticForms } from "../../linalg/cholesky";
import { columnSquares, type Held, scaleRows, sumOfSquares, viewOf } from "../../linalg/held";
import { block, copy, dot, type Matrix, rowsOf, scaleBy, total } from "../../linalg/matrix";
import { innerProducts, mirror } from "../../linalg/product";
import { shortSide } from "../../linalg/spectrum";
import type { Workspace } from "../../linalg/workspace";
import type { WindowFit } from "./model";
import type { PeriodGram } from "./periods";
import { FIXED_SIDES, type Trial, trialOf, woodbury } from "./trial";

/** It puts the fit's z and Gram matrix back in the returns' own units. `periods` must see every window in turn, and is null if none has more series than periods. */
export function shrunkTrial(
  space: Workspace,
  fit: WindowFit,
  sides: Matrix,
  periods: PeriodGram | null,
): Trial | null {
  const { z, units } = fit;
  scaleRows(space, z, units);
  const isWide = periods && shortSide(z) === "columns";
  if (!isWide) periods?.forget();
  const forms = isWide ? byPeriods(space, fit, sides, periods) : bySeries(space, fit, sides);
  return forms && trialOf(forms, z.rows);
}

/** The covariance comes from the correlations that the factor models used. */
function bySeries(space: Workspace, { z, units, gram }: WindowFit, sides: Matrix): Forms | null {
  const { rows: N, stride, data } = viewOf(space, gram);
  for (let i = 0; i < N; i++)
    for (let j = 0; j <= i; j++) data[i * stride + j] *= units[i] * units[j];
  mirror(viewOf(space, gram));
  const { kept, floor } = shrinkageOf(space, gram, columnSquares(space, z), N);
  return quadraticForms(gram, sides, kept, floor);
}

/** With more series than periods, Woodbury's B has a column for each period. */
function byPeriods(
  space: Workspace,
  { z, moving }: WindowFit,
  sides: Matrix,
  periods: PeriodGram,
): Forms | null {
  const { rows: N, cols: T } = z;
  const sample = periods.of(z, moving);
  const { data } = viewOf(space, sample);
  const lengths = new Float64Array(T).map((_, t) => T * data[t * T + t]);
  const { kept, floor } = shrinkageOf(space, sample, lengths, N);
  const cross = innerProducts(sides, "rows", z, "columns");
  periods.expect({ periods: ofLater(sides), moving, cross: copy(ofLater(cross)) });
  scaleBy(cross.data, Math.sqrt(kept / T) / floor);
  const diagonal = {
    withFirst: rowsOf(sides).map((side) => total(side) / floor),
    withItself: rowsOf(sides).map((side) => dot(side, side) / floor),
    logDeterminant: N * Math.log(floor),
  };
  return woodbury(diagonal, sample, cross, kept / floor);
}

const ofLater = (a: Matrix): Matrix => block(a, FIXED_SIDES, 0, a.rows - FIXED_SIDES, a.cols);

/**
 * The estimate is `kept` times the sample covariance, plus `floor` on the diagonal. `sample` is either
 * side's Gram matrix, and `lengths` has each period's sum of squares.
 */
function shrinkageOf(
  space: Workspace,
  sample: Held,
  lengths: Float64Array,
  N: number,
): { kept: number; floor: number } {
  const T = lengths.length;
  const [level, squares] = [total(lengths) / (N * T), sumOfSquares(space, sample)];
  const sampling = (dot(lengths, lengths) / T - squares) / T;
  const distance = squares - N * level * level;
  const weight = sampling < distance ? sampling / distance : 1;
  return { kept: 1 - weight, floor: weight * level };
}
