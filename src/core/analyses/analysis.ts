import type { CountArgs } from "../count/args";
import type { Count } from "../count/count";
import type { Recounts } from "../count/recount";
import type { Screening } from "../count/screens/screen";
import type { Options } from "../data/options/types";
import type { Warning } from "../data/warning";
import type { Refusal } from "../data/warning-codes";
import type { Recommendation } from "../methods/recommend";
import type { Entry } from "../methods/registry";

/** What an analysis may draw on. */
export interface AnalysisArgs extends CountArgs {
  /** The static methods asked for, without those that were deferred. */
  entries: readonly Entry[];
  count: Count | null;
  /** Of the counted panel, even where its trends leave the verdict without a count. */
  recommended: Recommendation | null;
  /** The count that the checks are about: a method's, or under RULE the verdict's. Null where there is none. */
  followed: { id: string; k: number } | null;
  screens: readonly Screening[];
  recounts: Recounts;
}

/**
 * An instant analysis runs before the slow methods, and the others after them. The editor
 * repeats one that takes minutes only when it is asked to.
 */
export type Cost = "instant" | "seconds" | "minutes";

/** Does one of several parts. If the user can mend its fault, that is refused alone, with `about` before its cause, and the list is empty. */
export type Attempt = <Part>(part: () => Part, about?: string) => Part[];

/** One question about a panel. */
export interface Analysis<Result> {
  id: string;
  cost: Cost;
  /** The option that asks for it. Without `applies`, it runs when that is on. */
  option?: keyof Options;
  applies?(args: CountArgs): boolean;
  /** Whether it also runs unasked. It then says nothing if it cannot be done. */
  unasked?(args: AnalysisArgs): boolean;
  /**
   * The verdict's count; or k, which is the count that is followed unless the user chose another; or
   * the first k factors. It runs again when that number changes.
   */
  uses?: "count" | "k" | "factors";
  /** With this, a fault that the user can mend becomes a warning, and the report stays. */
  refusal?: Refusal;
  /** All else that its result depends on, beside the counted panel, as JSON. */
  dependsOn?(args: AnalysisArgs): unknown;
  /** Null if there is nothing to report. A long one can `show` what it has so far. */
  run(
    args: AnalysisArgs,
    show: (soFar: Result) => Promise<void>,
    attempt: Attempt,
  ): Result | null | Promise<Result | null>;
  /** What the result adds to the report's warnings. */
  warnings?(result: Result, args: AnalysisArgs): Warning[];
}
