import type { Details } from "./methods/details";
import type { Options, Resolved } from "./options/types";
import type { Source, Timeline } from "./panel";

/** Everything found about one panel. Plain JSON: it holds no NaN, Infinity or undefined. */
export interface Report {
  formatVersion: 1;
  /** After preparation. */
  panel: { series: number; periods: number };
  /** Every option, resolved: enough to rerun. */
  options: Resolved;
  /** The options that were set, and differ from their defaults. */
  requested: Options;
  /** Of X'X/T, largest first. */
  eigenvalues: number[];
  /** The trace of X'X/T. */
  totalVariance: number;
  estimates: Record<string, Estimate>;
  /** Null if the chosen methods leave out one that it needs. */
  recommended: Recommendation | null;
  verdict: Verdict;
  warnings: Warning[];
  /** The methods asked for, in the order of display. */
  methods: MethodInfo[];
  details: Details;
  data: DataSummary;
  factors: Factors;
  /** Null for a panel that did not come from a file. */
  source: Omit<Source, "options" | "requested" | "warnings"> | null;
  diagnostics: Diagnostics | null;
  reliability: Reliability | null;
}

export interface Estimate {
  /** Null if the method does not apply; `reason` then says why. */
  k: number | null;
  reason?: string;
  /** The criterion at 0, 1, 2, ... factors. */
  curve?: number[];
  /** k is the upper limit of the search: a lower bound, not a finding. */
  atLimit?: boolean;
  /** The share of random partitions that voted for k. */
  share?: number;
  note?: string;
  /** It would take over a minute, and runs only when asked for by id or family. */
  deferred?: boolean;
}

export interface MethodInfo {
  id: string;
  family: string;
  title: string;
  /** What it does, and when it fails. */
  about: string;
  citation: string;
  /** Static factors (r) or dynamic shocks (q). */
  counts: "factors" | "shocks";
  /** Whether the best value of its curve is the least or the greatest. */
  optimum?: "min" | "max";
  /** Known to be inconsistent, and shown only on request. */
  folded?: boolean;
}

export interface Recommendation {
  k: number;
  range: [number, number];
  rule: "median" | "gmm" | "exact-rank";
  /** The ids of the methods that gave k. */
  from: string[];
  atLimit: boolean;
}

export interface Verdict {
  headline: string;
  advice: string;
  confidence: "high" | "medium" | "low" | null;
}

export interface Warning {
  code: string;
  message: string;
  /** The series or cells concerned; at most the first 200. */
  cells?: Cell[];
  /** Options that would deal with it. */
  fixes?: { label: string; options: Options }[];
}

export interface Cell {
  series: string;
  period?: string;
  message: string;
}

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

/** Principal components, with F'F/T = I. Each factor's largest loading is positive. */
export interface Factors {
  /** The series used. */
  series: string[];
  /** values[j][t] */
  values: number[][];
  /** loadings[j][i] */
  loadings: number[][];
  /** Each prepared series' mean square. Its R² is its squared loadings, summed, over this. */
  meanSquares: number[];
  /** The mean of the series' R² with 0, 1, 2, ... factors. */
  meanRSquared: number[];
}

export interface Diagnostics {
  byKmax: { kmax: number; estimates: Record<string, Count> }[];
  byScale: { scale: string; estimates: Record<string, Count> }[];
  /** Null if the panel is too short for two windows. */
  rolling: { window: number; windows: RollingWindow[] } | null;
  /** The mean absolute correlation of the residuals with 0, 1, 2, ... factors. */
  residualCorrelation: number[];
  /** How many evenly spaced series that is taken over. */
  residualSeries: number;
}

export interface Count {
  k: number | null;
  atLimit: boolean;
}

export interface RollingWindow {
  /** The index of its last period. */
  end: number;
  estimates: Record<string, Count>;
  /** The leading eigenvalues' shares of the variance. */
  shares: number[];
}

export interface Reliability {
  replications: number;
  blockLength: number;
  scenarios: { k: number; methods: Record<string, Tally> }[];
}

/** One method's answers over many simulated panels. */
export interface Tally {
  hitRate: number;
  /** Over the panels where it gave an answer. */
  mean: number | null;
  /** The share of panels in which it said 0, 1, 2, ... */
  shares: number[];
  noAnswer: number;
}
