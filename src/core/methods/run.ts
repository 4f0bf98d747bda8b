import { InputError } from "../errors";
import type { Count, Estimate } from "../report";
import { WORK_PER_SECOND } from "../work";
import type { Context } from "./context";
import type { Details } from "./details";
import { notApplicable, type Outcome } from "./method";
import type { Entry } from "./registry";

const PATIENCE_SECONDS = 60;

export interface Results {
  estimates: Record<string, Estimate>;
  details: Details;
}

/** The panel's rank, if the eigenvalues within reach of kmax end in rounding error. */
export function exactRank({ subject, spectrum, kmax }: Context): number | null {
  if (spectrum.rank > kmax) return null;
  if (subject.standardized.spectrum.rank <= spectrum.rank) return spectrum.rank;
  throw new InputError(
    "The series differ so much in size that the smaller ones are lost in rounding error. " +
      "Use --scale standardize, or put them in similar units.",
  );
}

async function outcomeOf({ method, family, named }: Entry, context: Context): Promise<Outcome> {
  const rank = exactRank(context);
  if (rank !== null) {
    return family.counts === "factors" && family.id !== "ahn-perez"
      ? { k: rank, note: "The panel's exact rank." }
      : notApplicable(`It needs noise, and the panel has exact rank ${rank}.`);
  }
  const seconds = named ? 0 : (method.work?.(context) ?? 0) / WORK_PER_SECOND;
  if (seconds <= PATIENCE_SECONDS) return method.estimate(context);
  const reason =
    `Not run: it would take about ${Math.ceil(seconds / 60)} minutes on this panel. ` +
    `Ask for it with --methods static,${family.id}.`;
  return { ...notApplicable(reason), deferred: true };
}

/** Runs the methods in turn, adding to `results`. */
export async function runMethods(
  entries: readonly Entry[],
  context: Context,
  results: Results = { estimates: {}, details: {} },
): Promise<Results> {
  for (const entry of entries) {
    const { details, ...estimate } = await outcomeOf(entry, context);
    results.estimates[entry.method.id] = estimate;
    Object.assign(results.details, details);
  }
  return results;
}

/** The operations of one run. Methods of a family share their work, so the largest stands for it. */
export function workOf(entries: readonly Entry[], context: Context): number {
  const { N, T } = context;
  const byFamily = new Map<string, number>();
  for (const { method, family } of entries) {
    byFamily.set(family.id, Math.max(byFamily.get(family.id) ?? 0, method.work?.(context) ?? 0));
  }
  const spectrum = N * T * (Math.min(N, T) + 400) + 2 * Math.min(N, T) ** 3;
  return [...byFamily.values()].reduce((total, work) => total + work, spectrum + 2e6);
}

export function countsOf({ estimates }: Results): Record<string, Count> {
  return Object.fromEntries(
    Object.entries(estimates).map(([id, { k, atLimit = false }]) => [id, { k, atLimit }]),
  );
}
