// Leaving an option out, or giving null, asks for its default.

export type Layout = "wide" | "series-in-rows" | "long";
export type Frequency = "daily" | "weekly" | "monthly" | "quarterly" | "half-yearly" | "annual";
export type Scale = "standardize" | "demean" | "double-demean" | "none";
export type Transform = "auto" | "none" | "diff" | "log" | "log-diff";

/** How a file is read. Each is guessed unless given. A column is a name, or a number from 1. */
export interface ReadOptions {
  layout?: Layout | null;
  /** The columns that name the series, in a long file or one with series in rows. */
  id?: string[] | null;
  /** The period column; or year and month (and day) columns; or ["none"]. */
  time?: string[] | null;
  /** The value column of a long file. */
  value?: string | null;
  /** Which table of the file, from 1. */
  table?: number | null;
  delimiter?: string | null;
  decimal?: "." | "," | null;
  encoding?: string | null;
  header?: "yes" | "no" | null;
  /** Lines to pass over at the top. */
  skip?: number | null;
  dateOrder?: "day-first" | "month-first" | null;
  /** The periods to keep, in a file that mixes frequencies. */
  frequency?: Frequency | null;
  /** Further markers of a missing cell, in place of those that the file declares. */
  na?: string[] | null;
}

export interface PrepareOptions {
  transform?: Transform | null;
  outliers?: "auto" | "keep" | "remove" | null;
  missing?: "em" | "drop-series" | "drop-periods" | null;
  scale?: Scale | null;
  from?: string | null;
  to?: string | null;
  exclude?: string[] | null;
  /** The most factors that EM may fill from. */
  emKmax?: number | null;
}

export interface MethodOptions {
  kmax?: number | null;
  /** Ids, families, "static" or "all". */
  methods?: string[] | null;
  seed?: number | null;
  abcOrders?: number | null;
  abcSizes?: number | null;
  abcFirst?: number | null;
  abcMinPoints?: number | null;
  /** The paper's setting: the file's order and every subsample size. */
  abcPaper?: boolean | null;
  medKmax?: number | null;
  medLevel?: number | null;
  medBlock?: number | null;
  medRate?: number | "printed" | "corrected" | null;
  gmmPartitions?: number | null;
  gmmWeight?: "auto" | "white" | "newey-west" | "block" | null;
  gmmBandwidth?: number | null;
  gmmSeries?: number | null;
  gmmStart?: number | null;
  gmmTranspose?: "auto" | "yes" | "no" | null;
  gmmEqualize?: boolean | null;
  gmmInstruments?: string[] | null;
  gmmGroups?: Groups | null;
  gmmLeaveOut?: boolean | null;
  staticFactors?: number | null;
  lags?: number | "bic" | null;
  bandwidth?: number | null;
  qmax?: number | null;
  /** Adds sensitivity, rolling windows and the correlation left in the residuals. */
  diagnostics?: boolean | null;
  window?: number | null;
  /** Adds the reliability check. */
  reliability?: boolean | null;
  replications?: number | null;
}

export interface Groups {
  /** Each series with its group. */
  members: [series: string, group: string][];
  /** The file that they came from, for the command that reproduces a report. */
  file?: string;
}

export interface Options extends ReadOptions, PrepareOptions, MethodOptions {}

/** Options that stay null where they do not apply, or where a method works them out itself. */
type Open =
  | keyof ReadOptions
  | "from"
  | "to"
  | "medBlock"
  | "gmmSeries"
  | "gmmGroups"
  | "staticFactors";

export type Resolved<T = Options> = {
  [K in keyof T]-?: Exclude<T[K], undefined | (K extends Open ? never : null)>;
};
