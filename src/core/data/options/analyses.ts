import type { Timeline } from "../time";
import type { Notice } from "../warning-codes";
import type { Groups } from "./methods";
import { type Aggregate, PREPARE_OPTIONS, type Transform } from "./preparation";
import { READ_OPTIONS, type ReadOptions } from "./reading";
import type { Spec } from "./spec";

export type Rotate = "none" | "varimax" | "sparse";

/** By how many times each sums a series. */
export const CUMULATIONS = ["no", "once", "twice"] as const;

export type Effects = "series" | "period" | "both" | "none";

/** The series of a second file. They are plain JSON, so that they can pass between processes. */
export interface ObservedData {
  series: string[];
  periods: string[];
  /** values[i][t]; null is a missing cell. */
  values: (number | null)[][];
  timeline?: Timeline | null;
  /** McCracken and Ng's transformation code of each series. */
  codes?: number[];
  /** What the reader had to say of their file. */
  warnings?: Notice[];
  /** The file that they came from, for the command that reproduces a report. */
  file?: string;
}

export interface AnalysisOptions {
  /** Adds sensitivity, rolling windows, the correlation left in the residuals, and the factors' precision. */
  diagnostics?: boolean | null;
  window?: number | null;
  /** Adds the counts on each half of the sample, and under other preparations. */
  robustness?: boolean | null;
  /** Adds the reliability check. */
  reliability?: boolean | null;
  replications?: number | null;
  /** Whether it scores the slow methods too. */
  reliabilityMethods?: "fast" | "all" | null;
  /** The number of factors to take, or the id of the method whose count to take. It never changes the verdict. */
  k?: number | string | null;
  /** Names for some of the factors, as "2=Slope". */
  factorNames?: string[] | null;
  /** Adds PANIC, which runs unasked where the series look non-stationary. */
  levels?: boolean | null;
  levelsTrend?: "yes" | "no" | null;
  breaks?: boolean | null;
  /** Tests for a break at a known date: the first period after it. */
  breakAt?: string | null;
  dependence?: boolean | null;
  /** Adds each factor's precision and band, and the errors of the loadings and shares. */
  bands?: boolean | null;
  rotate?: Rotate | null;
  /** Each series with its group; or the name of the file's own column that has them. */
  groups?: Groups | string | null;
  observed?: ObservedData | null;
  /** The table of the observed series' file: its number or its name. */
  observedTable?: ReadOptions["table"];
  /** Series of `observed`; without that, series of the panel, which are then left out of it. */
  observedSeries?: string[] | null;
  observedTransform?: Transform | null;
  /** With `every`: what stands for each period of a second file's series. */
  observedAggregate?: Aggregate | null;
  /** Tries a risk model with each k, out of sample. */
  risk?: boolean | null;
  riskWindow?: number | string | null;
  /** The series to forecast, by name or description. */
  forecast?: string[] | null;
  /** How many periods ahead: one number, or several. */
  horizon?: number | string | (number | string)[] | null;
  /** For a series that is a change already, or a change of a change: how often to sum it over the horizon. */
  cumulate?: (typeof CUMULATIONS)[number] | null;
  /** Further value columns of the file. The factors are counted in `value` net of them. */
  regress?: string[] | null;
  effects?: Effects | null;
  regressFactors?: number | null;
  regressTransform?: Transform | null;
  /** Value columns of the file, set side by side as one panel. */
  variables?: string[] | null;
}

export const TRUST_OPTIONS = {
  diagnostics: {
    kind: "switch",
    default: false,
    help: "Add sensitivity, rolling windows, fit and precision",
  },
  window: { kind: "whole", min: 10, help: "Periods in a rolling window" },
  robustness: {
    kind: "switch",
    default: false,
    help: "Add the counts on other samples and preparations",
  },
  reliability: { kind: "switch", default: false, help: "Add the reliability check" },
  replications: {
    kind: "whole",
    min: 1,
    max: 100_000,
    default: 100,
    help: "Most simulated panels for each true count",
  },
  reliabilityMethods: {
    kind: "word",
    words: ["fast", "all"],
    default: "all",
    help: "Methods that the reliability check scores",
  },
} satisfies Record<string, Spec>;

export const MEANING_OPTIONS = {
  k: {
    kind: "whole",
    min: 0,
    orName: true,
    help: "Factors to take: a number, or a method such as ICp2; the verdict's count if not given",
  },
  factorNames: { kind: "list", default: [], help: "Names for the factors, as 1=Level,2=Slope" },
  levels: { kind: "switch", default: false, help: "Count the trends of a panel in levels (PANIC)" },
  levelsTrend: {
    kind: "word",
    words: ["yes", "no"],
    default: "yes",
    help: "Let each series in levels have a drift of its own",
  },
  breaks: { kind: "switch", default: false, help: "Test for a break, and date it" },
  breakAt: { kind: "text", help: "Test for a break at a known date: the first period after it" },
  dependence: {
    kind: "switch",
    default: false,
    help: "Test for dependence between the series, before and after the factors",
  },
  bands: {
    kind: "switch",
    default: false,
    help: "Add each factor's precision and band, and errors for loadings and shares",
  },
  rotate: { kind: "word", words: ["none", "varimax", "sparse"], default: "none", help: "Rotation" },
  groups: {
    kind: "groups",
    orName: true,
    help: "CSV of series and group, or a column of the file: global factors, and each group's own",
  },
  observed: { kind: "series", help: "Observed series, to compare with the factors" },
  observedTable: { ...READ_OPTIONS.table, help: "Table of the observed series' file" },
  observedSeries: {
    kind: "list",
    default: [],
    help: "Which observed series; without a file, series to leave out of the panel and compare",
  },
  observedTransform: {
    ...PREPARE_OPTIONS.transform,
    default: "auto",
    help: "Their transformation; auto is the panel's for its own series, and a file's codes",
  },
  observedAggregate: {
    ...PREPARE_OPTIONS.aggregate,
    help: "What stands for each period of a second file's series, at the frequency chosen",
  },
} satisfies Record<string, Spec>;

export const USE_OPTIONS = {
  risk: { kind: "switch", default: false, help: "Try a risk model with each k, out of sample" },
  riskWindow: {
    kind: "whole",
    min: 1,
    isCheckedLater: true,
    help: "Periods that each risk model is fitted on; 252 days, or else 120, and at most half",
  },
  forecast: { kind: "list", default: [], help: "Series to forecast, with and without the factors" },
  horizon: {
    kind: "list",
    default: ["1"],
    isCheckedLater: true,
    help: "Periods ahead, as 12 or 1,3,12",
  },
  cumulate: {
    kind: "word",
    words: CUMULATIONS,
    help: "Sum a series over the horizon, if the file holds its changes",
  },
} satisfies Record<string, Spec>;

/** These change what is read from the file. */
export const VARIABLE_OPTIONS = {
  variables: { kind: "list", default: [], help: "Value columns to set side by side as one panel" },
  regress: {
    kind: "list",
    default: [],
    help: "Regressors, such as lag(y),log(a/b),a*b: count the factors in y - Xb",
  },
} satisfies Record<string, Spec>;

export const REGRESSION_OPTIONS = {
  effects: {
    kind: "word",
    words: ["series", "period", "both", "none"],
    default: "series",
    help: "Fixed effects",
  },
  regressFactors: { kind: "whole", min: 0, help: "Factors allowed for in estimating b" },
  regressTransform: {
    ...PREPARE_OPTIONS.transform,
    default: "auto",
    help: "Transformation of the regressors; auto is the outcome's",
  },
} satisfies Record<string, Spec>;

export const ANALYSIS_OPTIONS: Record<keyof AnalysisOptions, Spec> = {
  ...TRUST_OPTIONS,
  ...MEANING_OPTIONS,
  ...USE_OPTIONS,
  ...VARIABLE_OPTIONS,
  ...REGRESSION_OPTIONS,
};
