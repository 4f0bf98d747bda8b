// MED's subsamples: a grid of blocks of adjacent series and adjacent periods.

import { clamp, range, roundRatio, spread } from "../../base/numbers";
import { type Runner, type Task, WORK_PER_SECOND } from "../../base/tasks";
import { leadingEigenvalues, leadingEigenvaluesWork, ROUGH } from "../../linalg/eigen";
import { type Held, partOf, roomFor, type Stored, viewOf } from "../../linalg/held";
import {
  block,
  type Matrix,
  row,
  rowsOf,
  scratchFor,
  selectRows,
  zeros,
} from "../../linalg/matrix";
import { addLowerGram, holdLower, type Manner, type Side } from "../../linalg/product";
import { allowsRough, type Spectrum } from "../../linalg/spectrum";
import { centreRows } from "../../linalg/summaries";
import { withWorkspace } from "../../linalg/workspace";

const GRID = 15;
/** Variances and gaps of standardised data below this count as zero. */
export const ZERO = 1e-10;
const TOLERANCE = 1e-9;
/** Single precision would lose a series whose variance in a window is smaller, but not 0. */
const LEAST_ROUGH = 0.01;

/**
 * Windows that share a sliding Gram matrix: all of them, unless the work is worth dividing. The
 * number of threads has no say, so that rounding is the same on any.
 */
const windowsPerItem = ({ b, h }: Shape, work: number): number =>
  b > h ? 1 : work < WORK_PER_SECOND ? GRID : Math.ceil(GRID / 2);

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
  panel: { x: Matrix; spectrum: Spectrum },
  shape: Shape,
  count: number,
  runner: Runner,
): Promise<Float64Array[]> {
  const z = panel.x;
  const work = blocksWork(z.rows, z.cols, shape, count);
  const perItem = windowsPerItem(shape, work);
  const items = Math.ceil(spread(z.cols - shape.h, GRID).length / perItem);
  const input = { z, ...shape, count, perItem, isRough: allowsRough(panel, count) };
  return (await runner.map(medWindows, input, items, work)).flat();
}

type Input = Shape & { z: Matrix; count: number; perItem: number; isRough: boolean };

export const medWindows: Task<Input, Float64Array[]> = {
  name: "med-windows",
  item(input, index) {
    const { z, b, h, count, perItem, isRough } = input;
    const windows = spread(z.cols - h, GRID).slice(index * perItem, (index + 1) * perItem);
    const offsets = spread(z.rows - b, GRID);
    const leading = (a: Stored): Float64Array =>
      leadingEigenvalues(a, count, isRough ? ROUGH : TOLERANCE);
    return withWorkspace((space) => {
      if (b > h) {
        const window = standardizedWindow(z, windows[0], scratchFor(input, z.rows, h));
        const gramAt = slidingGram(holdLower(space, h), window, "columns", b, 1 / (h - 1), {
          isRough,
        });
        return offsets.map((i) => leading(gramAt(i)));
      }
      const spreads = spreadsOf(z, windows, h);
      const isSteady = spreads.every(({ scales }) =>
        scales.every((scale) => scale * scale * LEAST_ROUGH <= 1),
      );
      const manner = { isRough: isRough && isSteady, band: b };
      const momentsAt = slidingGram(holdLower(space, z.rows), z, "rows", h, 1 / h, manner);
      const correlation = roomFor(space, z.rows, z.rows);
      return windows.flatMap((t, j) => {
        const moments = momentsAt(t);
        correlate(viewOf(space, correlation), viewOf(space, moments), spreads[j], b);
        return offsets.map((i) => leading(partOf(correlation, i, i, b, b)));
      });
    });
  },
};

/** The Gram matrix over `length` terms from a rising offset, updated with the terms that change. */
function slidingGram(
  sum: Held,
  a: Matrix,
  side: Side,
  length: number,
  weight: number,
  manner: Manner,
): (offset: number) => Held {
  const n = sum.rows;
  const add = (from: number, to: number, sign: number): void => {
    const terms =
      side === "rows" ? block(a, 0, from, n, to - from) : block(a, from, 0, to - from, n);
    if (to > from) addLowerGram(sum, terms, side, sign * weight, manner);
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

/** Each series' mean, and one over its deviation. One that is flat within a window counts as zeros there. */
interface Spreads {
  means: Float64Array;
  scales: Float64Array;
}

/** For the windows of h periods from each start, by running sums. */
function spreadsOf(z: Matrix, starts: readonly number[], h: number): Spreads[] {
  const all = starts.map(() => ({
    means: new Float64Array(z.rows),
    scales: new Float64Array(z.rows),
  }));
  const [sums, squares] = rowsOf(zeros(2, z.cols + 1));
  for (const [i, cells] of rowsOf(z).entries()) {
    for (let t = 0; t < cells.length; t++) {
      sums[t + 1] = sums[t] + cells[t];
      squares[t + 1] = squares[t] + cells[t] * cells[t];
    }
    for (const [j, t] of starts.entries()) {
      const mean = (sums[t + h] - sums[t]) / h;
      const variance = (squares[t + h] - squares[t]) / h - mean * mean;
      all[j].means[i] = mean;
      all[j].scales[i] = variance < ZERO ? 0 : 1 / Math.sqrt(variance);
    }
  }
  return all;
}

/** Fills the entries that a block of `band` series reads: those at most so far below the diagonal. */
function correlate(out: Matrix, moments: Matrix, { means, scales }: Spreads, band: number): void {
  for (let i = 0; i < means.length; i++) {
    const [to, from] = [row(out, i), row(moments, i)];
    for (let j = Math.max(0, i - band); j < i; j++)
      to[j] = (from[j] - means[i] * means[j]) * scales[i] * scales[j];
    to[i] = scales[i] ? 1 : 0;
  }
}

function standardizedWindow(z: Matrix, t: number, window: Matrix): Matrix {
  const h = window.cols;
  selectRows(block(z, 0, t, z.rows, h), range(z.rows), window);
  centreRows(window, true, Math.sqrt((ZERO * h) / (h - 1)));
  return window;
}
