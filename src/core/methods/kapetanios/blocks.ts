// MED's subsamples: a grid of blocks of adjacent series and adjacent periods.

import { clamp, mean, range, roundRatio, spread } from "../../base/numbers";
import { type Runner, type Task, WORK_PER_SECOND } from "../../base/tasks";
import { leadingEigenvalues, leadingEigenvaluesWork } from "../../linalg/eigen";
import {
  block,
  type Matrix,
  row,
  rowsOf,
  scratchFor,
  selectRows,
  zeros,
} from "../../linalg/matrix";
import { addGram, type Side } from "../../linalg/product";
import { centreRows } from "../../linalg/summaries";

const GRID = 15;
/** Variances and gaps of standardised data below this count as zero. */
export const ZERO = 1e-10;
const TOLERANCE = 1e-9;

/**
 * Windows that share a sliding Gram matrix: all of them, unless the work is worth dividing. The
 * number of threads has no say, so that rounding is the same on any.
 */
const windowsPerItem = (work: number): number => (work < WORK_PER_SECOND / 2 ? GRID : 4);

export interface Shape {
  /** Series and periods in a block. */
  b: number;
  h: number;
}

/** By default 70%, 60% and 50% of the series at N = 50, 100 and 200, and flat outside. */
export function blockShape(N: number, T: number, series: number | null): Shape {
  const b = series ?? Math.floor(clamp(0.7 - 0.1 * Math.log2(N / 50), 0.5, 0.7) * N + 0.5 + 1e-9);
  return { b, h: roundRatio(T * b, N) };
}

export const blockRank = ({ b, h }: Shape): number => Math.min(b, h - 1);

export function defaultSearchLimit(N: number, T: number, series: number | null): number {
  return Math.max(1, Math.floor(blockRank(blockShape(N, T, series)) / 2));
}

export function blocksWork(N: number, T: number, { b, h }: Shape, count: number): number {
  const grams = b <= h ? 3 * T * N * N : 2 * GRID * N * h * h;
  return grams + GRID * GRID * leadingEigenvaluesWork(Math.min(b, h), count);
}

/** The leading eigenvalues of each block's correlation matrix; time offsets are the outer loop. */
export async function blockEigenvalues(
  z: Matrix,
  shape: Shape,
  count: number,
  runner: Runner,
): Promise<Float64Array[]> {
  const work = blocksWork(z.rows, z.cols, shape, count);
  const perItem = windowsPerItem(work);
  const items = Math.ceil(spread(z.cols - shape.h, GRID).length / perItem);
  return (await runner.map(medWindows, { z, ...shape, count, perItem }, items, work)).flat();
}

export const medWindows: Task<
  Shape & { z: Matrix; count: number; perItem: number },
  Float64Array[]
> = {
  name: "med-windows",
  item(input, index) {
    const { z, b, h, count, perItem } = input;
    const windows = spread(z.cols - h, GRID).slice(index * perItem, (index + 1) * perItem);
    const offsets = spread(z.rows - b, GRID);
    const leading = (a: Matrix): Float64Array => leadingEigenvalues(a, count, TOLERANCE);
    if (b > h) {
      return windows.flatMap((t) => {
        const gramAt = slidingGram(
          standardizedWindow(z, t, scratchFor(input, z.rows, h)),
          "columns",
          b,
          1 / (h - 1),
        );
        return offsets.map((i) => leading(gramAt(i)));
      });
    }
    const momentsAt = slidingGram(z, "rows", h, 1 / h);
    const correlation = zeros(z.rows, z.rows);
    return windows.flatMap((t) => {
      correlate(correlation, momentsAt(t), rowsOf(block(z, 0, t, z.rows, h)).map(mean));
      return offsets.map((i) => leading(block(correlation, i, i, b, b)));
    });
  },
};

/** The Gram matrix over `length` terms from a rising offset, updated with the terms that change. */
function slidingGram(
  a: Matrix,
  side: Side,
  length: number,
  weight: number,
): (offset: number) => Matrix {
  const n = side === "rows" ? a.rows : a.cols;
  const sum = zeros(n, n);
  const add = (from: number, to: number, sign: number): void => {
    const terms =
      side === "rows" ? block(a, 0, from, n, to - from) : block(a, from, 0, to - from, n);
    if (to > from) addGram(sum, terms, side, sign * weight);
  };
  let start = 0;
  let end = 0;
  return (offset) => {
    add(start, Math.min(offset, end), -1);
    add(Math.max(offset, end), offset + length, 1);
    start = offset;
    end = offset + length;
    return sum;
  };
}

/** A series that is flat within a window counts as zeros there. */
const inverseDeviation = (variance: number): number =>
  variance < ZERO ? 0 : 1 / Math.sqrt(variance);

function correlate(out: Matrix, secondMoments: Matrix, means: number[]): void {
  const n = means.length;
  const from = secondMoments.data;
  const scales = means.map((m, i) => inverseDeviation(from[i * n + i] - m * m));
  for (let i = 0; i < n; i++) {
    const to = row(out, i);
    for (let j = 0; j < n; j++)
      to[j] = (from[i * n + j] - means[i] * means[j]) * scales[i] * scales[j];
    to[i] = scales[i] ? 1 : 0;
  }
}

function standardizedWindow(z: Matrix, t: number, window: Matrix): Matrix {
  const h = window.cols;
  selectRows(block(z, 0, t, z.rows, h), range(z.rows), window);
  centreRows(window, true, Math.sqrt((ZERO * h) / (h - 1)));
  return window;
}
