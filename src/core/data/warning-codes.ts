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
}

/** A warning without its places and remedies. */
export interface Notice {
  code: WarningCode;
  message: string;
  /** The message for the editor, where it differs: without flags. */
  plain?: string;
  /** Without it, the code's usual weight holds. */
  weight?: Weight;
}

/** How an analysis says that it could not be done. It is a doubt, unless the table below has its code. */
export interface Refusal {
  code: `no-${string}`;
  /** A sentence that the cause can follow, after a colon. */
  lead: string;
}

const DOUBT = { weight: "doubt" } as const;
const NOTE = { weight: "note" } as const;

const READING = {
  "duplicate-names": DOUBT,
  "mixed-units": { ...DOUBT, paper: "Within some series, the cells may be in different units." },
  "observed-file": DOUBT,
  "other-frequencies": NOTE,
  "possible-marker": {
    ...DOUBT,
    paper: "A value that may mark missing cells was kept as a number.",
  },
  "read-once": NOTE,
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
  "omitted-periods": NOTE,
  outliers: NOTE,
  "sparse-periods": NOTE,
  "sparse-series": NOTE,
  "unfit-codes": DOUBT,
} satisfies Record<string, WarningKind>;

const REPAIRS = {
  "bad-prices": NOTE,
  "carried-values": NOTE,
  "derived-series": NOTE,
  "made-stationary": NOTE,
  "missing-code": NOTE,
  "padding-removed": NOTE,
  "seasonal-means": NOTE,
  "started-later": NOTE,
  "wild-cells": NOTE,
  "wild-periods": NOTE,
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
  "lead-lag": {
    ...DOUBT,
    paper: "Some of the series follow others by a day, which can add a factor.",
    remedied: "In weekly data",
  },
  "non-stationary": {
    ...DOUBT,
    paper:
      "Many of the series appear non-stationary, so the counts on the series as they stand are not reliable.",
    remedied: "Without the trends",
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
  "pooled-measures": {
    ...DOUBT,
    paper:
      "The panel pools several measures of each unit, and each measure alone has fewer factors.",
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
  "exact-rank": { ...DOUBT, paper: "The panel has an exact rank, and so no idiosyncratic noise." },
  "fitted-series": {
    ...DOUBT,
    paper: "The series appear to be fitted, as a few factors explain over 99.9% of their variance.",
  },
  "k-lowered": DOUBT,
  "kmax-lowered": NOTE,
  "not-run": NOTE,
  "other-k": NOTE,
  "other-factors": {
    ...DOUBT,
    paper:
      "The count is that of the standardised series. Under our scaling, the leading principal components are other ones.",
  },
  "small-panel": {
    ...DOUBT,
    paper: "The panel is small for estimators that assume many series and many periods.",
  },
  "uneven-periods": { ...DOUBT, paper: "The periods are not evenly spaced." },
} satisfies Record<string, WarningKind>;

const ANALYSES = {
  break: DOUBT,
  "cce-gaps": {
    ...DOUBT,
    paper: "With gaps in the panel, CCE's standard errors may be too small.",
  },
  "doubtful-errors": {
    ...DOUBT,
    paper:
      "The standard errors assume strong factors and stationary errors, and may be too small here.",
  },
  "estimator-dropped": NOTE,
  "fitted-to": NOTE,
  "forecast-after-extreme": NOTE,
  "forecast-not-summed": NOTE,
  "fragile-coefficient": DOUBT,
  "lagged-outcome": {
    ...DOUBT,
    paper: "The lagged outcome biases the estimates in a short panel.",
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
  "risk-series": NOTE,
  "small-groups": NOTE,
  "trending-regressor": {
    ...DOUBT,
    paper: "A regressor trends while the outcome does not, so the usual tests may not hold for it.",
  },
  "unmatched-groups": NOTE,
  "unmatched-periods": NOTE,
  "unsettled-regression": {
    ...DOUBT,
    paper: "The regression had not converged at its limit of steps.",
  },
  "unsettled-rotation": NOTE,
} satisfies Record<string, WarningKind>;

const REFUSALS = {
  "no-bands": NOTE,
  "no-break-at": NOTE,
  "no-break-test": NOTE,
  "no-forecast": NOTE,
  "no-group-counts": NOTE,
  "no-levels": NOTE,
  "no-regression": {
    ...DOUBT,
    paper: "The regression could not be run, so these are counts of the outcome itself.",
  },
  "no-risk": NOTE,
} satisfies Record<string, WarningKind>;

const ALL = {
  ...READING,
  ...PREPARATION,
  ...REPAIRS,
  ...SCREENS,
  ...METHODS,
  ...ANALYSES,
  ...REFUSALS,
};

export type WarningCode = keyof typeof ALL | Refusal["code"];

export const WARNING_CODES = Object.keys(ALL) as WarningCode[];

/** A report that a later release saved may have a code that this one lacks. */
export const warningKind = (code: WarningCode): WarningKind =>
  Object.hasOwn(ALL, code) ? ALL[code as keyof typeof ALL] : DOUBT;

/** The reader can refuse a regression too. */
export const NO_REGRESSION: Refusal = { code: "no-regression", lead: "The regression was not run" };
