import { randomNormal } from "d3-random";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { range } from "./numbers";

/** Draws from [0, 1). */
export type Uniform = () => number;

/**
 * The stream for one purpose and one index. Each partition or replication has its own, so results
 * do not depend on which thread computes them.
 */
export function randomStream(seed: number, purpose: string, index = 0): Uniform {
  const key = `${seed} ${purpose} ${index}`;
  const generator = xoroshiro128plusFromState([1, 2, 3, 4].map((word) => hash(key, word)));
  return () => uniformFloat64(generator);
}

/** Spreads a key over a word of state: the generator needs well-mixed seeds. */
function hash(key: string, word: number): number {
  let h = Math.imul(word, 0x9e3779b9);
  for (let i = 0; i < key.length + 2; i++) {
    h = Math.imul(h ^ (key.charCodeAt(i) || 0), 0x85ebca6b);
    h ^= h >>> 15;
  }
  return h;
}

export function normals(uniform: Uniform): () => number {
  return randomNormal.source(uniform)();
}

/** The first `count` entries of a random ordering of 0..n-1. */
export function permutation(uniform: Uniform, n: number, count = n): number[] {
  // Fisher and Yates's shuffle, keeping only the places that have changed.
  const moved = new Map<number, number>();
  return range(count).map((i) => {
    const j = i + Math.floor(uniform() * (n - i));
    const chosen = moved.get(j) ?? j;
    moved.set(j, moved.get(i) ?? i);
    return chosen;
  });
}

/**
 * Writes a random ordering of one array to another. A panel's shuffles take tens of millions of draws,
 * so they come from Marsaglia's xorshift, restarted from the stream for each array.
 */
export function shuffler(uniform: Uniform): (from: Float64Array, to: Float64Array) => void {
  return (from, to) => {
    let state = (uniform() * 2 ** 32) | 1;
    for (let i = 0; i < from.length; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const j = ((state >>> 1) * (i + 1) * 2 ** -31) | 0;
      to[i] = to[j];
      to[j] = from[i];
    }
  };
}
