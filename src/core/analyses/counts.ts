import { InputError } from "../base/errors";
import { DYNAMIC_OPTIONS, METHOD_OPTIONS } from "../data/options/methods";
import { pick } from "../data/options/spec";
import type { MethodArgs } from "../methods/args";
import type { MethodCount } from "../methods/estimate";
import type { Entry } from "../methods/registry";
import { countsOf, runMethods } from "../methods/run";
import type { AnalysisArgs } from "./analysis";

/** A setting that the panel cannot take gives no counts, and does not fail the report. */
export async function countsIfPossible(
  entries: readonly Entry[],
  make: () => MethodArgs,
): Promise<Record<string, MethodCount>> {
  try {
    return countsOf(await runMethods(entries, make()));
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}

/** What the static methods' counts depend on. */
export function staticSettings({ entries, options }: AnalysisArgs): unknown {
  const settings = Object.entries(pick(METHOD_OPTIONS, options));
  return [
    entries.map(({ method }) => method.id),
    settings.filter(([key]) => key !== "methods" && !(key in DYNAMIC_OPTIONS)),
  ];
}
