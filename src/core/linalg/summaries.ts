// Summaries of series, from the kernels: a small run would spend longer compiling these loops
// as JavaScript than running them.

import { range } from "../base/numbers";
import type { Held } from "./held";
import { block, type Matrix, row } from "./matrix";
import { type Workspace, withWorkspace } from "./workspace";

/** Outliers lie this many interquartile ranges from the median. */
export const OUTLIER_RANGES = 10;

/** Of the cells that are not missing. */
export interface Moments {
  count: number;
  min: number;
  max: number;
  mean: number;
  /** With count - 1 as the divisor. */
  sd: number;
  /** The cells on the thinner side of a band about the mean, whose width is the range over OUTLIER_RANGES. */
  outside: number;
  /** The changes from one period to the next, and their mean square over the variance. */
  changes: number;
  vonNeumann: number;
  /** The same, up to sign, for series that differ only in level and scale. */
  fingerprint: number;
  /** The cells that equal the one before. */
  repeats: number;
  /** The cells at the least value or at the greatest, whichever are more. */
  atEnd: number;
}

/** Each row's mean, and what the row was divided by. */
export interface Centring {
  means: Float64Array;
  units: Float64Array;
}

const RESULTS = 11;
const STRIP_CELLS = 2 ** 14;

/** The kernels want two spare cells after each row, and one before the first. */
const reserveRows = (space: Workspace, rows: number, cols: number): number =>
  space.reserve(rows * (cols + 2) + 2) + 16;

/** Copies strips of rows in, runs `pass` on each, and gives all the rows' results. */
function byStrips(
  x: Matrix,
  pass: (space: Workspace, out: number, cells: number, strip: Matrix) => void,
): Float64Array {
  const results = new Float64Array(RESULTS * x.rows);
  const most = Math.min(x.rows, Math.ceil(STRIP_CELLS / (x.cols + 2)));
  withWorkspace((space) => {
    const out = space.reserve(RESULTS * most);
    const cells = reserveRows(space, most, x.cols);
    for (let top = 0; top < x.rows; top += most) {
      const strip = block(x, top, 0, Math.min(most, x.rows - top), x.cols);
      space.write(cells, strip, x.cols);
      space.kernels.openRows(cells, strip.rows, x.cols);
      pass(space, out, cells, strip);
      results.set(space.view(out, RESULTS * strip.rows), RESULTS * top);
    }
  });
  return results;
}

export function momentsOfRows(x: Matrix): Moments[] {
  const results = byStrips(x, ({ kernels }, out, cells, { rows, cols }) =>
    kernels.summariseRows(out, cells, rows, cols, 0.5 / OUTLIER_RANGES),
  );
  const all: Moments[] = [];
  for (let at = 0; at < results.length; at += RESULTS) {
    all.push({
      count: results[at],
      min: results[at + 1],
      max: results[at + 2],
      mean: results[at + 3],
      sd: results[at + 4],
      outside: results[at + 5],
      changes: results[at + 6],
      vonNeumann: results[at + 7] / results[at + 6],
      fingerprint: results[at + 8],
      repeats: results[at + 9],
      atEnd: results[at + 10],
    });
  }
  return all;
}

/** For rows without missing cells. */
export function meanSquaresOfRows(x: Matrix): number[] {
  const results = byStrips(x, ({ kernels }, out, cells, { rows, cols }) =>
    kernels.squareRows(out, cells, rows, cols),
  );
  return range(x.rows).map((i) => results[RESULTS * i] / x.cols);
}

/** Each one's first autocorrelation, for rows without missing cells. That of a constant row is NaN. */
export function autocorrelationsOfRows(x: Matrix): number[] {
  const results = byStrips(x, ({ kernels, heap }, out, cells, { rows, cols }) => {
    kernels.centreRows(out, cells, rows, cols, 0, 0);
    for (let i = 0; i < rows; i++) {
      const own = cells + 8 * i * (cols + 2);
      heap[out / 8 + RESULTS * i] =
        kernels.dot(own + 8, own, cols - 1) / kernels.dot(own, own, cols);
    }
  });
  return range(x.rows).map((i) => results[RESULTS * i]);
}

export function moments(data: Float64Array): Moments {
  return momentsOfRows({ rows: 1, cols: data.length, stride: data.length, data })[0];
}

/**
 * Takes each row's mean from it, in place, and divides by its deviation if asked. A row whose
 * deviation is `flat` or less then becomes 0. Returns the means and what each row was divided by.
 */
export function centreRows(x: Matrix, standardize: boolean, flat = 0): Centring {
  const results = byStrips(x, (space, out, cells, strip) => {
    space.kernels.centreRows(out, cells, strip.rows, strip.cols, +standardize, flat);
    space.kernels.closeRows(cells, strip.rows, strip.cols);
    space.read(cells, strip, strip.cols);
  });
  return centringOf(results, standardize);
}

/** The given rows of x, standardised as `centreRows` does it, and left in the workspace. */
export function holdStandardised(
  space: Workspace,
  x: Matrix,
  indices: readonly number[],
): Centring & { z: Held } {
  const [rows, cols, stride] = [indices.length, x.cols, x.cols + 2];
  const out = space.reserve(RESULTS * rows);
  const address = reserveRows(space, rows, cols);
  for (let i = 0; i < rows; i++) space.heap.set(row(x, indices[i]), address / 8 + i * stride);
  space.kernels.centreRows(out, address, rows, cols, 1, 0);
  return {
    z: { rows, cols, stride, address },
    ...centringOf(space.view(out, RESULTS * rows), true),
  };
}

function centringOf(results: Float64Array, standardize: boolean): Centring {
  const rows = results.length / RESULTS;
  const [means, units] = [new Float64Array(rows), new Float64Array(rows)];
  for (let i = 0; i < rows; i++) {
    means[i] = results[RESULTS * i + 3];
    units[i] = (standardize && results[RESULTS * i + 4]) || 1;
  }
  return { means, units };
}
