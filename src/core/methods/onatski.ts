import { mean, range, sum } from "../base/numbers";
import { type Method, notApplicable, within } from "./method";

export const EDGE_POINTS = 5;
const MAX_ROUNDS = 20;

/** Onatski (2010): the last gap between eigenvalues that is too wide for the edge of the noise. */
export const edgeDistribution: Method = {
  id: "ED",
  title: "Edge distribution",
  about:
    "Counts up to the last gap between eigenvalues that is wider than noise would leave. " +
    "It copes with correlated errors and weak factors, but misses factors that fade without a gap.",
  paper: "onatski2010",
  estimate({ spectrum: { leading, rank }, kmax }) {
    const limit = Math.min(kmax, rank - EDGE_POINTS);
    if (limit < 1) return notApplicable(`It needs 6 non-zero eigenvalues; this panel has ${rank}.`);
    const notes =
      limit < kmax ? [`Searched to ${limit} only: it needs 5 more non-zero eigenvalues.`] : [];
    const { k, gaps, threshold, settled } = edgeSearch(leading(limit + EDGE_POINTS).values, limit);
    if (!settled) notes.push(`It did not settle in ${MAX_ROUNDS} rounds; this is the last.`);
    const note = notes.length ? { note: notes.join(" ") } : {};
    return { ...within(k, limit), ...note, details: { ED: { gaps, threshold } } };
  },
};

/** It needs limit + 5 eigenvalues. */
export function edgeSearch(
  values: Float64Array,
  limit: number,
): { k: number; gaps: number[]; threshold: number; settled: boolean } {
  const gaps = range(limit).map((i) => values[i] - values[i + 1]);
  let k = limit;
  let threshold = 0;
  let settled = false;
  for (let round = 0; round < MAX_ROUNDS && !settled; round++) {
    threshold = 2 * Math.abs(edgeSlope(values, k, EDGE_POINTS));
    const next = gaps.findLastIndex((gap) => gap >= threshold && gap > 1e-12 * values[0]) + 1;
    settled = next === k;
    k = next;
  }
  return { k, gaps, threshold, settled };
}

/** The slope of the eigenvalues after the first k on k^(2/3), (k + 1)^(2/3), ... */
export function edgeSlope(values: Float64Array, k: number, points: number): number {
  // j^(2/3). Unlike `**`, the cube root has the same last digit in every version of Node.
  const x = range(points, k).map((j) => Math.cbrt(j * j));
  const centre = mean(x);
  const centred = x.map((value) => value - centre);
  return sum(centred.map((c, i) => c * values[k + i])) / sum(centred.map((c) => c * c));
}
