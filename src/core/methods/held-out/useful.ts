// What is read from the curve of held-out fit. The rules are ours.
import { argmax } from "../../base/numbers";

/** The share of the variance that a factor must predict, on average, to be counted. */
export const WORTH = 0.015;
const CLIFF = 2.5;

export const usefulCount = (curve: readonly number[]): number =>
  argmax(curve.map((fit, k) => fit - WORTH * k));

/** What factor 1, 2, ... adds to the fit. */
export const gainsOf = (curve: readonly number[]): number[] =>
  curve.slice(1).map((fit, k) => fit - curve[k]);

/** Factor k predicts far more than any after it. That says nothing at k = 1, where a market always does. */
export function hasCliff(curve: readonly number[], k: number, times = CLIFF): boolean {
  const gains = gainsOf(curve);
  return k >= 2 && k < gains.length && gains[k - 1] > times * Math.max(0, ...gains.slice(k));
}
