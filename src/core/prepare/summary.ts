import type { Timeline } from "../data/panel";
import type { Filling } from "./filling";

export type SeasonKind = "weekday" | "month" | "quarter" | "half-year";

export interface DataSummary {
  /** Every series of the input, in its order. */
  series: SeriesSummary[];
  /** Periods in the input. */
  periodsRead: number;
  /** The periods used. */
  periods: string[];
  timeline: Timeline | null;
  hasCodes: boolean;
  outliers: number;
  outliersRemoved: boolean;
  /** The ranges of periods left out by request. Like the next two, it may be absent in a saved report. */
  omitted?: string[];
  /** The seasons whose means were taken out. */
  seasons?: SeasonKind | null;
  /** How many series had their padding made missing. */
  unpadded?: number;
  filled: number;
  /** How they were filled; null if none was. A saved report without it was filled by EM. */
  fill?: Filling | null;
  /** How many of the series used look non-stationary. Absent unless they are enough to pass for factors. */
  trending?: number;
}

export interface SeriesSummary {
  name: string;
  /** What the file says it is. */
  description?: string;
  /** Numbers in the input. */
  observations: number;
  /** The transformation applied, as one of McCracken and Ng's codes. */
  code: number;
  outliers: number;
  filled: number;
  /** Why it was left out. */
  dropped?: string;
}
