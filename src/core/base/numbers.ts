/** from, from + 1, ..., from + count - 1. */
export function range(count: number, from = 0): number[] {
  const result: number[] = [];
  for (let i = 0; i < count; i++) result.push(from + i);
  return result;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The index of the least value; a tie goes to the first. */
export function argmin(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] < values[best]) best = i;
  return best;
}

/** The index of the greatest value; a tie goes to the first. */
export function argmax(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

export function lowerMedian(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

/** Hazen's quantile of sorted values, as in Matlab: value i stands at (i + 1/2) / n. */
export function quantile(sorted: ArrayLike<number>, p: number): number {
  const position = clamp(p * sorted.length - 0.5, 0, sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

export function median(values: ArrayLike<number>): number {
  return quantile(Float64Array.from(values).sort(), 0.5);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/**
 * base^exponent, for a base of 0 or more. The last digit of `**` differs between versions of Node, except
 * for squares and exact results; that of exp and log does not.
 */
export function power(base: number, exponent: number): number {
  return exponent === 0 ? 1 : Math.exp(exponent * Math.log(base));
}

/** Exact for a whole n, on every version of Node. */
export const powerOfTen = (n: number): number => Number(`1e${n}`);

/** p / q to the nearest whole number, halves upward, for whole p and q. */
export function roundRatio(p: number, q: number): number {
  return Math.floor((2 * p + q) / (2 * q));
}

/** At most `count` whole numbers spread evenly from 0 to `last`, both included. */
export function spread(last: number, count: number): number[] {
  const points = Math.min(count, last + 1);
  return range(points).map((j) => roundRatio(j * last, Math.max(1, points - 1)));
}

/** The share of `values` that equal 0, 1, ..., size - 1. */
export function frequencies(values: readonly number[], size: number): number[] {
  const counts = new Array<number>(size).fill(0);
  for (const value of values) counts[value]++;
  return counts.map((count) => count / Math.max(1, values.length));
}
