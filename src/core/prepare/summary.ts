import type { Timeline } from "../data/panel";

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
  filled: number;
}

export interface SeriesSummary {
  name: string;
  /** Numbers in the input. */
  observations: number;
  /** The transformation applied, as one of McCracken and Ng's codes. */
  code: number;
  outliers: number;
  filled: number;
  /** Why it was left out. */
  dropped?: string;
}
