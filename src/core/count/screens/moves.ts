// What a remedy changes beside the count.
import { range, sum } from "../../base/numbers";
import { listed } from "../../base/words";
import { components } from "../../linalg/components";
import { dot, rowsOf } from "../../linalg/matrix";
import { type Recount, wellKnownCounts } from "../recount";

/** A factor has changed if the recount's loadings span less than this share of its own. */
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
  const { k, clear = k } = before.recommended;
  if (k !== after.recommended.k || before.N !== after.N || clear === 0) return [];
  const [own, others] = [before, after].map(({ scaled: { standardized } }) =>
    rowsOf(components(standardized.x, standardized.spectrum, k).loadings),
  );
  const keptOf = (loading: Float64Array): number =>
    sum(others.map((other) => dot(loading, other) ** 2 / dot(other, other))) /
    dot(loading, loading);
  const moved = range(clear, 1).filter((j) => keptOf(own[j - 1]) < LEAST_KEPT);
  if (moved.length === 0) return [];
  return [
    moved.length > 1 ? `factors ${listed(moved.map(String))} change` : `factor ${moved[0]} changes`,
  ];
}
