// What the two ways of filling share. Both work in place, on the standardised panel.

import type { Components } from "../linalg/components";
import type { Gaps } from "../linalg/explained";
import { dot, type Matrix, row, rowsOf, transpose } from "../linalg/matrix";
import { innerProducts } from "../linalg/product";
import { applyScale, type Scaling } from "../linalg/scale";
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
  gaps.forEach((periods, i) => {
    if (periods.length === 0) return;
    const series = row(x, i);
    for (const t of periods) {
      let value = 0;
      for (let j = 0; j < k; j++) value += bySeries[i * k + j] * byPeriod[t * k + j];
      series[t] = value;
    }
  });
  const again = applyScale(x, "standardize");
  for (let i = 0; i < x.rows; i++) {
    scaling.means[i] += again.means[i] * scaling.units[i];
    scaling.units[i] *= again.units[i];
  }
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
