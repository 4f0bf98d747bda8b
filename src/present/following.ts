// A name belongs to its factor, whichever number that has in the next report.

import { argmax, sum } from "../core/base/numbers";
import { givenNames } from "../core/data/factor-names";
import type { Report } from "../core/report";
import { asShown } from "./views";

/** Two factors are plainly the same from this cosine on. One factor cannot have it with two that are uncorrelated. */
const SAME = 0.9;

/** Over fewer shared periods, or series, unrelated factors can look alike. */
const LEAST_SHARED = 12;

/** The places, in each list, of the labels that both have. */
function shared(ours: readonly string[], theirs: readonly string[]): [number, number][] {
  const places = new Map(theirs.map((label, i) => [label, i]));
  return ours.flatMap((label, i): [number, number][] => {
    const place = places.get(label);
    return place === undefined ? [] : [[i, place]];
  });
}

function cosine(a: number[], b: number[], pairs: [number, number][]): number {
  if (pairs.length < LEAST_SHARED) return 0;
  const product = (term: (x: number, y: number) => number): number =>
    sum(pairs.map(([i, j]) => term(a[i], b[j])));
  return (
    Math.abs(product((x, y) => x * y)) /
      Math.sqrt(product((x) => x * x) * product((_, y) => y * y)) || 0
  );
}

/**
 * The names of one report's factors, numbered for the next report's, and those that fit none. Factors are
 * compared by their values or, where the reports share too few periods, by their loadings.
 */
export function followNames(from: Report, to: Report): { names: string[]; lost: string[] } {
  const given = givenNames(from.options.factorNames);
  if (given.size === 0) return { names: [], lost: [] };
  const [before, after] = [asShown(from).factors, asShown(to).factors];
  const periods = shared(from.data.periods, to.data.periods);
  const [part, pairs] =
    periods.length >= LEAST_SHARED
      ? (["values", periods] as const)
      : (["loadings", shared(before.series, after.series)] as const);
  const [named, lost] = [new Map<number, string>(), [] as string[]];
  for (const [number, name] of given) {
    const own = before[part][number - 1];
    const likeness = own ? after[part].map((other) => cosine(own, other, pairs)) : [];
    const best = argmax(likeness);
    if (likeness[best] >= SAME && !named.has(best)) named.set(best, name);
    else lost.push(name);
  }
  const names = [...named].sort(([a], [b]) => a - b).map(([j, name]) => `${j + 1}=${name}`);
  return { names, lost };
}
