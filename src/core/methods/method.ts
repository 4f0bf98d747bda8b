import type { MethodArgs } from "./args";
import type { Details } from "./details";
import type { Estimate, MethodInfo } from "./estimate";

export interface Outcome extends Estimate {
  /** The evidence behind it, merged into the report's details. */
  details?: Details;
}

export interface Method extends Omit<MethodInfo, "family" | "citation" | "counts" | "ours"> {
  /** Null for a method of our own. */
  paper: PaperKey | null;
  /** About how many floating-point operations it takes. Absent if it only reads the spectrum. */
  work?(args: MethodArgs): number;
  /** The most seconds that it may take unless asked for by name; a minute if absent. */
  patience?: number;
  /** Where the method does not apply, k is null and `reason` says why. */
  estimate(args: MethodArgs): Outcome | Promise<Outcome>;
}

export type PaperKey = keyof typeof import("./papers").PAPERS;

export function notApplicable(reason: string): Outcome {
  return { k: null, reason };
}

/** An estimate from a search that ends at `limit`. */
export function within(k: number, limit: number): Estimate {
  return k >= limit ? { k, atLimit: true } : { k };
}
