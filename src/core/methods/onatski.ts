import { mean, range, sum } from "../base/numbers";
import { type Method, notApplicable, within } from "./method";

const EDGE_POINTS = 5;
const MAX_ROUNDS = 20;

/** Onatski (2010): the last gap between eigenvalues that is too wide for the edge of the noise. */
export const edgeDistribution: Method = {
  id: "ED",
  title: "Edge distribution",
  about:
    "Counts up to the last gap between eigenvalues that is wider than noise would leave. " +
    "It copes with correlated errors and weak factors, but misses factors that fade without a gap.",
  paper: "onatski2010",
  estimate({ spectrum: { values, rank }, kmax }) {
    const limit = Math.min(kmax, rank - EDGE_POINTS);
    if (limit < 1) return notApplicable(`It needs 6 non-zero eigenvalues; this panel has ${rank}.`);
    const gaps = range(limit).map((i) => values[i] - values[i + 1]);
    const notes =
      limit < kmax ? [`Searched to ${limit} only: it needs 5 more non-zero eigenvalues.`] : [];
    let k = limit;
    let threshold = 0;
    let settled = false;
    for (let round = 0; round < MAX_ROUNDS && !settled; round++) {
      threshold = 2 * Math.abs(edgeSlope(values, k));
      const next = gaps.findLastIndex((gap) => gap >= threshold && gap > 1e-12 * values[0]) + 1;
      settled = next === k;
      k = next;
    }
    if (!settled) notes.push(`It did not settle in ${MAX_ROUNDS} rounds; this is the last.`);
    const note = notes.length ? { note: notes.join(" ") } : {};
    return { ...within(k, limit), ...note, details: { ED: { gaps, threshold } } };
  },
};

/** The slope of the five eigenvalues after the first k on k^(2/3), ..., (k + 4)^(2/3). */
function edgeSlope(values: Float64Array, k: number): number {
  const x = range(EDGE_POINTS, k).map((j) => j ** (2 / 3));
  const centred = x.map((value) => value - mean(x));
  return sum(centred.map((c, i) => c * values[k + i])) / sum(centred.map((c) => c * c));
}
