import { clamp, median, range } from "../base/numbers";
import type { Moments } from "../linalg/summaries";

export interface Checked {
  values: Float64Array;
  summary: Moments;
}

/**
 * Whether a series wanders like a random walk. Its von Neumann ratio, the mean squared change over
 * the variance, is near 2 for noise; Sargan and Bhargava's 5% point for a walk is near 28 / T.
 */
export function looksNonStationary({
  summary: { changes, vonNeumann, count },
}: Pick<Checked, "summary">): boolean {
  return changes >= 4 && vonNeumann < clamp(30 / count, 0.02, 0.6);
}

/** From this share of wandering series on, their trends pass for factors. */
const TRENDING_SHARE = 0.2;
/** Over T, about the median of a walk's von Neumann ratio. */
const PLAIN_WALK = 12;

export const areMany = (some: number, all: number): boolean =>
  some > 0 && some >= TRENDING_SHARE * all;

/**
 * In a short panel, series that are only persistent come under the bound for a walk too. So most must
 * wander, or a tenth lie well inside it.
 */
export function isTrendingPanel(series: readonly Pick<Checked, "summary">[]): boolean {
  const wandering = series.filter(looksNonStationary);
  const plain = wandering.filter(
    ({ summary: { vonNeumann, count } }) => vonNeumann < Math.max(PLAIN_WALK / count, 0.3),
  );
  return (
    areMany(wandering.length, series.length) &&
    (wandering.length >= 0.75 * series.length || plain.length >= 0.1 * series.length)
  );
}

/**
 * The series in levels that wander while most of the panel does not. Persistent series come near the bound for
 * a walk too, so two at least must be well inside it.
 */
export function findTrending<T extends Checked>(
  series: readonly T[],
  isInLevels: (one: T) => boolean = () => true,
): T[] {
  const wandering = series.filter((one) => isInLevels(one) && looksNonStationary(one));
  if (wandering.length < 2) return [];
  const usual = median(series.map(({ summary }) => summary.vonNeumann || 2));
  const isPlain = ({ summary: { vonNeumann, count } }: Checked): boolean =>
    vonNeumann < Math.min(PLAIN_WALK / count, usual / 8);
  return wandering.filter(isPlain).length < 2 ? [] : wandering;
}

/** Each series that repeats an earlier one up to level and scale, as [copy, original]. */
export function findDuplicates(series: readonly Checked[]): [number, number][] {
  const prints = series.map(({ summary }) => summary.fingerprint);
  const sizes = Float64Array.from(prints.map(Math.abs)).sort();
  if (!sizes.some((size, i) => size - sizes[i - 1] < 1e-9)) return [];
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

/** Fewer rounded cells than this match by chance. */
const LEAST_MATCHED = 5;

function match(a: Checked, b: Checked, sign: number): boolean {
  const score = ({ values, summary }: Checked, t: number): number =>
    (values[t] - summary.mean) / summary.sd || 0;
  return (
    a.summary.count >= LEAST_MATCHED &&
    a.values.every((_, t) => Math.abs(score(a, t) - sign * score(b, t)) < 1e-9)
  );
}
