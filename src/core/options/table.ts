import type { Spec } from "./spec";
import type {
  Frequency,
  MethodOptions,
  Options,
  PrepareOptions,
  ReadOptions,
  Scale,
} from "./types";

// Validation, the command line's flags and help, and the report's forms all come from these tables.

export const SCALES: readonly Scale[] = ["standardize", "demean", "double-demean", "none"];

/** From the shortest period to the longest. */
export const FREQUENCIES: readonly Frequency[] = [
  "daily",
  "weekly",
  "monthly",
  "quarterly",
  "half-yearly",
  "annual",
];

export const READ_OPTIONS: Record<keyof ReadOptions, Spec> = {
  layout: { kind: "word", words: ["wide", "series-in-rows", "long"], help: "Layout" },
  id: { kind: "list", help: "Columns that name the series" },
  time: { kind: "list", help: "Period column, year and month columns, or none" },
  value: { kind: "text", help: "Value column of a long file" },
  table: { kind: "whole", min: 1, help: "Table of the file" },
  delimiter: { kind: "text", help: "Delimiter: one character, or tab" },
  decimal: { kind: "word", words: [".", ","], help: "Decimal mark" },
  encoding: { kind: "text", help: "Encoding, such as utf-8 or windows-1252" },
  header: { kind: "word", words: ["yes", "no"], help: "Whether the columns have names" },
  skip: { kind: "whole", min: 0, help: "Lines to pass over at the top" },
  dateOrder: { kind: "word", words: ["day-first", "month-first"], help: "Order in 01/02/2024" },
  frequency: { kind: "word", words: FREQUENCIES, help: "Frequency to keep, of several" },
  na: { kind: "list", help: "Further markers of a missing cell" },
};

export const PREPARE_OPTIONS: Record<keyof PrepareOptions, Spec> = {
  transform: {
    kind: "word",
    words: ["auto", "none", "diff", "log", "log-diff"],
    default: "auto",
    help: "Transformation; auto follows the file's codes",
  },
  outliers: {
    kind: "word",
    words: ["auto", "keep", "remove"],
    default: "auto",
    help: "Outliers; auto removes them if the file has codes",
  },
  missing: {
    kind: "word",
    words: ["em", "drop-series", "drop-periods"],
    default: "em",
    help: "Missing cells",
  },
  scale: { kind: "word", words: SCALES, default: "standardize", help: "Scaling" },
  from: { kind: "text", help: "First period" },
  to: { kind: "text", help: "Last period" },
  exclude: { kind: "list", default: [], help: "Series to leave out" },
  emKmax: { kind: "whole", min: 1, help: "Most factors that EM may fill from" },
};

export const SEARCH_OPTIONS = {
  kmax: { kind: "whole", min: 1, help: "Largest number of factors tried" },
  methods: { kind: "list", default: ["static"], help: "Ids and families, static or all" },
  seed: { kind: "whole", min: 0, default: 1, help: "Seed of every random draw" },
} satisfies Record<string, Spec>;

export const ABC_OPTIONS = {
  abcOrders: { kind: "whole", min: 1, max: 101, default: 5, help: "Random orders of the series" },
  abcSizes: { kind: "whole", min: 2, default: 11, help: "Subsample sizes" },
  abcFirst: {
    kind: "number",
    min: 0.1,
    max: 0.99,
    default: 0.75,
    help: "Share of the series in the smallest subsample",
  },
  abcMinPoints: {
    kind: "whole",
    min: 1,
    max: 500,
    default: 5,
    help: "Values of c that an interval must span",
  },
  abcPaper: { kind: "switch", default: false, help: "As in the paper: file order, every size" },
} satisfies Record<string, Spec>;

export const MED_OPTIONS = {
  medKmax: { kind: "whole", min: 1, help: "Upper limit of the search" },
  medLevel: { kind: "number", min: 0.001, max: 0.5, default: 0.01, help: "Level of each test" },
  medBlock: { kind: "whole", min: 2, help: "Series in a block" },
  medRate: {
    kind: "number",
    min: 0,
    max: 2,
    words: ["printed", "corrected"],
    default: 2 / 3,
    help: "Rate exponent, or a way to estimate it",
  },
} satisfies Record<string, Spec>;

export const GMM_OPTIONS = {
  gmmPartitions: { kind: "whole", min: 1, max: 100_000, default: 100, help: "Random partitions" },
  gmmWeight: {
    kind: "word",
    words: ["auto", "white", "newey-west", "block"],
    default: "auto",
    help: "Weighting matrix",
  },
  gmmBandwidth: { kind: "whole", min: 1, max: 100, default: 3, help: "Newey-West lags" },
  gmmSeries: { kind: "whole", min: 2, max: 100, help: "Variables in each partition" },
  gmmStart: { kind: "whole", min: 0, max: 1, default: 0, help: "Smallest count tried" },
  gmmTranspose: {
    kind: "word",
    words: ["auto", "yes", "no"],
    default: "auto",
    help: "Transpose the panel, for small T",
  },
  gmmEqualize: { kind: "switch", default: false, help: "Equal weight to periods, for heavy tails" },
  gmmInstruments: { kind: "list", default: [], help: "Series to use as observed instruments" },
  gmmGroups: { kind: "groups", help: "CSV of series and group: use the groups' means" },
  gmmLeaveOut: { kind: "switch", default: false, help: "Leave out one group at a time instead" },
} satisfies Record<string, Spec>;

export const DYNAMIC_OPTIONS = {
  staticFactors: { kind: "whole", min: 0, help: "Static count r; ICp2's if not given" },
  lags: { kind: "whole", min: 1, words: ["bic"], default: 2, help: "Lags of the VAR, or bic" },
  bandwidth: {
    kind: "number",
    min: 0.05,
    max: 5,
    default: 0.75,
    help: "Lag window, as a multiple of the square root of T",
  },
  qmax: { kind: "whole", min: 1, help: "Upper limit of Hallin and Liska's search" },
} satisfies Record<string, Spec>;

export const TRUST_OPTIONS = {
  diagnostics: { kind: "switch", default: false, help: "Add sensitivity, rolling windows and fit" },
  window: { kind: "whole", min: 10, help: "Periods in a rolling window" },
  reliability: { kind: "switch", default: false, help: "Add the reliability check" },
  replications: { kind: "whole", min: 1, max: 100_000, default: 100, help: "Simulated panels" },
} satisfies Record<string, Spec>;

export const METHOD_OPTIONS: Record<keyof MethodOptions, Spec> = {
  ...SEARCH_OPTIONS,
  ...ABC_OPTIONS,
  ...MED_OPTIONS,
  ...GMM_OPTIONS,
  ...DYNAMIC_OPTIONS,
  ...TRUST_OPTIONS,
};

export const OPTIONS: Record<keyof Options, Spec> = {
  ...READ_OPTIONS,
  ...PREPARE_OPTIONS,
  ...METHOD_OPTIONS,
};
