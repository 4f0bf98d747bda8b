import { range, spread } from "../base/numbers";
import { components } from "../linalg/components";
import { addScaled, type Matrix, row, selectRows } from "../linalg/matrix";
import { gram } from "../linalg/product";
import type { MethodArgs } from "../methods/args";
import type { Analysis } from "./analysis";

export interface Fit {
  /** The mean absolute correlation of the residuals with 0, 1, 2, ... factors. */
  residualCorrelation: number[];
  /** How many evenly spaced series that is taken over. */
  residualSeries: number;
}

const MOST_RESIDUAL_SERIES = 500;

/** How much correlation does each number of factors leave? */
export const fit: Analysis<Fit> = {
  id: "fit",
  cost: "seconds",
  option: "diagnostics",
  dependsOn: ({ kmax }) => kmax,
  run: residualCorrelation,
};

/** Kapetanios's second diagnostic: it stops falling once the factors are exhausted. */
function residualCorrelation({ scaled, spectrum, N, T, kmax }: MethodArgs): Fit {
  const sample = spread(N - 1, MOST_RESIDUAL_SERIES);
  const count = Math.min(kmax, spectrum.rank - 1);
  const { loadings } = components(scaled.x, spectrum, count);
  const covariance = gram(selectRows(scaled.x, sample), "rows", 1 / T);
  const correlations = [meanAbsoluteCorrelation(covariance)];
  for (const j of range(count)) {
    const loading = Float64Array.from(sample, (i) => loadings.data[j * N + i]);
    for (let i = 0; i < sample.length; i++) addScaled(row(covariance, i), loading, -loading[i]);
    correlations.push(meanAbsoluteCorrelation(covariance));
  }
  return { residualCorrelation: correlations, residualSeries: sample.length };
}

function meanAbsoluteCorrelation({ data, rows: n }: Matrix): number {
  const scales = range(n).map((i) => (data[i * n + i] > 0 ? 1 / Math.sqrt(data[i * n + i]) : 0));
  let total = 0;
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++)
      total += Math.min(1, Math.abs(data[i * n + j]) * scales[i] * scales[j]);
  }
  return total / ((n * (n - 1)) / 2);
}
