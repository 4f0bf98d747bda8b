// Ten runs of periods, which stand in for independent samples, and Student's t with nine degrees of freedom.

import { mean, range } from "../base/numbers";

export const BLOCKS = 10;
export const [T_95, T_975, T_99] = [1.833, 2.262, 2.821];

/** Consecutive parts of so many periods, as [first, past the last]. The first ones take the periods left over. */
export function blocksOf(periods: number, count = BLOCKS): [number, number][] {
  const start = (b: number): number =>
    b * Math.floor(periods / count) + Math.min(b, periods % count);
  return range(count).map((b) => [start(b), start(b + 1)]);
}

/** Each block's mean loss. */
export const blockMeans = (losses: Float64Array): number[] =>
  blocksOf(losses.length).map(([from, past]) => mean(losses.subarray(from, past)));

/** How much more one loses than its rival over the blocks, in standard errors. */
export function tRatio(own: readonly number[], rival: readonly number[]): number {
  const gaps = own.map((loss, b) => loss - rival[b]);
  return mean(gaps) / Math.sqrt(squaresAboutMean(gaps) / (BLOCKS * (BLOCKS - 1))) || 0;
}

/** Those that cannot be told from the best. The level is 1%, because the best was picked after the fact. */
export const tiedWith = (best: number, means: readonly number[][]): number[] =>
  range(means.length).filter((k) => tRatio(means[k], means[best]) <= T_99);

export function squaresAboutMean(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return squares;
}
