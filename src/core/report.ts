import type { Findings } from "./analyses/registry";
import type { Count } from "./count/count";
import type { Told } from "./count/repairs/told";
import type { Screening } from "./count/screens/screen";
import type { Factors } from "./counted/factors";
import type { GroupColumn } from "./data/groupings";
import type { Options, Resolved } from "./data/options/types";
import type { Source } from "./data/panel";
import type { Warning } from "./data/warning";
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

/** What a report of an older format held that this one has no field for. */
export interface Earlier {
  /** The fields, as they were. */
  fields: Record<string, unknown>;
  /** Their numbers, to be shown. */
  tables: { id: string; title: string; columns: string[]; rows: string[][] }[];
}

/** Everything found about one panel. Plain JSON: it holds no NaN, Infinity or undefined. */
export interface Report extends Findings {
  formatVersion: 2;
  /** Of Panel Factors. */
  version: string;
  /** After preparation. */
  panel: { series: number; periods: number };
  /** Every option, resolved. Of a second file's series it has only the file's name. */
  options: Resolved;
  /** The options that were set, and differ from their defaults. */
  requested: Options;
  /** Of X'X/T, largest first. */
  eigenvalues: number[];
  /** The trace of X'X/T. */
  totalVariance: number;
  estimates: Record<string, Estimate>;
  /** How the count came about. Null where there is none. */
  recommended: Recommendation | null;
  /** What the verdict says; null where it gives no count. */
  count: Count | null;
  /** In the order in which they were made. Each has a note among the warnings. */
  repairs: Told[];
  /** Null where there is no count to protect. */
  screens: Screening[] | null;
  verdict: Verdict;
  warnings: Warning[];
  /** The methods asked for, in the order of display. */
  methods: MethodInfo[];
  details: Details;
  data: DataSummary;
  factors: Factors;
  /** Null for a panel that did not come from a file. */
  source:
    | (Omit<Source, "options" | "requested" | "warnings" | "pooled" | "groupings"> & {
        /** Absent unless some column would serve as `groups`. */
        groupColumns?: GroupColumn[];
      })
    | null;
  /** Null unless the report was upgraded. */
  earlier: Earlier | null;
}
