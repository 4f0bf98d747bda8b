import { median, quantile } from "../base/numbers";
import { sortAt } from "../base/select";
import type { Warning } from "../data/warning";
import { type Moments, moments, OUTLIER_RANGES } from "../linalg/summaries";
import { CODE_NAMES } from "./codes";
import type { Draft } from "./draft";
import { MAX_CELLS_NAMED, outlierWarning, REPLACED } from "./findings";
import type { OutlierFate } from "./summary";

/** Written over for each series, since fresh memory costs as much as the search. */
let room = new Float64Array(0);

interface Quartiles {
  median: number;
  spread: number;
}

/** A series that changes gets a new summary, so one summary has one set of quartiles. */
const known = new WeakMap<Moments, Quartiles>();

export function quartilesOf(x: Float64Array, summary: Moments): Quartiles {
  const quartiles = known.get(summary) ?? findQuartiles(x, summary);
  known.set(summary, quartiles);
  return quartiles;
}

function findQuartiles(x: Float64Array, { count }: Moments): Quartiles {
  if (room.length < count) room = new Float64Array(count);
  const sorted = room.subarray(0, count);
  if (count === x.length) sorted.set(x);
  else for (let t = 0, n = 0; t < x.length; t++) if (!Number.isNaN(x[t])) sorted[n++] = x[t];
  // Each quartile lies between two values, and only those need their places.
  const places: number[] = [];
  for (const p of [0.25, 0.5, 0.75])
    places.push(Math.floor(p * count - 0.5), Math.ceil(p * count - 0.5));
  sortAt(sorted, places);
  return { median: quantile(sorted, 0.5), spread: quantile(sorted, 0.75) - quantile(sorted, 0.25) };
}

/** An outlier lies further than `reach` from the median. */
export interface Fence {
  median: number;
  reach: number;
}

/** For judging other periods by these. With an interquartile range of 0, nothing is an outlier. */
export function fenceOf(x: Float64Array, summary: Moments, ranges = OUTLIER_RANGES): Fence {
  const { median, spread } = quartilesOf(x, summary);
  return { median, reach: spread > 0 ? ranges * spread : Infinity };
}

/** Makes the outliers missing, and adds them to each period's count. */
export function blankOutside(x: Float64Array, { median, reach }: Fence, counts: Int32Array): void {
  for (let t = 0; t < x.length; t++) {
    if (!(Math.abs(x[t] - median) > reach)) continue;
    x[t] = NaN;
    counts[t]++;
  }
}

/** The periods so many interquartile ranges from the median; none if that range is 0. */
export function findOutliers(x: Float64Array, summary: Moments, ranges = OUTLIER_RANGES): number[] {
  // Saves most sorts: with over a quarter on each side of the band, the quartiles lie outside it,
  // and ten times their distance covers the whole range.
  const isCovered = ranges >= OUTLIER_RANGES && summary.outside >= summary.count / 4 + 1.5;
  if (!(summary.sd > 0) || isCovered) return [];
  const { median, spread } = quartilesOf(x, summary);
  const found: number[] = [];
  const farthest = Math.max(summary.max - median, median - summary.min);
  if (!(spread > 0 && farthest > ranges * spread)) return found;
  for (let t = 0; t < x.length; t++) {
    if (Math.abs(x[t] - median) > ranges * spread) found.push(t);
  }
  return found;
}

/** Stock and Watson's value for an outlier: the median of those just before it, or the series' own if there are none. */
function replacement(x: Float64Array, summary: Moments, t: number): number {
  const before = x.slice(Math.max(0, t - REPLACED.window), t).filter((one) => !Number.isNaN(one));
  return before.length ? median(before) : quartilesOf(x, summary).median;
}

/** Counts each series' outliers, and removes or replaces them if asked. The warning names the earliest. */
export function screenOutliers(draft: Draft, fate: OutlierFate): Warning[] {
  const all: { series: string; t: number; value: number; now: number }[] = [];
  const isReplaced = fate === "replaced";
  for (const series of draft.series) {
    const { record, values, summary } = series;
    const found = findOutliers(values, summary, isReplaced ? REPLACED.ranges : OUTLIER_RANGES);
    record.outliers = found.length;
    // All are worked out before any is written, since a window holds the original values.
    const changes = found.map((t) => ({
      t,
      now: isReplaced ? replacement(values, summary, t) : NaN,
    }));
    for (const { t, now } of changes) all.push({ series: record.name, t, value: values[t], now });
    if (fate === "kept" || found.length === 0) continue;
    for (const { t, now } of changes) values[t] = now;
    series.summary = moments(values);
  }
  const earliest = all.sort((a, b) => a.t - b.t).slice(0, MAX_CELLS_NAMED);
  const codes = new Map(all.length ? draft.records.map(({ name, code }) => [name, code]) : []);
  const cells = earliest.map(({ series, t, value, now }) => {
    const period = draft.label(t);
    const code = codes.get(series) ?? 1;
    const size = `${code === 1 ? "" : `${CODE_NAMES[code]} `}${Number(value.toPrecision(4))}`;
    return {
      series,
      period,
      message: `${series} in ${period} is an outlier (${size}), and was ${fate}${isReplaced ? ` by ${Number(now.toPrecision(4))}` : ""}.`,
    };
  });
  return outlierWarning(all.length, cells, fate);
}
