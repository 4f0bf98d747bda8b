// Ten runs of periods, which stand in for independent samples, and Student's t with nine degrees of freedom.

import { range } from "../base/numbers";

export const BLOCKS = 10;
export const [T_95, T_975, T_99] = [1.833, 2.262, 2.821];

/** Consecutive parts of so many periods, as [first, past the last]. The first ones take the periods left over. */
export function blocksOf(periods: number, count = BLOCKS): [number, number][] {
  const start = (b: number): number =>
    b * Math.floor(periods / count) + Math.min(b, periods % count);
  return range(count).map((b) => [start(b), start(b + 1)]);
}
