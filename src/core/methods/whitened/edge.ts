// The whitened edge, which is ours: even out the noise, then score each gap as Onatski (2010) would
// test it, and turn the scores into probabilities.

import { argmax, range, sum } from "../../base/numbers";
import { leadingEigenvalues, ROUGH } from "../../linalg/eigen";
import { holdFilteredGram } from "../../linalg/filter";
import { type Stored, traceOf, viewOf } from "../../linalg/held";
import { copy, type Matrix } from "../../linalg/matrix";
import { mirror } from "../../linalg/product";
import { allowsRough, type Spectrum, shortSide, tailsOf } from "../../linalg/spectrum";
import { withWorkspace } from "../../linalg/workspace";
import { growthCount } from "../ahn-horenstein";
import { EDGE_POINTS, edgeSearch, edgeSlope } from "../onatski";
import { unlinked } from "./unlink";
import { whitening } from "./whiten";

export const MOST_FACTORS = 30;
export const LEAST_RANK = 3;
const SLOPE_POINTS = 12;
const RANGE_LEVEL = 0.9;
/** A second look needs this many series and periods, and its time grows with the cube of the series. */
const LEAST_SIDE = 20;
const MOST_SERIES = 400;
/** It counts only if the first eigenvalue that it leaves is within this of the edge of plain noise. */
const NEAR_EDGE = 1.5;

/** Of sharpness, of k, of "no factor", and of the first eigenvalue's height against that. */
export const WEIGHTS: readonly number[] = [3.46, -0.34, 7.15, -5.72];

export interface Edge {
  /** The leading eigenvalues of the whitened panel. */
  eigenvalues: number[];
  /** For k = 0, 1, ...: the terms that WEIGHTS multiply in the first look. */
  evidence: number[][];
  probabilities: number[];
  /** Those of the first look, if a second was averaged with them. */
  firstLook: number[] | null;
  /** The most probable count. */
  k: number;
}

/** Of a standardised panel. Null if it has under three non-zero eigenvalues. */
export function whitenedEdge(
  { x, spectrum }: { x: Matrix; spectrum: Spectrum },
  mayLookAgain = true,
): Edge | null {
  const m = Math.min(spectrum.rank, x.cols - 1);
  if (m < LEAST_RANK) return null;
  const limit = Math.max(1, Math.min(MOST_FACTORS, Math.floor(m / 2), m - 3));
  const scree = spectrum.leading(limit + EDGE_POINTS);
  const ed = m > EDGE_POINTS ? edgeSearch(scree.values, Math.min(limit, m - EDGE_POINTS)).k : 0;
  const gr = growthCount(spectrum, limit, m);
  const g = Math.min(limit, Math.max(ed, gr) + 2);
  const { rows: N, cols: T } = x;
  const isRough = allowsRough({ x, spectrum }, Math.min(m, limit + EDGE_POINTS));
  const filter = whitening(x, scree, g, isRough);
  const { first, apart } = withWorkspace((space) => {
    const short = holdFilteredGram(space, x, filter, shortSide(x), { centre: true, isRough });
    const first = look(short, m, limit);
    if (!mayLookAgain || !wantsSecondLook(first.probabilities, x)) return { first, apart: null };
    const series = N <= T ? short : holdFilteredGram(space, x, filter, "rows", { centre: true });
    return { first, apart: unlinked(mirror(copy(viewOf(space, series))), T, g) };
  });
  const second = apart && look(apart, m, limit);
  const edge = (1 + Math.sqrt(Math.min(N, T) / Math.max(N, T))) ** 2;
  // Where factors fade without end, unlinking takes the weak ones for noise and leaves no plain edge.
  const isPlain = second && second.nextOverMean <= NEAR_EDGE * edge;
  const both = first.probabilities.map((p, k) => (isPlain ? (p + second.probabilities[k]) / 2 : p));
  // Two looks at one panel are not two witnesses: the second may move the count, but not confirm it.
  const isHeard = argmax(both) !== argmax(first.probabilities);
  const probabilities = isHeard ? both : first.probabilities;
  return {
    eigenvalues: Array.from(first.values),
    evidence: first.evidence,
    probabilities,
    firstLook: isHeard ? first.probabilities : null,
    k: argmax(probabilities),
  };
}

export const wantsSecondLook = (probabilities: number[], { rows: N, cols: T }: Matrix): boolean =>
  Math.max(...probabilities) < RANGE_LEVEL && Math.min(N, T) >= LEAST_SIDE && N <= MOST_SERIES;

interface Look extends Pick<Edge, "evidence" | "probabilities"> {
  values: Float64Array;
  /** The first eigenvalue past the count, over the mean of all those past it. */
  nextOverMean: number;
}

function look(matrix: Stored, m: number, limit: number): Look {
  const values = leadingEigenvalues(matrix, Math.min(m, limit + SLOPE_POINTS), ROUGH);
  const tails = tailsOf(traceOf(matrix), values);
  const evidence = evidenceOf(values, tails, m, limit);
  const probabilities = probabilitiesOf(evidence, WEIGHTS);
  const k = argmax(probabilities);
  return { values, evidence, probabilities, nextOverMean: (values[k] * (m - k)) / tails[k] };
}

function evidenceOf(values: Float64Array, tails: number[], m: number, limit: number): number[][] {
  // Ties would leave 0 over 0.
  const rounding = 1e-12 * tails[0];
  const height = (k: number): number =>
    Math.log((Math.max(values[k - 1], rounding) * (m - k)) / tails[k]);
  const sharpness = (k: number): number => {
    const slope = Math.abs(edgeSlope(values, k, Math.min(SLOPE_POINTS, m - k)));
    return Math.log((values[k - 1] - values[k]) / Math.max(slope, rounding) + 0.3) - height(k);
  };
  return [[0, 0, 1, height(1)], ...range(limit, 1).map((k) => [sharpness(k), k, 0, 0])];
}

/** The softmax of the scores. */
export function probabilitiesOf(
  evidence: readonly number[][],
  weights: readonly number[],
): number[] {
  const scores = evidence.map((terms) => sum(terms.map((term, j) => term * weights[j])));
  const best = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - best));
  const total = sum(odds);
  return odds.map((value) => value / total);
}

/** From the least to the greatest of the most probable counts that together reach 0.9. */
export function likelyRange(probabilities: readonly number[]): [number, number] {
  const order = range(probabilities.length).sort((a, b) => probabilities[b] - probabilities[a]);
  let reached = 0;
  const last = order.findIndex((k) => {
    reached += probabilities[k];
    return reached >= RANGE_LEVEL;
  });
  const chosen = order.slice(0, last + 1);
  return [Math.min(...chosen), Math.max(...chosen)];
}
