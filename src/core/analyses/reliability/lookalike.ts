// Panels like the user's, with a known number of factors.
//
// The factors are block-bootstrapped. The residuals are not: that repeats some periods, and repeats
// look like factors when N is large. They are redrawn by flipping the signs of blocks of periods,
// which keeps variance, tails, volatility and serial correlation. Their principal components that
// stand above what independent series would give carry the cross-correlation, and are flipped as
// wholes; the rest is flipped series by series.

import { clamp, mean, range } from "../../base/numbers";
import { randomStream, type Uniform } from "../../base/random";
import { components } from "../../linalg/components";
import { leadingEigenvalues } from "../../linalg/eigen";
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
} from "../../linalg/matrix";
import { addProduct } from "../../linalg/product";
import { shortGram } from "../../linalg/spectrum";
import type { ScaledPanel } from "../../methods/scaled-panel";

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
export function fitModel({ x, spectrum }: ScaledPanel, fitted: number, seed: number): Model {
  const N = x.rows;
  const T = x.cols;
  const most = Math.min(spectrum.rank - 1, fitted + MOST_ERROR_COMPONENTS);
  const all = components(x, spectrum, most);
  const { values, tails } = spectrum.leading(most);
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

  let count = fitted;
  let rest = restAfter(count);
  const blockLength = blockLengthFor(rest);
  // Taking components out lowers the edge of what is left. They are taken until none stands above
  // it, or the simulated scree would have a gap there that the panel's does not.
  while (count < most) {
    const flipped = flipBlocks(rest, blockLength, randomStream(seed, "edge", count));
    const [edge] = leadingEigenvalues(shortGram(flipped), 1, 1e-4);
    const above = values.subarray(0, most).filter((value) => value > edge).length;
    if (above <= count) break;
    count = above;
    rest = restAfter(count);
  }
  const { scores, loadings } = leading(count);
  const noise = tails[count] * (T / Math.max(1, (N - count) * (T - count)));
  const shrink = range(count).map((j) => Math.sqrt(signal(values[j], noise, N / T) / values[j]));
  for (const series of rowsOf(loadings))
    series.set(series.map((loading, j) => loading * shrink[j]));
  return { scores, loadings, fitted, rest, blockLength };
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
  const periods = resampledPeriods(rest.cols, blockLength, uniform);
  const drawn = flipBlocks(scores, blockLength, uniform);
  for (let j = 0; j < fitted; j++) {
    const factor = row(scores, j);
    row(drawn, j).set(periods.map((t) => (j < k ? factor[t] : 0)));
  }
  return addProduct(flipBlocks(rest, blockLength, uniform), loadings, drawn, 1);
}
