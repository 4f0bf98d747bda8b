import type { Spec } from "./spec";

export interface MethodOptions {
  kmax?: number | null;
  /** Ids, families, "static" or "all". */
  methods?: string[] | null;
  /** Ids and families that "static" and "all" then leave out. */
  without?: string[] | null;
  seed?: number | null;
  /** The most factors that WE, CV and the recommendation may report: kmax if that is given, and otherwise 30. */
  weKmax?: number | null;
  abcOrders?: number | null;
  abcSizes?: number | null;
  abcFirst?: number | null;
  abcMinPoints?: number | null;
  /** The paper's setting: the file's order and every subsample size. */
  abcPaper?: boolean | null;
  /** The subsamples lose periods as well as series. */
  abcOverTime?: boolean | null;
  abcpRuns?: number | null;
  lyLags?: number | null;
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
  rrThreshold?: number | null;
  staticFactors?: number | null;
  lags?: number | "bic" | null;
  bandwidth?: number | null;
  qmax?: number | null;
}

export interface Groups {
  /** Each series with its group. */
  members: [series: string, group: string][];
  /** The file that they came from, for the command that reproduces a report. */
  file?: string;
}

export const SEARCH_OPTIONS = {
  kmax: { kind: "whole", min: 1, help: "Largest number of factors tried" },
  methods: { kind: "list", default: ["static"], help: "Ids and families, static or all" },
  without: { kind: "list", default: [], help: "Ids and families to leave out of static or all" },
  seed: { kind: "whole", min: 0, default: 1, help: "Seed of every random draw" },
} satisfies Record<string, Spec>;

export const WE_OPTIONS = {
  weKmax: {
    kind: "whole",
    min: 1,
    max: 30,
    help: "Upper limit of the count; kmax if that is given",
  },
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
  abcOverTime: { kind: "switch", default: false, help: "Subsamples of the periods too" },
} satisfies Record<string, Spec>;

export const ABCP_OPTIONS = {
  abcpRuns: {
    kind: "whole",
    min: 1,
    max: 1001,
    default: 15,
    help: "Runs to take the median of; the authors' program makes one",
  },
} satisfies Record<string, Spec>;

export const LY_OPTIONS = {
  lyLags: { kind: "whole", min: 1, max: 100, default: 5, help: "Lags of the autocovariances" },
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
  gmmInstruments: {
    kind: "list",
    default: [],
    help: "Series to use as observed instruments: of the panel, or of the observed series' file",
  },
  gmmGroups: { kind: "groups", help: "CSV of series and group: use the groups' means" },
  gmmLeaveOut: { kind: "switch", default: false, help: "Leave out one group at a time instead" },
} satisfies Record<string, Spec>;

export const RR_OPTIONS = {
  rrThreshold: {
    kind: "number",
    min: 0,
    max: 1,
    default: 0.05,
    help: "Threshold taken off each singular value",
  },
} satisfies Record<string, Spec>;

export const DYNAMIC_OPTIONS = {
  staticFactors: {
    kind: "whole",
    min: 0,
    help: "Static count r; k if that is given, and otherwise ICp2's",
  },
  lags: { kind: "whole", min: 1, words: ["bic"], default: 2, help: "Lags of the VAR, or bic" },
  bandwidth: {
    kind: "number",
    min: 0.05,
    max: 5,
    default: 0.75,
    help: "Lag window, as a multiple of the square root of T",
  },
  qmax: { kind: "whole", min: 1, help: "Upper limit of Hallin and Liška's search" },
} satisfies Record<string, Spec>;

export const METHOD_OPTIONS: Record<keyof MethodOptions, Spec> = {
  ...SEARCH_OPTIONS,
  ...WE_OPTIONS,
  ...ABC_OPTIONS,
  ...ABCP_OPTIONS,
  ...LY_OPTIONS,
  ...MED_OPTIONS,
  ...GMM_OPTIONS,
  ...RR_OPTIONS,
  ...DYNAMIC_OPTIONS,
};
