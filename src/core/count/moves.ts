// What a remedy changes beside the count.
import { range, sum } from "../base/numbers";
import { listed } from "../base/words";
import { type Components, components } from "../linalg/components";
import { dot, row, rowsOf } from "../linalg/matrix";
import type { MethodArgs } from "../methods/args";
import type { MethodCount } from "../methods/estimate";
import { selectMethods } from "../methods/registry";
import { countsOf, runMethods } from "../methods/run";
import { WELL_KNOWN } from "../methods/well-known";
import type { Recount } from "./args";

export const wellKnownCounts = async (args: MethodArgs): Promise<Record<string, MethodCount>> =>
  countsOf(await runMethods(selectMethods(WELL_KNOWN), args));

/** A factor has changed if the recount's span less than this share of its loadings, or of its path. */
const LEAST_KEPT = 0.8;

/** "ED goes from 1 to 7", for each well-known method that moves. */
export async function movedMethods(before: Recount, after: Recount): Promise<string[]> {
  const [was, now] = [await wellKnownCounts(before), await wellKnownCounts(after)];
  const byMove = new Map<string, string[]>();
  for (const id of Object.keys(was)) {
    const [from, to] = [was[id], now[id]];
    // A limit moves with the panel's size, and is no finding.
    if (from.k === null || to.k === null || from.k === to.k) continue;
    if ((from.k < to.k ? from : to).atLimit) continue;
    const [a, b] = [from, to].map(({ k, atLimit }) => `${k}${atLimit ? " or more" : ""}`);
    byMove.set(`from ${a} to ${b}`, [...(byMove.get(`from ${a} to ${b}`) ?? []), id]);
  }
  return [...byMove].map(
    ([move, ids]) => `${listed(ids)} ${ids.length > 1 ? "go" : "goes"} ${move}`,
  );
}

/** "factor 2 changes", if a clear factor is not among the recount's. Only panels of the same series are compared. */
export function movedFactors(before: Recount, after: Recount): string[] {
  const { k, clear } = before.recommended;
  if (k !== after.recommended.k || before.N !== after.N || clear === 0) return [];
  const [own, others] = [before, after].map(({ scaled: { standardized } }) =>
    components(standardized.x, standardized.spectrum, k),
  );
  const isKept = (j: number, part: keyof Components): boolean => {
    const one = row(own[part], j);
    const along = rowsOf(others[part]).map((other) => dot(one, other) ** 2 / dot(other, other));
    return sum(along) >= LEAST_KEPT * dot(one, one);
  };
  const isSameTime = `${before.counted.data.periods}` === `${after.counted.data.periods}`;
  const moved = range(clear, 1).filter(
    (j) => !isKept(j - 1, "loadings") || (isSameTime && !isKept(j - 1, "factors")),
  );
  if (moved.length === 0) return [];
  return [
    moved.length > 1 ? `factors ${listed(moved.map(String))} change` : `factor ${moved[0]} changes`,
  ];
}
