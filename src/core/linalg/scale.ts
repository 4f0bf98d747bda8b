import { addScaled, copy, type Matrix, rowsOf } from "./matrix";
import { centreRows } from "./summaries";

export type Scale = "standardize" | "demean" | "double-demean" | "none";

/** What undoes a scaling: x[i][t] = (z[i][t] + periodMeans[t]) * units[i] + means[i]. */
export interface Scaling {
  means: Float64Array;
  units: Float64Array;
  periodMeans: Float64Array;
}

/** Scales in place. Standardising divides by the deviation with T - 1; a constant becomes 0. */
export function applyScale(x: Matrix, scale: Scale): Scaling {
  const periodMeans = new Float64Array(x.cols);
  if (scale === "none")
    return {
      means: new Float64Array(x.rows),
      units: new Float64Array(x.rows).fill(1),
      periodMeans,
    };
  const centred = centreRows(x, scale === "standardize");
  if (scale === "double-demean") {
    for (const series of rowsOf(x)) addScaled(periodMeans, series, 1 / x.rows);
    for (const series of rowsOf(x)) addScaled(series, periodMeans, -1);
  }
  return { ...centred, periodMeans };
}

export function undoScale(z: Matrix, { means, units, periodMeans }: Scaling): Matrix {
  rowsOf(z).forEach((series, i) => {
    for (let t = 0; t < series.length; t++)
      series[t] = (series[t] + periodMeans[t]) * units[i] + means[i];
  });
  return z;
}

export function scaledCopy(x: Matrix, scale: Scale): Matrix {
  const z = copy(x);
  applyScale(z, scale);
  return z;
}
