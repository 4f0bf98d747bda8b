// Pesaran (2006): each series' regression takes a constant and every variable's mean across series, in place of the
// factors. Chudik and Pesaran (2015) add lags of the means where the outcome is lagged.
import { range, sum } from "../../base/numbers";
import { orthonormal } from "../../counted/regression/cells";
import { addScaled, block, dot, fromRows, type Matrix, row, zeros } from "../../linalg/matrix";
import type { Slopes } from "./errors";
import { inverse, sandwich, times } from "./sandwich";

/** What the lags among the regressors ask of CCE. */
export interface Dynamics {
  /** Each period's number on the calendar. */
  times: readonly number[];
  /** Of the means. */
  lags: number;
  /** The regressors that are lags of another variable, and so get no mean. */
  repeats: readonly number[];
}

export interface Cce {
  /** The periods that a series needs. */
  least: number;
  /** The series that have fewer, and those in which a regressor has no slope of its own. */
  short: number[];
  singular: { series: number; regressor: number }[];
  /** Null with under two series left. */
  estimates: Record<"CCEP" | "CCEMG", () => Slopes> | null;
}

/** The periods that a series has, and an orthonormal basis of the constant and the means in them. */
interface Span {
  periods: number[];
  basis: Float64Array[];
}

/** One series' regression, with the means taken out. */
interface Own {
  series: number;
  span: Span;
  moments: Matrix;
  products: Float64Array;
  slopes: Float64Array;
}

/** The whole part of the cube root, which in floating point is under 4 for 64. */
export const meanLags = (T: number): number => range(T + 1).findLast((p) => p * p * p <= T) ?? 0;

const seenIn = (series: Float64Array): number[] =>
  range(series.length).filter((t) => !Number.isNaN(series[t]));

/** Over the members that each period has; NaN where it has none. */
function meanOf(x: Matrix, members: readonly number[]): Float64Array {
  const [totals, counts] = [0, 1].map(() => new Float64Array(x.cols));
  for (const i of members) {
    const series = row(x, i);
    for (let t = 0; t < x.cols; t++) {
      if (Number.isNaN(series[t])) continue;
      totals[t] += series[t];
      counts[t]++;
    }
  }
  return totals.map((total, t) => total / counts[t]);
}

/** Of the outcome and its regressors, which all have NaN where one is missing. */
export function cce(
  variables: readonly Matrix[],
  { times: calendar, lags, repeats }: Dynamics,
): Cce {
  const [y] = variables;
  const averaged = variables.filter((_, v) => !repeats.includes(v - 1));
  const least = averaged.length * (lags + 1) + variables.length + 1;
  const members = range(y.rows).filter((i) => seenIn(row(y, i)).length >= least);
  const means = averaged.map((variable) => meanOf(variable, members));
  const places = new Map(calendar.map((time, t) => [time, t]));
  const lagged = range(lags + 1).flatMap((lag) =>
    means.map((own) => own.map((_, t) => own[places.get(calendar[t] - lag) ?? -1] ?? NaN)),
  );
  const proxies = [new Float64Array(y.cols).fill(1), ...lagged];
  const hasProxies = range(y.cols).map((t) => proxies.every((own) => !Number.isNaN(own[t])));

  const found: Cce = { least, short: [], singular: [], estimates: null };
  const all: Own[] = [];
  let span: Span = { periods: [], basis: [] };
  for (const series of range(y.rows)) {
    const periods = seenIn(row(y, series)).filter((t) => hasProxies[t]);
    if (periods.length < least) {
      found.short.push(series);
      continue;
    }
    if (periods.length !== span.periods.length || periods.some((t, n) => t !== span.periods[n]))
      span = { periods, basis: orthonormal(proxies.map((proxy) => taken(proxy, periods))) };
    const own = ownFit(
      variables.map((variable) => taken(row(variable, series), periods)),
      span,
    );
    if (typeof own === "number") found.singular.push({ series, regressor: own });
    else all.push({ series, span, ...own });
  }
  return all.length < 2 ? found : { ...found, estimates: together(all, variables) };
}

function taken(values: Float64Array, periods: readonly number[]): Float64Array {
  const some = new Float64Array(periods.length);
  for (let n = 0; n < some.length; n++) some[n] = values[periods[n]];
  return some;
}

/** In place. */
function lessMeans(values: Float64Array, { basis }: Span): Float64Array {
  for (const proxy of basis) addScaled(values, proxy, -dot(values, proxy));
  return values;
}

/** A number is the first regressor of which nothing is left. */
function ownFit([y, ...x]: Float64Array[], span: Span): Omit<Own, "series" | "span"> | number {
  // A regressor's own size tells rounding error from data.
  const zero = x.map((one) => 1e-16 * dot(one, one));
  for (const one of [y, ...x]) lessMeans(one, span);
  const moments = fromRows(x.map((a) => x.map((b) => dot(a, b))));
  const solver = inverse(moments, zero);
  if (!solver)
    return range(x.length).findIndex((p) => !inverse(block(moments, 0, 0, p + 1, p + 1), zero));
  const products = Float64Array.from(x, (a) => dot(a, y));
  return { moments, products, slopes: times(solver, products) };
}

function together(all: readonly Own[], [y, ...x]: readonly Matrix[]): Cce["estimates"] {
  const [N, P] = [all.length, all[0].slopes.length];
  const [moments, products, average] = [zeros(P, P), new Float64Array(P), new Float64Array(P)];
  for (const own of all) {
    addScaled(moments.data, own.moments.data, 1 / N);
    addScaled(products, own.products, 1 / N);
    addScaled(average, own.slopes, 1 / N);
  }
  const bread = inverse(moments, 0);
  if (!bread) return null;
  const deviations = all.map(({ slopes }) => slopes.map((slope, p) => slope - average[p]));
  const used = new Set([...new Set(all.map(({ span }) => span))].flatMap(({ periods }) => periods));
  const periods = range(y.cols).filter((t) => used.has(t));
  const places = new Map(periods.map((t, n) => [t, n]));
  const residuals = zeros(N, periods.length);
  const result = (
    beta: Float64Array,
    spread: number[],
    slopesOf: (own: Own) => Float64Array,
  ): Slopes => {
    residuals.data.fill(NaN);
    for (const [i, own] of all.entries()) {
      const { series, span } = own;
      const net = row(y, series).slice();
      for (const [p, slope] of slopesOf(own).entries()) addScaled(net, row(x[p], series), -slope);
      const [errors, to] = [lessMeans(taken(net, span.periods), span), row(residuals, i)];
      for (let n = 0; n < errors.length; n++) to[places.get(span.periods[n]) ?? 0] = errors[n];
    }
    return {
      beta: Array.from(beta),
      errors: spread.map((one) => one / Math.sqrt(N * (N - 1))),
      series: all.map(({ series }) => series),
      periods,
      cells: sum(all.map(({ span }) => span.periods.length)),
      residuals,
    };
  };
  const pooled = times(bread, products);
  const scores = fromRows(all.map((own, i) => times(own.moments, deviations[i])));
  const spread = range(P).map((p) => Math.sqrt(sum(deviations.map((own) => own[p] ** 2))));
  return {
    CCEP: () => result(pooled, sandwich(bread, scores), () => pooled),
    CCEMG: () => result(average, spread, ({ slopes }) => slopes),
  };
}
