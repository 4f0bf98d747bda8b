// What the designs are built from. Matrices have one row a series, or a factor.
import { range } from "../../src/core/base/numbers";
import { normals, randomStream, type Uniform } from "../../src/core/base/random";
import { inlineRunner } from "../../src/core/base/tasks";
import type { Options } from "../../src/core/data/options/types";
import { type Matrix, rowsOf, scaleBy, transpose } from "../../src/core/linalg/matrix";
import { addProduct } from "../../src/core/linalg/product";
import { scaledCopy } from "../../src/core/linalg/scale";
import { type MethodArgs, methodArgs } from "../../src/core/methods/args";
import { resolveOptions } from "../../src/core/methods/resolve";
import { ScaledPanel } from "../../src/core/methods/scaled-panel";
import { autoregress, gaussian } from "../../src/core/simulate/noise";

const BURN_IN = 50;

export class Draws {
  readonly uniform: Uniform;
  readonly normal: () => number;

  constructor(design: string, replication: number) {
    this.uniform = randomStream(1, design, replication);
    this.normal = normals(this.uniform);
  }

  gaussian(rows: number, cols: number): Matrix {
    return gaussian(rows, cols, this.normal);
  }

  /** Autoregressions with a variance of 1. */
  persistent(rows: number, T: number, rho: number): Matrix {
    return rho ? persisting(this.gaussian(rows, T + BURN_IN), rho, T) : this.gaussian(rows, T);
  }

  chiSquare(df: number): number {
    return range(df).reduce((total) => total + this.normal() ** 2, 0);
  }

  /** Each period's log scale is N(-0.16, 0.4). */
  sharedVolatility(x: Matrix): Matrix {
    return byPeriod(x, () => Math.exp(0.4 * this.normal() - 0.16));
  }
}

/** The last T periods of autoregressions of these shocks, with the shocks' variance. */
export function persisting(shocks: Matrix, rho: number, T: number): Matrix {
  return bySeries(autoregress(shocks, rho, shocks.cols - T), () => Math.sqrt(1 - rho ** 2));
}

export function bySeries(x: Matrix, scale: (i: number) => number): Matrix {
  for (const [i, series] of rowsOf(x).entries()) scaleBy(series, scale(i));
  return x;
}

export function byPeriod(x: Matrix, scale: (t: number) => number): Matrix {
  const scales = range(x.cols).map(scale);
  for (const series of rowsOf(x)) for (let t = 0; t < x.cols; t++) series[t] *= scales[t];
  return x;
}

/** Adds the common part to the errors, in place. */
export const plusFactors = (errors: Matrix, loadings: Matrix, factors: Matrix): Matrix =>
  addProduct(errors, transpose(loadings), factors, 1);

export function standardised(x: Matrix, options: Options = {}): MethodArgs {
  const scaled = new ScaledPanel(scaledCopy(x, "standardize"), true);
  return methodArgs(scaled, resolveOptions(options, x.rows, x.cols), inlineRunner);
}
