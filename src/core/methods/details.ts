/** The evidence behind the estimates: what each paper's own table or figure shows. */
export interface Details {
  /** The whitened panel's leading eigenvalues, and the probability of 0, 1, ... factors. */
  WE?: {
    eigenvalues: number[];
    probabilities: number[];
    /** The probabilities before a second look was averaged with them, if one was. */
    firstLook?: number[];
  };
  /** corrected[k - 1] is eigenvalue k of the correlation matrix, without its bias. */
  ACT?: { corrected: number[]; threshold: number };
  /** Of the standardised panel, from the first on; the thresholds are the shuffles' 95th percentiles. */
  PA?: { eigenvalues: number[]; thresholds: number[] };
  ABC1?: AbcDetails;
  ABC2?: AbcDetails;
  ABCP?: AbcProgramDetails;
  /** blocks[k - 1] is k times eigenvalue k, and drops[k - 1] is that minus the next. */
  DJS?: { blocks: number[]; drops: number[] };
  /** gaps[k - 1] is eigenvalue k minus the next. */
  ED?: { gaps: number[]; threshold: number };
  /** ratios[k - 1] is the gap after eigenvalue k over the next gap. */
  ON09?: { eigenvalues: number[]; ratios: number[]; tests: OnatskiTest[] };
  /** The eigenvalues are shares of their sum, and ratios[k - 1] is eigenvalue k + 1 over eigenvalue k. */
  LY?: { lags: number; eigenvalues: number[]; ratios: number[] };
  MED?: MedDetails;
  /** The bound, on the eigenvalues of the correlation matrix. */
  ME?: { bound: number };
  /** The Kendall matrix's leading eigenvalues; ratios[k - 1] is MKTCR's at k factors. */
  kendall?: { eigenvalues: number[]; ratios: number[] };
  GMM?: GmmDetails;
  HL?: HallinLiskaDetails;
  HL1?: HallinLiskaDetails;
  /** d1[k - 1] and d2[k - 1] are the statistics at k shocks. */
  BN07?: VarSettings & { q3: number; q4: number; d1: number[]; d2: number[]; cutoff: number };
  AW?: VarSettings & { qA: number; qB: number; curveA: number[]; curveB: number[] };
}

/** A run of penalty constants c over which every subsample gives k. */
export interface Interval {
  k: number;
  from: number;
  to: number;
}

/** Entry j of each path is at c = (j + 1) / perUnit. */
export interface Stability {
  /** Absent where it is 100. */
  perUnit?: number;
  /** The whole panel's count. */
  path: number[];
  /** S_c: the variance of the count over the subsamples. */
  variance: number[];
  intervals: Interval[];
  chosen: Interval | null;
}

/** The paths are those of the order that gave the median. */
export interface AbcDetails extends Stability {
  sizes: number[];
  /** Each subsample's periods, if they were cut too. */
  periods?: number[];
  orders: { k: number; chosen: Interval | null }[];
  /** Each subsample's count, at a few values of c. A saved report may lack it. */
  bySize?: { c: number; counts: number[] }[];
}

/** The first intervals that are wider than the program's two windows. */
export interface AbcProgramRun {
  wide: Interval | null;
  narrow: Interval | null;
}

/** The paths are those of a run that gave the median. */
export interface AbcProgramDetails extends Stability {
  sizes: number[];
  runs: AbcProgramRun[];
  /** The second count: the median by the narrow window. */
  narrow: number;
}

/** Of k0 factors against more. It has a critical value at 10%, 5% and 1%. */
export interface OnatskiTest {
  k0: number;
  statistic: number;
  critical: number[];
}

export interface MedDetails {
  kmax: number;
  blockSeries: number;
  blockPeriods: number;
  blocks: number;
  tests: { r: number; gap: number; rate: number; statistic: number; critical: number; p: number }[];
}

export type GmmRule = "SHT" | "BIC" | "BIC2" | "BIC3" | "AIC";

export interface GmmSettings {
  variant: "series" | "group-means" | "instruments";
  transposed: boolean;
  weight: "white" | "newey-west" | "block";
  lags: number;
  /** Variables in each partition, of how many, and the observations of each. */
  drawn: number;
  variables: number;
  rows: number;
  P: number;
  Q: number;
  /** The smallest and largest L tried. */
  start: number;
  limit: number;
  /** The rule that the automatic settings prefer. */
  rule: GmmRule;
  rough: boolean;
}

export interface GmmRun {
  settings: GmmSettings;
  /** Partitions that voted, and those whose weighting matrix was singular. */
  partitions: number;
  singular: number;
  /** The share of partitions for each L. SHT's last entry is "every L rejected". */
  votes: Partial<Record<GmmRule, number[]>>;
  /** The median J over the partitions; p is null under the block weight. */
  tests: { L: number; J: number; df: number; p: number | null }[];
  /** The rules whose vote for the smallest L is not a finding. */
  collapsed: GmmRule[];
  /** BIC2's larger runner-up, if it has a quarter of the votes. */
  withWeakFactors: number | null;
}

export interface GmmDetails extends GmmRun {
  leaveOut?: ({ group: string } & (GmmRun | { reason: string }))[];
}

export interface HallinLiskaDetails extends Stability {
  qmax: number;
  /** The lag window M of the whole panel. */
  window: number;
  /** Averaged over the frequencies. */
  eigenvalues: number[];
  /** byFrequency[l] holds the leading eigenvalues at 2 pi l / (2M + 1). */
  byFrequency: number[][];
}

export interface VarSettings {
  r: number;
  lags: number;
}
