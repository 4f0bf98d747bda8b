// When more simulated panels would not change what the check says.
import type { Tally } from "../../simulate/answers";
import { Z_95 } from "../normal";

/** A method that finds the true k this often can be relied on for it. */
export const RELIABLE = 0.8;
const LEAST = 25;

/** The numbers of panels after which a count may stop: a quarter, a half and three quarters of all. */
export function stages(replications: number): number[] {
  const early = [0.25, 0.5, 0.75].map((share) => Math.ceil(share * replications));
  return [...early.filter((panels) => panels >= LEAST), replications];
}

/** Whether every method's hit rate is plainly above or below RELIABLE, by the score test at 5%. */
export function isPlain(methods: Record<string, Tally>, panels: number): boolean {
  const margin = Z_95 * Math.sqrt((RELIABLE * (1 - RELIABLE)) / panels);
  return Object.values(methods).every(({ hitRate }) => Math.abs(hitRate - RELIABLE) > margin);
}
