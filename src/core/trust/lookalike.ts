// Panels like the user's, with a known number of factors.
//
// Resampling whole periods would repeat some, and repeats look like factors when N is large. So the
// residuals are split in two. Their principal components that stand above what independent series
// would give carry the cross-correlation, and are block-bootstrapped like the factors. The rest is
// redrawn for each series by flipping the signs of blocks of periods, which keeps its variance,
// tails, volatility and serial correlation.
import { components } from "../factors/components";
import {
  block,
  copy,
  dot,
  type Matrix,
  row,
  rowsOf,
  scaleBy,
  sharedZeros,
  transpose,
  zeros,
} from "../linalg/matrix";
import { addProduct } from "../linalg/product";
import type { Subject } from "../methods/context";
import { clamp, mean, range } from "../numbers";
import { randomStream, type Uniform } from "../random";
import { spectrumOf } from "../spectrum";

export interface Model {
  /** The leading components: first the factors, then the cross-correlated part of the errors. */
  scores: Matrix;
  /** One row a series. */
  loadings: Matrix;
  /** How many of them count as factors in the panel itself. */
  fitted: number;
  rest: Matrix;
  blockLength: number;
}

const MOST_ERROR_COMPONENTS = 60;

/** Fits `fitted` factors, and the errors that they leave. */
export function fitModel({ x, spectrum }: Subject, fitted: number, seed: number): Model {
  const N = x.rows;
  const T = x.cols;
  const most = Math.min(
    spectrum.rank,
    Math.max(fitted, Math.min(MOST_ERROR_COMPONENTS, spectrum.rank >> 1)),
  );
  const all = components(x, spectrum, most);
  const leading = (count: number): Pick<Model, "scores" | "loadings"> => ({
    scores: copy(block(all.factors, 0, 0, count, T)),
    loadings: transpose(block(all.loadings, 0, 0, count, N)),
  });
  const restAfter = (count: number): Matrix => {
    const { scores, loadings } = leading(count);
    const rest = sharedZeros(N, T);
    rest.data.set(x.data);
    addProduct(rest, loadings, scores, -1);
    // Fitting took this share of the noise with it.
    scaleBy(rest.data, Math.sqrt((N * T) / Math.max(1, (N - count) * (T - count))));
    return rest;
  };

  const residuals = restAfter(fitted);
  const blockLength = blockLengthFor(residuals);
  const isExact = fitted === spectrum.rank;
  const flipped = flipBlocks(residuals, blockLength, randomStream(seed, "edge"));
  const edge = isExact ? 0 : spectrumOf(flipped).values[0];
  const count = Math.max(
    fitted,
    spectrum.values.subarray(0, most).filter((value) => value > edge).length,
  );
  const { scores, loadings } = leading(count);
  const noise = spectrum.tails[count] * (T / Math.max(1, (N - count) * (T - count)));
  const shrink = range(count).map((j) =>
    Math.sqrt(signal(spectrum.values[j], noise, N / T) / spectrum.values[j]),
  );
  for (const series of rowsOf(loadings))
    series.set(series.map((loading, j) => loading * shrink[j]));
  return { scores, loadings, fitted, rest: restAfter(count), blockLength };
}

/**
 * Noise of variance s lifts a component of variance v to the eigenvalue (v + s)(1 + c s / v), with
 * c = N / T. This solves for v, since the simulated noise will lift it again.
 */
function signal(eigenvalue: number, s: number, c: number): number {
  const half = Math.max((eigenvalue - s * (1 + c)) / 2, s * Math.sqrt(c));
  return half * (1 + Math.sqrt(Math.max(0, 1 - c * (s / half) ** 2)));
}

/** Long enough that the cuts between blocks lose little of the errors' persistence. */
function blockLengthFor(residuals: Matrix): number {
  const T = residuals.cols;
  const rho = mean(rowsOf(residuals).map((e) => Math.abs(dot(e.subarray(1), e) / dot(e, e)) || 0));
  return Math.ceil(clamp((20 * rho) / (1 - rho), Math.cbrt(T), Math.max(Math.cbrt(T), T / 4)));
}

function flipBlocks(source: Matrix, length: number, uniform: Uniform): Matrix {
  const flipped = copy(source);
  for (const series of rowsOf(flipped)) {
    for (let start = -Math.floor(uniform() * length); start < series.length; start += length) {
      if (uniform() < 0.5) continue;
      const end = Math.min(series.length, start + length);
      for (let t = Math.max(0, start); t < end; t++) series[t] = -series[t];
    }
  }
  return flipped;
}

/** The periods of a circular block bootstrap. */
function resampledPeriods(T: number, length: number, uniform: Uniform): number[] {
  const starts = range(Math.ceil(T / length)).map(() => Math.floor(uniform() * T));
  return range(T).map((t) => (starts[Math.floor(t / length)] + (t % length)) % T);
}

/** A panel with the model's first k factors and its errors. */
export function drawLookalike(model: Model, k: number, uniform: Uniform): Matrix {
  const { scores, loadings, fitted, rest, blockLength } = model;
  const factorPeriods = resampledPeriods(rest.cols, blockLength, uniform);
  const errorPeriods = resampledPeriods(rest.cols, blockLength, uniform);
  const drawn = zeros(scores.rows, scores.cols);
  for (let j = 0; j < scores.rows; j++) {
    if (j >= k && j < fitted) continue;
    const source = row(scores, j);
    row(drawn, j).set((j < k ? factorPeriods : errorPeriods).map((t) => source[t]));
  }
  return addProduct(flipBlocks(rest, blockLength, uniform), loadings, drawn, 1);
}
