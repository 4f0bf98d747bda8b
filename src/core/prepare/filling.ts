// What the two ways of filling share. Both work in place, on the standardised panel.

import type { Components } from "../linalg/components";
import type { Gaps } from "../linalg/explained";
import { dot, type Matrix, row, rowsOf, transpose } from "../linalg/matrix";
import { innerProducts } from "../linalg/product";
import type { Scaling } from "../linalg/scale";
import type { Spectrum } from "../linalg/spectrum";
import { momentsOfRows } from "../linalg/summaries";

const TOLERANCE = 1e-6;

export interface Filling {
  method: "em" | "grow";
  /** Null if that is not known. */
  factors: number | null;
  /** False if it stopped at its limit of steps. */
  settled: boolean;
}

/** A panel that has been filled, and is left standardised. */
export interface Filled {
  fill: Filling;
  scaling: Scaling;
  /** Of the panel as it now stands, if the last step computed it. */
  spectrum: Spectrum | undefined;
}

/** Puts each series' mean in its missing cells, and returns their periods. */
export function fillWithMeans(x: Matrix): Gaps {
  const summaries = momentsOfRows(x);
  return rowsOf(x).map((series, i) => {
    const { mean, count } = summaries[i];
    const gaps = new Int32Array(series.length - count);
    for (let t = 0, found = 0; found < gaps.length; t++) {
      if (!Number.isNaN(series[t])) continue;
      gaps[found++] = t;
      series[t] = mean;
    }
    return gaps;
  });
}

/** Writes the fit into the gaps, and standardises those series again. */
export function refill(x: Matrix, gaps: Gaps, fit: Components, scaling: Scaling): void {
  const byPeriod = transpose(fit.factors).data;
  const bySeries = transpose(fit.loadings).data;
  const k = fit.factors.rows;
  for (const [i, periods] of gaps.entries()) {
    if (periods.length === 0) continue;
    const [mean, unit] = refillSeries(
      row(x, i),
      periods,
      bySeries.subarray(i * k, i * k + k),
      byPeriod,
    );
    scaling.means[i] += mean * scaling.units[i];
    scaling.units[i] *= unit;
  }
}

/** Gives the mean and the deviation that it then took out. They were 0 and 1, so the cells that change tell both. */
function refillSeries(
  series: Float64Array,
  periods: Int32Array,
  loadings: Float64Array,
  factors: Float64Array,
): [mean: number, unit: number] {
  const [T, k] = [series.length, loadings.length];
  let total = 0;
  let squares = T - 1;
  for (let n = 0; n < periods.length; n++) {
    const t = periods[n];
    let value = 0;
    for (let j = 0; j < k; j++) value += loadings[j] * factors[t * k + j];
    total += value - series[t];
    squares += value * value - series[t] * series[t];
    series[t] = value;
  }
  const mean = total / T;
  const unit = Math.sqrt((squares - total * mean) / (T - 1));
  const scale = 1 / unit;
  for (let t = 0; t < T; t++) series[t] = (series[t] - mean) * scale;
  return [mean, unit];
}

export function hasSettled(fit: Components, previous: Components): boolean {
  const before = overlap(previous, previous);
  return overlap(fit, fit) - 2 * overlap(fit, previous) + before <= TOLERANCE * before;
}

/** The inner product of two common components, without forming either. */
function overlap(a: Components, b: Components): number {
  return dot(
    innerProducts(a.factors, "rows", b.factors, "rows").data,
    innerProducts(a.loadings, "rows", b.loadings, "rows").data,
  );
}
