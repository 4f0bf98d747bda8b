import { median, range } from "../numbers";
import { randomStream } from "../random";
import type { Moments } from "./moments";

export interface Checked {
  values: Float64Array;
  summary: Moments;
}

/**
 * Whether a series wanders like a random walk. Its von Neumann ratio, the mean squared change over
 * the variance, is near 2 for noise; Sargan and Bhargava's 5% point for a walk is near 28 / T.
 */
export function looksNonStationary({ values, summary }: Checked): boolean {
  const inverse = 1 / summary.sd;
  let squares = 0;
  let changes = 0;
  for (let t = 1; t < values.length; t++) {
    const change = (values[t] - values[t - 1]) * inverse;
    if (Number.isNaN(change)) continue;
    squares += change * change;
    changes++;
  }
  return changes >= 4 && squares / changes < Math.min(0.6, Math.max(0.02, 30 / summary.count));
}

/** Prices and quantities are positive and on levels of their own; yields and rates share one. */
export function looksLikePrices(series: readonly Checked[]): boolean {
  if (!series.every(({ summary }) => summary.min > 0)) return false;
  const logLevels = series.map(({ summary }) => Math.log(summary.mean));
  const middle = median(logLevels);
  return middle > Math.log(20) && median(logLevels.map((x) => Math.abs(x - middle))) > 0.2;
}

/** Each series that repeats an earlier one up to level and scale, as [copy, original]. */
export function findDuplicates(series: readonly Checked[]): [number, number][] {
  const uniform = randomStream(0, "duplicates");
  const weights = new Float64Array(series[0].values.length).map(() => uniform() - 0.5);
  const prints = series.map((one) => fingerprint(one, weights));
  const order = range(series.length).sort((i, j) => Math.abs(prints[i]) - Math.abs(prints[j]));
  const pairs: [number, number][] = [];
  for (let from = 0, to = 1; from < order.length; from = to++) {
    const print = Math.abs(prints[order[from]]);
    while (to < order.length && Math.abs(prints[order[to]]) - print < 1e-9) to++;
    const [first, ...rest] = order.slice(from, to).sort((i, j) => i - j);
    for (const i of rest) {
      if (match(series[first], series[i], Math.sign(prints[first] * prints[i])))
        pairs.push([i, first]);
    }
  }
  return pairs.sort(([i], [j]) => i - j);
}

function fingerprint({ values, summary: { mean, sd } }: Checked, weights: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) {
    if (!Number.isNaN(values[t])) sum += (values[t] - mean) * weights[t];
  }
  return sum / sd;
}

function match(a: Checked, b: Checked, sign: number): boolean {
  const score = ({ values, summary }: Checked, t: number): number =>
    (values[t] - summary.mean) / summary.sd || 0;
  return a.values.every((_, t) => Math.abs(score(a, t) - sign * score(b, t)) < 1e-9);
}
