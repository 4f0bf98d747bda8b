// What a remedy changes beside the count.

import { range, sum } from "../base/numbers";
import { listed } from "../base/words";
import { type Components, components } from "../linalg/components";
import type { Matrix } from "../linalg/matrix";
import { dot, row, rowsOf } from "../linalg/matrix";
import { countsIfPossible } from "../methods/counts";
import { WELL_KNOWN } from "../methods/well-known";
import type { Recount } from "./args";
import { namedMethod } from "./k";

/** A factor has changed if the recount's span less than this share of its loadings, or of its path. */
const LEAST_KEPT = 0.8;

/** The rows of `others` are orthogonal. */
export function isSpanned(one: Float64Array, others: Matrix): boolean {
  const along = rowsOf(others).map((other) => dot(one, other) ** 2 / dot(other, other));
  return sum(along) >= LEAST_KEPT * dot(one, one);
}

/** The count of the method named for k. Null if none is, or it gives none. */
export async function namedCount(args: Recount): Promise<number | null> {
  const id = namedMethod(args.requested);
  return id ? ((await countsIfPossible([id], () => args))[id]?.k ?? null) : null;
}

/** "ED goes from 1 to 7", for each well-known method that moves, and the one named for k. */
export async function movedMethods(before: Recount, after: Recount): Promise<string[]> {
  const ids = [...WELL_KNOWN, namedMethod(before.requested) ?? []].flat();
  const was = await countsIfPossible(ids, () => before);
  const now = await countsIfPossible(ids, () => after);
  const byMove = new Map<string, string[]>();
  for (const id of Object.keys(was).filter((id) => id in now)) {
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
  const isKept = (j: number, part: keyof Components): boolean =>
    isSpanned(row(own[part], j), others[part]);
  const isSameTime = `${before.counted.data.periods}` === `${after.counted.data.periods}`;
  const moved = range(clear, 1).filter(
    (j) => !isKept(j - 1, "loadings") || (isSameTime && !isKept(j - 1, "factors")),
  );
  if (moved.length === 0) return [];
  return [
    moved.length > 1 ? `factors ${listed(moved.map(String))} change` : `factor ${moved[0]} changes`,
  ];
}
