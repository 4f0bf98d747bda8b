// Series that are sums or means of others, to within rounding. They are sought in the changes, so that trends hide nothing.
import { argmax, median, range } from "../../base/numbers";
import { whiten } from "../../linalg/cholesky";
import { addScaled, block, dot, type Matrix, row, selectRows, zeros } from "../../linalg/matrix";
import { gram } from "../../linalg/product";
import { centreRows } from "../../linalg/summaries";

/** A sum differs from its parts by under this share of its own usual change. Weights that were fitted must come closer. */
const ROUNDING = 0.02;
const WITH_WEIGHTS = 0.005;
/** A series of which those before it leave under this share is looked at more closely. */
const NEARLY_SPANNED = 0.01;
/** Past this many series the search would rival the count in cost, so only a total of all is found. */
const MOST_SERIES = 400;
const SPARE_PERIODS = 12;
const MOST_SUMS = 60;
const FIRST_LOOK = 5;

const sizeOf = (x: Float64Array): number =>
  median(x.map(Math.abs).filter((value) => !Number.isNaN(value)));

const changesIn = (x: Float64Array): Float64Array => x.subarray(1).map((value, t) => value - x[t]);

/** The one series that is the sum or the mean of all the others that have a value. It needs no spare periods. */
export function totalOfAll(series: readonly Float64Array[]): number | null {
  const T = series[0]?.length ?? 0;
  if (series.length < 4) return null;
  const targetsAt = (t: number): [sum: number, mean: number] => {
    let [total, seen] = [0, 0];
    for (const x of series) {
      if (Number.isNaN(x[t])) continue;
      total += x[t];
      seen++;
    }
    return seen < 4 ? [NaN, NaN] : [total / 2, total / seen];
  };
  const some = range(FIRST_LOOK).map((n) => Math.floor(((2 * n + 1) * T) / (2 * FIRST_LOOK)));
  const atSome = some.map(targetsAt);
  for (const kind of [0, 1]) {
    const misses = series.map((x) => some.map((t, n) => Math.abs(x[t] - atSome[n][kind]) || 0));
    const isSeen = (i: number): boolean => some.some((t) => !Number.isNaN(series[i][t]));
    const best = argmax(misses.map((own, i) => (isSeen(i) ? -Math.max(...own) : -Infinity)));
    const allowed = ROUNDING * sizeOf(changesIn(series[best]));
    if (!(median(misses[best]) < 3 * allowed)) continue;
    if (sizeOf(series[best].map((value, t) => value - targetsAt(t)[kind])) < allowed) return best;
  }
  return null;
}

/** Standardised changes without gaps: of all the series if enough periods have them all, else of the complete ones. */
function completeChanges(series: readonly Float64Array[]): { d: Matrix; used: number[] } | null {
  const T = series[0].length;
  const hasGap = new Uint8Array(T);
  const complete = range(series.length).filter((i) => {
    let isWhole = true;
    for (let t = 0; t < T; t++) {
      if (!Number.isNaN(series[i][t])) continue;
      hasGap[t] = 1;
      isWhole = false;
    }
    return isWhole;
  });
  const shared = range(T - 1, 1).filter((t) => !hasGap[t] && !hasGap[t - 1]);
  const [used, all] =
    shared.length >= series.length + SPARE_PERIODS
      ? [range(series.length), shared]
      : [complete, range(T - 1, 1)];
  if (used.length < 3 || used.length > MOST_SERIES || all.length < used.length + SPARE_PERIODS)
    return null;
  const periods = all.slice(-(2 * used.length + 5 * SPARE_PERIODS));
  const d = zeros(used.length, periods.length);
  used.forEach((i, n) => {
    const [x, changes] = [series[i], row(d, n)];
    for (let at = 0; at < periods.length; at++) changes[at] = x[periods[at]] - x[periods[at] - 1];
  });
  centreRows(d, true);
  return { d, used };
}

/** For each series that those before it nearly span: weights on all the series that come to nearly nothing. */
function relations(d: Matrix): Float64Array[] {
  const moments = gram(d, "rows", 1 / (d.cols - 1));
  const root = zeros(d.rows, d.rows);
  const basis: number[] = [];
  return range(d.rows).flatMap((i) => {
    const [n, own] = [basis.length, row(moments, i)];
    const along = Float64Array.from(basis, (j) => own[j]);
    const left = own[i] - dot(whiten(block(root, 0, 0, n, n), along), along);
    if (left * d.cols > NEARLY_SPANNED * (d.cols - n)) {
      row(root, n).set([...along, Math.sqrt(left)]);
      basis.push(i);
      return [];
    }
    if (own[i] === 0) return [];
    const weights = new Float64Array(d.rows);
    weights[i] = -1;
    for (let j = n - 1; j >= 0; j--) {
      weights[basis[j]] = along[j] / row(root, j)[j];
      addScaled(along.subarray(0, j), row(root, j), -weights[basis[j]]);
    }
    return [weights];
  });
}

/** The series that stands alone on one side of a relation, if it holds to within rounding. Of two, the later. */
function sumIn(d: Matrix, weights: Float64Array): number | null {
  const rest = new Float64Array(d.cols);
  for (const [i, weight] of weights.entries()) addScaled(rest, row(d, i), weight);
  const spare = Math.sqrt(d.cols / (d.cols - d.rows));
  const alone = [1, -1].flatMap((sign) => {
    const side = weights.map((weight) => Math.max(0, sign * weight));
    const i = argmax(side);
    const stray = Math.sqrt(Math.max(0, dot(side, side) - side[i] ** 2));
    // Medians, since one wild period that two series share would make them seem alike.
    const holds = spare * sizeOf(rest) < WITH_WEIGHTS * side[i] * sizeOf(row(d, i));
    return holds && stray < ROUNDING * side[i] ? [i] : [];
  });
  return alone.length ? Math.max(...alone) : null;
}

/** The series that are sums of others with positive weights: totals, means, indices and rounded copies. */
export function weightedSums(series: readonly Float64Array[]): number[] {
  const found = series.length ? completeChanges(series) : null;
  if (!found) return [];
  let { d, used } = found;
  const sums: number[] = [];
  while (sums.length < MOST_SUMS) {
    const all = relations(d);
    // With so many the panel has an exact rank, or was fitted, and no series is more derived than another.
    if (3 * all.length > d.rows) break;
    const sum = all.map((weights) => sumIn(d, weights)).find((i) => i !== null);
    if (sum === undefined) break;
    sums.push(used[sum]);
    const rest = range(d.rows).filter((i) => i !== sum);
    [d, used] = [selectRows(d, rest), rest.map((i) => used[i])];
  }
  return sums;
}
