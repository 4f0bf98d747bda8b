import type { Scale } from "../../linalg/scale";
import { REPAIR_IDS } from "../repairs";
import type { Spec } from "./spec";

export const TRANSFORMS = [
  "auto",
  "stationary",
  "none",
  "diff",
  "log",
  "log-diff",
  "pct-change",
] as const;

export type Transform = (typeof TRANSFORMS)[number];

export const USUAL_TRANSFORM = "stationary";

export type Every = "week" | "month" | "quarter" | "year";

export const AGGREGATES = ["last", "mean", "sum"] as const;

export type Aggregate = (typeof AGGREGATES)[number];

export interface PrepareOptions {
  /** No automatic transformation or repair. A file's own codes still apply. */
  asGiven?: boolean | null;
  /** The faults to leave unrepaired. */
  keep?: string[] | null;
  /** Takes the panel to this frequency, before any term or transformation. */
  every?: Every | null;
  /** What stands for each such period. For levels it is the last value, unless given. */
  aggregate?: Aggregate | null;
  /** For single series, as "NAME=sum". With terms or a regression, the names are those of columns. */
  aggregateSeries?: string[] | null;
  /** Unless given it is "stationary"; or "auto" for a regression, and with `asGiven`. */
  transform?: Transform | null;
  /** For single series, as "NAME=log-diff". The words are those of `transform`. */
  transformSeries?: string[] | null;
  /** Whether a constant that fills the start or end of a series counts as missing. */
  padded?: "auto" | "keep" | "missing" | null;
  seasonal?: "auto" | "none" | "means" | null;
  /** "replace" is Stock and Watson's rule. */
  outliers?: "auto" | "keep" | "remove" | "replace" | null;
  missing?: "auto" | "grow" | "em" | "drop-series" | "drop-periods" | null;
  scale?: Scale | null;
  from?: string | null;
  to?: string | null;
  /** Periods to leave out, each alone or as "FROM..TO". */
  omit?: string[] | null;
  exclude?: string[] | null;
  /** The most factors to fill missing cells from. */
  emKmax?: number | null;
}

export const SCALES: readonly Scale[] = ["standardize", "demean", "double-demean", "none"];

export const PREPARE_OPTIONS: Record<keyof PrepareOptions, Spec> = {
  asGiven: { kind: "switch", default: false, help: "No automatic transformation or repair" },
  keep: { kind: "list", default: [], help: `What to leave unrepaired: ${REPAIR_IDS.join(", ")}` },
  every: {
    kind: "word",
    words: ["week", "month", "quarter", "year"],
    help: "Take the panel to this frequency",
  },
  aggregate: {
    kind: "word",
    words: AGGREGATES,
    help: "What stands for each such period; last for levels",
  },
  aggregateSeries: {
    kind: "list",
    default: [],
    help: "The same for single series or variables, as NAME=sum",
  },
  transform: {
    kind: "word",
    words: TRANSFORMS,
    help: "Transformation; auto follows the file's codes, and stationary, the default, also takes out trends",
  },
  transformSeries: {
    kind: "list",
    default: [],
    help: "Transformations of single series, as NAME=log-diff",
  },
  padded: {
    kind: "word",
    words: ["auto", "keep", "missing"],
    default: "auto",
    help: "A constant that fills the start or end of a series",
  },
  seasonal: {
    kind: "word",
    words: ["auto", "none", "means"],
    default: "auto",
    help: "Seasonal pattern to take out: the means by month, quarter or weekday",
  },
  outliers: {
    kind: "word",
    words: ["auto", "keep", "remove", "replace"],
    default: "auto",
    help: "Outliers; auto removes them all if the file has codes, and otherwise lone wild cells; replace is Stock and Watson's rule",
  },
  missing: {
    kind: "word",
    words: ["auto", "grow", "em", "drop-series", "drop-periods"],
    default: "auto",
    help: "Missing cells; auto is em if the file has codes, and otherwise grow",
  },
  scale: { kind: "word", words: SCALES, default: "standardize", help: "Scaling" },
  from: { kind: "text", help: "First period" },
  to: { kind: "text", help: "Last period" },
  omit: { kind: "list", default: [], help: "Periods to leave out, each alone or as FROM..TO" },
  exclude: { kind: "list", default: [], help: "Series to leave out; * stands for any text" },
  emKmax: { kind: "whole", min: 1, help: "Most factors to fill from" },
};
