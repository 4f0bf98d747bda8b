import type { Aggregate, Every } from "../data/options/types";
import type { Timeline } from "../data/time";
import type { Filling } from "./filling";

export type SeasonKind = "weekday" | "month" | "quarter" | "half-year";

export interface Aggregation {
  every: Every;
  /** That of most series. */
  method: Aggregate;
  /** Those that have another. */
  others?: { method: Aggregate; names: string[] }[];
  /** With terms or a regression, the file's columns. The names are then theirs, and not the series'. */
  columns?: string[];
}

/** A period of a wild episode. It is not counted, though the factors have a value in it. */
export interface SetAside {
  period: string;
  /** How many of the periods used come before it. */
  after: number;
  /** On the timeline, if there is one. */
  position: number | null;
}

export interface DataSummary {
  /** Every series of the input, in its order. */
  series: SeriesSummary[];
  /** Absent unless the panel was taken to a lower frequency. */
  aggregation?: Aggregation;
  /** Periods in the input, at that frequency. */
  periodsRead: number;
  /** The periods used. */
  periods: string[];
  timeline: Timeline | null;
  setAside: SetAside[];
  /** Whether the file has transformation codes that fit its data. */
  hasCodes: boolean;
  /** There only where our rule "stationary" chose to difference some series. */
  isByRule?: true;
  outliers: number;
  outliersRemoved: boolean;
  /** There only under Stock and Watson's rule. */
  outliersReplaced?: true;
  /** The ranges of periods left out by request. */
  omitted: string[];
  /** The seasons whose means were taken out. */
  seasons: SeasonKind | null;
  /** How many series had their padding made missing. */
  unpadded: number;
  filled: number;
  /** How they were filled; null if none was. */
  fill: Filling | null;
  /** How many of the series used look non-stationary. Absent unless they are enough to pass for factors. */
  trending?: number;
}

export type OutlierFate = "kept" | "removed" | "replaced";

export function outlierFate(
  data: Pick<DataSummary, "outliersRemoved" | "outliersReplaced">,
): OutlierFate {
  return data.outliersReplaced ? "replaced" : data.outliersRemoved ? "removed" : "kept";
}

export interface SeriesSummary {
  name: string;
  /** What the file says it is. */
  description?: string;
  /** Numbers in the input. */
  observations: number;
  /** The transformation applied, as one of McCracken and Ng's codes, or 8 for simple returns. */
  code: number;
  outliers: number;
  filled: number;
  /** Why it was left out. */
  dropped?: string;
}

/** Why a series that the user left out was dropped. */
export const EXCLUDED = "excluded by request";
