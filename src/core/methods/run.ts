import { InputError } from "../base/errors";
import { inWords, type Message, remedy, say, withFlags } from "../base/message";
import { WORK_PER_SECOND } from "../base/tasks";
import { STANDARDIZE } from "../linalg/spectrum";
import type { MethodArgs } from "./args";
import type { Details } from "./details";
import type { Estimate } from "./estimate";
import { notApplicable, type Outcome } from "./method";
import type { Entry } from "./registry";

const PATIENCE_SECONDS = 60;

export interface Results {
  estimates: Record<string, Estimate>;
  details: Details;
}

/** The panel's rank, if the eigenvalues within reach of kmax end in rounding error. */
export function exactRank({ scaled, spectrum, kmax }: MethodArgs): number | null {
  if (spectrum.rank > kmax) return null;
  if (scaled.standardized.spectrum.rank <= spectrum.rank) return spectrum.rank;
  throw new InputError(
    say`The series differ so much in size that the smaller ones are lost in rounding error. Use ${STANDARDIZE}, or put them in similar units.`,
  );
}

/** How long a method would take, if that is too long to run it unasked; otherwise 0. */
function secondsDeferred({ method, named }: Entry, args: MethodArgs): number {
  if (named || exactRank(args) !== null) return 0;
  const seconds = (method.work?.(args) ?? 0) / WORK_PER_SECOND;
  return seconds > (method.patience ?? PATIENCE_SECONDS) ? seconds : 0;
}

/** Why a method is not run unasked; null if it is. */
export function deferral(entry: Entry, args: MethodArgs): Message | null {
  const seconds = secondsDeferred(entry, args);
  if (seconds === 0) return null;
  const cost =
    seconds > PATIENCE_SECONDS
      ? `: it would take about ${Math.ceil(seconds / 60)} minutes on this panel`
      : " unasked on a panel of this size, so that the report comes quickly";
  const byName = remedy("methods", "its own command", `static,${entry.family.id}`);
  return say`Not run${cost}. Ask for it with ${byName}.`;
}

async function outcomeOf(entry: Entry, args: MethodArgs): Promise<Outcome> {
  const { method, family } = entry;
  const rank = exactRank(args);
  if (rank !== null) {
    return family.counts === "factors" && family.id !== "ahn-perez"
      ? { k: rank, note: "The panel's exact rank." }
      : notApplicable(`It needs noise, and the panel has exact rank ${rank}.`);
  }
  const reason = deferral(entry, args);
  if (!reason) return method.estimate(args);
  return { ...notApplicable(withFlags(reason)), plain: inWords(reason), deferred: true };
}

/** Runs the methods in turn, adding to `results`. */
export async function runMethods(
  entries: readonly Entry[],
  args: MethodArgs,
  results: Results = { estimates: {}, details: {} },
): Promise<Results> {
  for (const entry of entries) {
    const { details, ...estimate } = await outcomeOf(entry, args);
    results.estimates[entry.method.id] = estimate;
    Object.assign(results.details, details);
  }
  return results;
}

/** The operations of one run. Methods of a family share their work, so the largest stands for it. */
export function workOf(entries: readonly Entry[], args: MethodArgs): number {
  const { N, T } = args;
  const byFamily = new Map<string, number>();
  for (const { method, family } of entries) {
    byFamily.set(family.id, Math.max(byFamily.get(family.id) ?? 0, method.work?.(args) ?? 0));
  }
  // WE decomposes the panel twice more.
  const rounds = byFamily.has("whitened") ? 3 : 1;
  const spectrum = rounds * (N * T * (Math.min(N, T) + 400) + 2 * Math.min(N, T) ** 3);
  return [...byFamily.values()].reduce((total, work) => total + work, spectrum + 2e6);
}
