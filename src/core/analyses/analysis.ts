import type { Options } from "../data/options/types";
import type { Warning } from "../data/warning";
import type { RefusalCode } from "../data/warning-codes";
import type { MethodArgs } from "../methods/args";
import type { Recommendation } from "../methods/recommend";
import type { Entry } from "../methods/registry";
import type { Basis } from "./basis";
import type { Findings } from "./registry";

/** What an analysis may draw on. */
export interface AnalysisArgs extends MethodArgs, Basis {
  /** The static methods asked for, without those that were deferred. */
  entries: readonly Entry[];
  recommended: Recommendation | null;
  requested: Options;
  /** What the analyses before it in the registry have found. */
  findings?: Partial<Findings>;
}

/**
 * An instant analysis runs before the slow methods, and the others after them. One that takes
 * minutes stays in the session's later reports, asked for or not, for as long as it holds.
 */
export type Cost = "instant" | "seconds" | "minutes";

/** One question about a panel. */
export interface Analysis<Result> {
  id: string;
  cost: Cost;
  /** The switch that asks for it. Without `applies`, it runs when that is on. */
  option?: keyof Options;
  applies?(args: AnalysisArgs): boolean;
  /** With this, a fault that the user can mend becomes a warning, and the report stays. */
  refusal?: RefusalCode;
  /** All that its result depends on, beside the prepared panel, as JSON. */
  dependsOn(args: AnalysisArgs): unknown;
  /** Null if there is nothing to report. A long one can `show` what it has so far. */
  run(
    args: AnalysisArgs,
    show: (soFar: Result) => Promise<void>,
  ): Result | null | Promise<Result | null>;
  /** What the result adds to the report's warnings. */
  warnings?(result: Result, args: AnalysisArgs): Warning[];
}
