import { argmax } from "../base/numbers";
import { growthCount } from "./ahn-horenstein";
import type { MethodArgs } from "./args";
import type { Entry } from "./registry";
import { exactRank } from "./run";
import { edgeCount, edgeOf } from "./whitened";
import { likelyRange } from "./whitened/edge";

export interface Recommendation {
  k: number;
  range: [number, number];
  /** "growth-ratio" serves a panel too small for WE. "median" and "gmm" stand only in saved reports. */
  rule: "whitened-edge" | "exact-rank" | "growth-ratio" | "median" | "gmm";
  /** The ids of the methods that gave k. */
  from: string[];
  atLimit: boolean;
  /** Of 0, 1, 2, ... factors, under the rule "whitened-edge". */
  probabilities?: number[];
}

/** Programs ask for these four to get a recommendation, so they bring one without naming WE. */
const STANDING_FOR_WE = ["ED", "ABC2", "GR", "ICp2"];

export function bringsRecommendation(entries: readonly Entry[]): boolean {
  const ids = entries.map(({ method }) => method.id);
  return ids.includes("WE") || STANDING_FOR_WE.every((id) => ids.includes(id));
}

export function recommend(args: MethodArgs): Recommendation {
  const rank = exactRank(args);
  if (rank !== null)
    return { k: rank, range: [rank, rank], rule: "exact-rank", from: [], atLimit: false };
  const edge = edgeOf(args.scaled);
  if (!edge) {
    const k = growthCount(args.scaled.standardized.spectrum, 1);
    return { k, range: [0, 1], rule: "growth-ratio", from: ["GR"], atLimit: k === 1 };
  }
  const { k, atLimit } = edgeCount(edge, args);
  const { probabilities } = edge;
  const [low, high] = likelyRange(probabilities).map((end) => Math.min(end, args.options.weKmax));
  return { k, range: [low, high], rule: "whitened-edge", from: ["WE"], atLimit, probabilities };
}

/** The count that it would have given, if the user's kmax stopped it short. */
export function uncappedCount({ k, probabilities = [] }: Recommendation): number | null {
  return argmax(probabilities) > k ? argmax(probabilities) : null;
}
