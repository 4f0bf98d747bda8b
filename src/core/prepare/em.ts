import type { Runner } from "../base/tasks";
import { components } from "../linalg/components";
import { dot, type Matrix, row, transpose } from "../linalg/matrix";
import { innerProducts } from "../linalg/product";
import { applyScale, undoScale } from "../linalg/scale";
import { spectrumOf } from "../linalg/spectrum";
import { moments } from "../linalg/summaries";
import { icp2Count } from "../methods/bai-ng";

const MAX_STEPS = 50;
const TOLERANCE = 1e-6;

export interface Filling {
  factors: number;
  converged: boolean;
}

interface Fit {
  factors: Matrix;
  loadings: Matrix;
}

/**
 * McCracken and Ng's EM, in place: start from each series' mean, then refill from the ICp2 factors
 * of the standardised panel until the fit stops moving.
 */
export async function fillByEm(x: Matrix, kmax: number, runner: Runner): Promise<Filling> {
  const gaps = Array.from({ length: x.rows }, (_, i) => fillWithMean(row(x, i)));
  const scaling = applyScale(x, "standardize");
  let previous: Fit | undefined;
  let converged = false;
  for (let step = 0; step <= MAX_STEPS && !converged; step++) {
    await runner.pause("Filling missing cells", step / MAX_STEPS);
    const spectrum = spectrumOf(x);
    const fit = components(x, spectrum, icp2Count(spectrum, x.rows, x.cols, kmax));
    converged = previous !== undefined && hasSettled(fit, previous);
    previous = fit;
    if (converged) break;
    const byPeriod = transpose(fit.factors);
    const bySeries = transpose(fit.loadings);
    gaps.forEach((periods, i) => {
      if (periods.length === 0) return;
      const series = row(x, i);
      const loadings = row(bySeries, i);
      for (const t of periods) series[t] = dot(loadings, row(byPeriod, t));
      const again = applyScale({ ...x, rows: 1, data: series }, "standardize");
      scaling.means[i] += again.means[0] * scaling.units[i];
      scaling.units[i] *= again.units[0];
    });
  }
  undoScale(x, scaling);
  return { factors: previous?.factors.rows ?? 0, converged };
}

function fillWithMean(series: Float64Array): Int32Array {
  const { mean, count } = moments(series);
  const gaps = new Int32Array(series.length - count);
  for (let t = 0, found = 0; found < gaps.length; t++) {
    if (!Number.isNaN(series[t])) continue;
    gaps[found++] = t;
    series[t] = mean;
  }
  return gaps;
}

function hasSettled(fit: Fit, previous: Fit): boolean {
  const before = overlap(previous, previous);
  return overlap(fit, fit) - 2 * overlap(fit, previous) + before <= TOLERANCE * before;
}

/** The inner product of two common components, without forming either. */
function overlap(a: Fit, b: Fit): number {
  return dot(
    innerProducts(a.factors, "rows", b.factors, "rows").data,
    innerProducts(a.loadings, "rows", b.loadings, "rows").data,
  );
}
