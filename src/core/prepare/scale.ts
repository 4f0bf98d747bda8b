import { addScaled, copy, type Matrix, row, rowsOf, scaleBy } from "../linalg/matrix";
import type { Scale } from "../options/types";
import { moments } from "./moments";

/** What undoes a scaling: x[i][t] = (z[i][t] + periodMeans[t]) * units[i] + means[i]. */
export interface Scaling {
  means: Float64Array;
  units: Float64Array;
  periodMeans: Float64Array;
}

/** Scales in place. Standardising divides by the deviation with T - 1; a constant becomes 0. */
export function applyScale(x: Matrix, scale: Scale): Scaling {
  const means = new Float64Array(x.rows);
  const units = new Float64Array(x.rows).fill(1);
  const periodMeans = new Float64Array(x.cols);
  for (let i = 0; i < x.rows && scale !== "none"; i++) {
    const series = row(x, i);
    const { mean, sd } = moments(series);
    means[i] = mean;
    if (scale === "standardize" && sd > 0) units[i] = sd;
    shiftAndScale(series, -mean, 1 / units[i]);
    if (scale === "double-demean") addScaled(periodMeans, series, 1 / x.rows);
  }
  if (scale === "double-demean") for (const series of rowsOf(x)) addScaled(series, periodMeans, -1);
  return { means, units, periodMeans };
}

export function undoScale(z: Matrix, { means, units, periodMeans }: Scaling): Matrix {
  rowsOf(z).forEach((series, i) => {
    addScaled(series, periodMeans, 1);
    scaleBy(series, units[i]);
    shiftAndScale(series, means[i], 1);
  });
  return z;
}

export function scaledCopy(x: Matrix, scale: Scale): Matrix {
  const z = copy(x);
  applyScale(z, scale);
  return z;
}

export function shiftAndScale(x: Float64Array, shift: number, factor: number): void {
  for (let t = 0; t < x.length; t++) x[t] = (x[t] + shift) * factor;
}
