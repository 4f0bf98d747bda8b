export interface Moments {
  count: number;
  min: number;
  max: number;
  mean: number;
  /** With count - 1 as the divisor. */
  sd: number;
}

/** Of the cells that are not missing. Works in units that keep squares from overflowing. */
export function moments(x: Float64Array): Moments {
  let count = 0;
  let min = Infinity;
  let max = -Infinity;
  let sum = 0;
  for (let t = 0; t < x.length; t++) {
    const value = x[t];
    if (Number.isNaN(value)) continue;
    count++;
    sum += value / x.length;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const mean = sum * (x.length / count);
  if (!(max > min)) return { count, min, max, mean: min, sd: 0 };
  const unit = Math.max(max - mean, mean - min, 1e-300);
  const inverse = 1 / unit;
  let squares = 0;
  for (let t = 0; t < x.length; t++) {
    const deviation = (x[t] - mean) * inverse;
    if (!Number.isNaN(deviation)) squares += deviation * deviation;
  }
  return { count, min, max, mean, sd: unit * Math.sqrt(squares / (count - 1)) };
}
