import { range } from "../base/numbers";
import type { Frequency } from "../data/options/types";
import type { Panel } from "../data/panel";
import { periodRange } from "../data/periods/bounds";
import { parsePeriods } from "../data/periods/parse";
import { isMonotone } from "../data/periods/timeline";
import type { Timeline } from "../data/time";
import { type Matrix, row, sharedZeros, transpose } from "../linalg/matrix";
import { type Moments, moments, momentsOfRows } from "../linalg/summaries";
import type { Preparation } from "./preparation";
import type { SeriesSummary } from "./summary";

export interface DraftSeries {
  record: SeriesSummary;
  /** Its cells in the periods still kept. */
  values: Float64Array;
  summary: Moments;
  /** Variation below this is rounding error. */
  rounding: number;
  /** Why its transformation left it few cells or none, if it did. */
  emptied?: string;
  /** Its own, if it is seen less often than the panel. */
  frequency?: Frequency;
  /** Its cells in the periods that were set aside. */
  aside?: Float64Array;
}

/** A working copy of a panel, from which series and periods are dropped in place. */
export class Draft {
  readonly records: SeriesSummary[];
  series: DraftSeries[];
  /** The indices of the periods still kept. */
  periods: number[];
  /** The indices of the periods that are not counted, though the factors get a value in them. */
  aside: number[] = [];
  readonly timeline: Timeline | null;
  /** The periods asked for, as [first, past the last]. */
  private readonly range: [number, number];
  private readonly store: Matrix;

  /** It works in `room`, one row a series, if that is given. */
  constructor(
    readonly panel: Panel,
    bounds: Preparation,
    room?: Matrix,
  ) {
    const N = panel.series.length;
    const T = panel.periods.length;
    this.store = transpose(
      { rows: T, cols: N, stride: N, data: panel.values },
      room ?? sharedZeros(N, T),
    );
    this.periods = range(T);
    this.timeline = timelineOf(panel);
    this.range = periodRange(panel.periods, this.timeline, bounds);
    const summaries = momentsOfRows(this.store);
    this.series = panel.series.map((name, i) => {
      const values = row(this.store, i);
      const summary = summaries[i];
      const record = { name, observations: summary.count, code: 1, outliers: 0, filled: 0 };
      return { record, values, summary, rounding: 0 };
    });
    this.records = this.series.map(({ record }) => record);
  }

  label(t: number): string {
    return this.panel.periods[this.periods[t]];
  }

  isInRange(period: number): boolean {
    return period >= this.range[0] && period < this.range[1];
  }

  /** Whether the t-th of the periods kept is among those asked for. */
  isUsed(t: number): boolean {
    return this.isInRange(this.periods[t]);
  }

  /** Where those asked for lie among the periods kept. */
  span(): [from: number, past: number] {
    const before = (edge: number): number => this.periods.filter((t) => t < edge).length;
    return [before(this.range[0]), before(this.range[1])];
  }

  keptTimeline(periods = this.periods): Timeline | null {
    const { timeline } = this;
    return timeline && { ...timeline, positions: periods.map((t) => timeline.positions[t]) };
  }

  /** Drops the series for which `why` gives a reason, and returns them. */
  dropSeries(why: (series: DraftSeries, index: number) => string | false): SeriesSummary[] {
    const dropped: SeriesSummary[] = [];
    this.series = this.series.filter((series, index) => {
      const reason = why(series, index);
      if (reason) dropped.push(Object.assign(series.record, { dropped: reason }));
      return !reason;
    });
    return dropped;
  }

  /** Keeps the periods that pass, and returns the labels of the others. */
  keepPeriods(passes: (t: number) => boolean): string[] {
    const all = range(this.periods.length);
    const dropped = all.filter((t) => !passes(t)).map((t) => this.label(t));
    if (dropped.length === 0) return dropped;
    const kept = all.filter(passes);
    // Where each run of adjacent periods starts among those kept.
    const starts = range(kept.length).filter((t) => kept[t] - 1 !== kept[t - 1]);
    for (const series of this.series) {
      const { values } = series;
      for (let n = 0; n < starts.length; n++) {
        const past = kept[(starts[n + 1] ?? kept.length) - 1] + 1;
        values.copyWithin(starts[n], kept[starts[n]], past);
      }
      series.values = values.subarray(0, kept.length);
      series.summary = moments(series.values);
    }
    this.periods = kept.map((t) => this.periods[t]);
    return dropped;
  }

  setAside(periods: readonly number[]): void {
    const places = range(this.periods.length).filter((t) => periods.includes(this.periods[t]));
    this.aside = places.map((t) => this.periods[t]);
    for (const series of this.series)
      series.aside = Float64Array.from(places, (t) => series.values[t]);
    this.keepPeriods((t) => !places.includes(t));
  }

  /** Every series as it now stands, for a draft that has all its periods. */
  asPanel(): Panel {
    return { ...this.panel, values: transpose(this.store).data };
  }

  /** How many series are missing in each period. */
  gapsByPeriod(): Int32Array {
    const gaps = new Int32Array(this.periods.length);
    for (const { values, summary } of this.series) {
      if (summary.count === values.length) continue;
      for (let t = 0; t < values.length; t++) if (Number.isNaN(values[t])) gaps[t]++;
    }
    return gaps;
  }

  /** Packs what is left into a matrix. The draft is spent afterwards. */
  finish(): Matrix {
    return packed(this.series, this.periods.length, this.store);
  }
}

/** Moves series that lie in `room`, in this order, to its start. */
export function packed(series: readonly DraftSeries[], cols: number, { data }: Matrix): Matrix {
  series.forEach(({ values }, i) => {
    const from = (values.byteOffset - data.byteOffset) / 8;
    if (from !== i * cols) data.copyWithin(i * cols, from, from + cols);
  });
  const rows = series.length;
  return { rows, cols, stride: cols, data: data.subarray(0, rows * cols) };
}

/** A panel made by hand may come without a timeline. Its labels give one if they rise. */
export function timelineOf(panel: Panel): Timeline | null {
  if (panel.timeline !== undefined) return panel.timeline;
  const parsed = parsePeriods(panel.periods);
  if (typeof parsed === "number") return null;
  const { positions } = parsed.timeline;
  return isMonotone(positions) && positions[1] > positions[0] ? parsed.timeline : null;
}
