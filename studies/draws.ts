// What the families of simulated panels share.
import type { Uniform } from "../src/core/base/random";
import type { Matrix } from "../src/core/linalg/matrix";

export interface Drawn {
  /** One row a series. NaN is a missing cell. */
  x: Matrix;
  truth: number;
  /** The kinds of design that it belongs to. */
  kinds: string[];
}

export const oneOf = <T>(uniform: Uniform, items: readonly T[]): T =>
  items[Math.floor(uniform() * items.length)];

export const between = (uniform: Uniform, low: number, high: number): number =>
  low + (high - low) * uniform();

/** Both ends included. */
export const wholeBetween = (uniform: Uniform, low: number, high: number): number =>
  Math.floor(between(uniform, low, high + 1));

export const logUniform = (uniform: Uniform, low: number, high: number): number =>
  low * (high / low) ** uniform();
