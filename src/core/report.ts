import type { Findings } from "./analyses/registry";
import type { Changes, Count } from "./count/count";
import type { Screening } from "./count/screens/screen";
import type { Options, Resolved } from "./data/options/types";
import type { Source } from "./data/panel";
import type { Warning } from "./data/warning";
import type { Factors } from "./linalg/components";
import type { Details } from "./methods/details";
import type { Estimate, MethodInfo } from "./methods/estimate";
import type { Recommendation } from "./methods/recommend";
import type { DataSummary } from "./prepare/summary";
import type { Verdict } from "./verdict/verdict";

export type { Reliability } from "./analyses/reliability";
export type { Cell } from "./data/warning";
export type { MethodCount } from "./methods/estimate";
export type { Tally } from "./simulate/answers";
export type { Count, Estimate, Factors, MethodInfo, Recommendation, Verdict, Warning };

/** Everything found about one panel. Plain JSON: it holds no NaN, Infinity or undefined. */
export interface Report extends Findings {
  formatVersion: 1;
  /** Of Panel Factors. A saved report may lack it. */
  version?: string;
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
  /** Of the panel as prepared, trending or not. Null if neither the methods nor the analyses call for it. */
  recommended: Recommendation | null;
  /** What the verdict says; null where it gives no count. A saved report may lack it: see `countOf`. */
  count?: Count | null;
  /** Only where the series trend, and the count is of their changes. */
  changes?: Changes;
  /** Null where there is no count to protect. A saved report may lack it. */
  screens?: Screening[] | null;
  verdict: Verdict;
  warnings: Warning[];
  /** The methods asked for, in the order of display. */
  methods: MethodInfo[];
  details: Details;
  data: DataSummary;
  factors: Factors;
  /** Null for a panel that did not come from a file. */
  source: Omit<Source, "options" | "requested" | "warnings" | "pooled"> | null;
}
