// Every warning that a report can hold. The codes are part of the JSON, so none is ever renamed.

/** A doubt could change the count; a note tells what was done, or repeats the verdict. */
export type Weight = "doubt" | "note";

export interface WarningKind {
  /** Its usual weight. A single warning may have the other. */
  weight: Weight;
  /** How an author would put it, if a paper's reader must hear of it as a doubt. */
  paper?: string;
  /** In a paper, what leads up to the count with its remedy. */
  remedied?: string;
  /** For an analysis that could not be done: a sentence that the cause can follow, after a colon. */
  lead?: string;
}

const DOUBT = { weight: "doubt" } as const;
const NOTE = { weight: "note" } as const;

const READING = {
  "duplicate-names": DOUBT,
  "mixed-units": {
    ...DOUBT,
    paper: "The series differ widely in size, so that the largest dominate the counts.",
  },
  "observed-file": DOUBT,
  "other-frequencies": NOTE,
  "possible-marker": {
    ...DOUBT,
    paper: "A value that may mark missing cells was kept as a number.",
  },
  "several-measures": DOUBT,
  "several-tables": DOUBT,
  "similar-ids": DOUBT,
  "skipped-rows": NOTE,
  "split-periods": DOUBT,
  "stray-columns": DOUBT,
  "suspect-layout": DOUBT,
  "suspect-series": {
    ...DOUBT,
    paper: "Some of the series appear to be dates, counters, ranks or totals.",
  },
  "text-column": NOTE,
  "uncalculated-formulas": DOUBT,
  "unordered-periods": DOUBT,
} satisfies Record<string, WarningKind>;

const PREPARATION = {
  "absent-periods": NOTE,
  aggregated: NOTE,
  "code-zero": NOTE,
  "constant-series": NOTE,
  "duplicate-series": { ...DOUBT, paper: "Some series repeat others, which can add a factor." },
  "filled-cells": NOTE,
  "incomplete-periods": NOTE,
  "incomplete-series": NOTE,
  "later-start": DOUBT,
  "log-of-non-positive": DOUBT,
  "made-stationary": NOTE,
  "omitted-periods": NOTE,
  outliers: NOTE,
  "padding-removed": NOTE,
  "seasonal-means": NOTE,
  "sparse-periods": NOTE,
  "sparse-series": NOTE,
  "unfit-codes": DOUBT,
} satisfies Record<string, WarningKind>;

const SCREENS = {
  "few-periods": {
    ...DOUBT,
    paper: "A few periods account for much of a factor.",
    remedied: "Without those periods",
  },
  "fill-matters": {
    ...DOUBT,
    paper: "The counts depend on the filled cells.",
    remedied: "On the complete series alone",
  },
  "non-stationary": {
    ...DOUBT,
    paper:
      "Many of the series appear non-stationary, so the counts on the series as they stand are not reliable.",
  },
  "outliers-matter": {
    ...DOUBT,
    paper: "The counts depend on the outliers.",
    remedied: "With the outliers treated as missing",
  },
  "padded-series": {
    ...DOUBT,
    paper: "Some series are padded with repeated values, which were kept as data.",
    remedied: "With the padding treated as missing",
  },
  seasonal: {
    ...DOUBT,
    paper: "A seasonal pattern accounts for part of the common variation.",
    remedied: "With the seasonal means removed",
  },
  "trending-series": {
    ...DOUBT,
    paper: "Some of the series appear non-stationary, and a trend can pass for a factor.",
    remedied: "Without them",
  },
} satisfies Record<string, WarningKind>;

const METHODS = {
  "at-kmax": NOTE,
  disagreement: NOTE,
  "exact-rank": { ...DOUBT, paper: "The panel has an exact rank, and so no idiosyncratic noise." },
  "kmax-lowered": NOTE,
  "not-run": NOTE,
  "small-panel": {
    ...DOUBT,
    paper: "The panel is small for estimators that assume many series and many periods.",
  },
  "uneven-periods": { ...DOUBT, paper: "The periods are not evenly spaced." },
} satisfies Record<string, WarningKind>;

const ANALYSES = {
  break: DOUBT,
  "doubtful-errors": {
    ...DOUBT,
    paper:
      "The standard errors assume strong factors and stationary errors, and may be too small here.",
  },
  "levels-gaps": NOTE,
  "low-rank-regressor": {
    ...DOUBT,
    paper:
      "The factors can stand in for a regressor of low rank, so its coefficient may be far off.",
  },
  "no-estimate": NOTE,
  "observed-levels": NOTE,
  "regression-factors": { ...DOUBT, paper: "The regression may have allowed for too few factors." },
  "unmatched-groups": NOTE,
  "unmatched-periods": NOTE,
  "unsettled-regression": {
    ...DOUBT,
    paper: "The regression had not converged at its limit of steps.",
  },
  "unsettled-rotation": NOTE,
} satisfies Record<string, WarningKind>;

const REFUSALS = {
  "no-break-test": { ...NOTE, lead: "There is no test for a break" },
  "no-dependence-test": { ...DOUBT, lead: "Dependence was not tested" },
  "no-groups": { ...DOUBT, lead: "The groups were not used" },
  "no-levels": { ...NOTE, lead: "PANIC cannot count the trends" },
  "no-observed": { ...DOUBT, lead: "The observed series were not compared" },
  "no-regression": {
    ...DOUBT,
    lead: "The regression was not run",
    paper: "The regression could not be run, so these are counts of the outcome itself.",
  },
  "no-reliability": { ...DOUBT, lead: "Reliability was not checked" },
  "no-robustness": { ...DOUBT, lead: "There is no table of robustness" },
  "no-rotation": { ...DOUBT, lead: "The factors were not rotated" },
} satisfies Record<string, WarningKind>;

const ALL = { ...READING, ...PREPARATION, ...SCREENS, ...METHODS, ...ANALYSES, ...REFUSALS };

export type WarningCode = keyof typeof ALL;

export type RefusalCode = keyof typeof REFUSALS;

export const WARNING_CODES = Object.keys(ALL) as WarningCode[];

/** A report that a later release saved may have a code that this one lacks. */
export const kindOf = (code: WarningCode): WarningKind =>
  Object.hasOwn(ALL, code) ? ALL[code] : DOUBT;

export const leadOf = (code: RefusalCode): string => REFUSALS[code].lead;
