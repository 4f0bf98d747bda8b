// The null distribution of the largest likelihood ratio.

import { normals, permutation, type Uniform } from "../../base/random";
import { addScaled, dot, shift, total } from "../../linalg/matrix";
import { shortestPart } from "./likelihood";

export const DRAWS = 999;
const STEPS = 200;

/** The ring has at least so many bridges for each weight. */
const LEAST_EACH = 8;

/**
 * Draws, in rising order, of the largest over s of sum_j w_j B_j(s)² / (2 s (1 - s)), for independent
 * Brownian bridges. A bridge over its deviation is an autoregression in s, so only the points
 * that count are drawn.
 *
 * A bridge for each weight of each draw took a quarter of FRED-MD's whole run. So the draws share
 * one ring of bridges, which each weight enters at a random place of its own. Their mean square
 * is held at 1, or its error would move all the draws together; the spread that this takes from them
 * is given back at the end. The bridges' shocks come from one ring of normals in the same way.
 */
export function limitDraws(
  weights: Float64Array,
  uniform: Uniform,
  draws = DRAWS,
  isAtOneDate = false,
): Float64Array {
  const size = Math.max(draws, LEAST_EACH * weights.length);
  const starts = permutation(uniform, size, weights.length);
  const [shocks, ring] = shocksOf(size, uniform);
  const turns = permutation(uniform, ring, STEPS);
  const [bridges, squares] = [new Float64Array(size), new Float64Array(size + draws)];
  const [totals, largest] = [new Float64Array(draws), new Float64Array(draws)];
  // At a single s each term is a chi-squared of one degree, wherever s lies.
  const first = isAtOneDate ? STEPS / 2 : shortestPart(STEPS);
  const odds = (step: number): number => step / (STEPS - step);
  for (let step = first; step <= STEPS - first; step++) {
    const kept = step === first ? 0 : Math.sqrt(odds(step - 1) / odds(step));
    advance(bridges, kept, shocks.subarray(turns[step]), squares);
    totals.fill(0);
    for (const [j, start] of starts.entries())
      addScaled(totals, squares.subarray(start, start + draws), weights[j] / 2);
    raise(largest, totals);
  }
  const whole = total(weights);
  const widening = 1 / Math.sqrt(1 - whole ** 2 / (size * dot(weights, weights)));
  return largest.map((draw) => whole / 2 + widening * (draw - whole / 2)).sort();
}

export const LEVEL = 0.05;

/** The p-value of a statistic among rising draws, and the value that it must pass at 5%. */
export function judged(statistic: number, draws: Float64Array): { p: number; critical: number } {
  const count = draws.length;
  return {
    p: (1 + draws.filter((draw) => draw >= statistic).length) / (1 + count),
    critical: draws[count - Math.round(LEVEL * (1 + count))],
  };
}

/** A ring of normals with a mean of 0, written out so far that `size` follow each place; and its length. */
function shocksOf(size: number, uniform: Uniform): [Float64Array, number] {
  const ring = Math.max(4 * size, 2 * STEPS);
  const own = new Float64Array(ring).map(normals(uniform));
  shift(own, -total(own) / ring);
  const shocks = new Float64Array(ring + size);
  shocks.set(own);
  shocks.set(own.subarray(0, size), ring);
  return [shocks, ring];
}

/** Takes the bridges one step on, and writes their squares round the ring. */
function advance(
  bridges: Float64Array,
  kept: number,
  shocks: Float64Array,
  squares: Float64Array,
): void {
  const [size, fresh] = [bridges.length, Math.sqrt(1 - kept * kept)];
  for (let i = 0; i < size; i++) bridges[i] = kept * bridges[i] + fresh * shocks[i];
  const scale = size / dot(bridges, bridges);
  for (let i = 0; i < squares.length; i++) squares[i] = scale * bridges[i % size] ** 2;
}

function raise(largest: Float64Array, totals: Float64Array): void {
  for (let i = 0; i < largest.length; i++) if (totals[i] > largest[i]) largest[i] = totals[i];
}
