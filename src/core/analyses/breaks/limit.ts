// The null distribution of the largest likelihood ratio.
import { range } from "../../base/numbers";
import { normals, type Uniform } from "../../base/random";
import { shortestPart } from "./likelihood";

export const DRAWS = 999;
const STEPS = 200;

/**
 * Draws, in rising order, of the largest over s of sum_j w_j B_j(s)² / (2 s (1 - s)), for independent
 * Brownian bridges. A bridge over its deviation is an autoregression in s, so only the points
 * that count are drawn.
 */
export function limitDraws(weights: Float64Array, uniform: Uniform, draws = DRAWS): Float64Array {
  const first = shortestPart(STEPS);
  const odds = (step: number): number => step / (STEPS - step);
  const kept = Float64Array.from(range(STEPS - 2 * first + 1, first), (step) =>
    step === first ? 0 : Math.sqrt(odds(step - 1) / odds(step)),
  );
  const fresh = kept.map((share) => Math.sqrt(1 - share ** 2));
  const normal = normals(uniform);
  return new Float64Array(draws).map(() => largest(weights, kept, fresh, normal) / 2).sort();
}

function largest(
  weights: Float64Array,
  kept: Float64Array,
  fresh: Float64Array,
  normal: () => number,
): number {
  const n = weights.length;
  const bridges = new Float64Array(n);
  let most = 0;
  for (let s = 0; s < kept.length; s++) {
    const old = kept[s];
    const added = fresh[s];
    let total = 0;
    for (let j = 0; j < n; j++) {
      const bridge = old * bridges[j] + added * normal();
      bridges[j] = bridge;
      total += weights[j] * bridge * bridge;
    }
    if (total > most) most = total;
  }
  return most;
}
