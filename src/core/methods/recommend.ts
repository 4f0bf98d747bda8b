import { argmax, range, sum } from "../base/numbers";
import { defaultKmax, type Spectrum } from "../linalg/spectrum";
import { growthCount } from "./ahn-horenstein";
import type { MethodArgs } from "./args";
import { icp2Count } from "./bai-ng";
import { heldOutCurve } from "./held-out";
import { hasCliff, usefulCount } from "./held-out/useful";
import type { Entry } from "./registry";
import { exactRank } from "./run";
import { edgeOf } from "./whitened";
import { likelyRange } from "./whitened/edge";

export interface Recommendation {
  k: number;
  /** How many of them stand clear of the noise; the rest are weaker. */
  clear: number;
  range: [number, number];
  /**
   * "held-out" where that gives another count than WE. "growth-ratio" serves a panel too small for WE.
   * "fitted" stops where the factors explain 99.9%. The last three stand only in reports that were upgraded.
   */
  rule:
    | "whitened-edge"
    | "held-out"
    | "exact-rank"
    | "growth-ratio"
    | "fitted"
    | "median"
    | "gmm"
    | "changes";
  /** The ids of the methods that gave k. */
  from: string[];
  atLimit: boolean;
  /** The count that it would have given, where the user's kmax stopped it short. */
  uncapped?: number;
  /** The factors explain so much that the series look fitted. */
  isFitted?: true;
  /** WE's, that the gap lies after 0, 1, 2, ... factors. */
  probabilities?: number[];
  /** What the two measures found. It is there with `probabilities`. */
  evidence?: Evidence;
}

export interface Evidence {
  /** WE's count, and its probability. */
  edge: number;
  certainty: number;
  /** WE is sure of its count, or both measures stop there at a cliff. */
  isSharp: boolean;
  /** The useful count, and the curve of held-out fit from 0 factors. Null where WE is certain without them. */
  useful: number | null;
  fit: number[] | null;
  /** How many small factors were left out because they follow a cliff in the fit. */
  pastCliff?: number;
}

/** At this probability WE has found a gap; at the next, held-out fit is not consulted. */
export const SURE = 0.9;
const CERTAIN = 0.99;
/** Factors that are still useful at a limit as high as this never fade, and give no count. */
const ENDLESS = 10;
/** So many small factors after a cliff are taken for correlated errors. */
const LEAST_RUN = 3;
/** That cliff must be steeper than the usual one: macro panels fall about threefold after their real and nominal factors. */
const STEEP = 4;

/** Past this share of the variance, a gap in the scree is the floor of the rounding. */
export const FITTED = 0.999;

export const bringsRecommendation = (entries: readonly Entry[]): boolean =>
  entries.some(({ method }) => method.id === "WE");

export function recommend(args: MethodArgs): Recommendation {
  const rank = exactRank(args);
  if (rank !== null) {
    return {
      k: rank,
      clear: rank,
      range: [rank, rank],
      rule: "exact-rank",
      from: [],
      atLimit: false,
    };
  }
  const edge = edgeOf(args.scaled);
  if (!edge) {
    const k = growthCount(args.scaled.standardized.spectrum, 1);
    return { k, clear: k, range: [0, 1], rule: "growth-ratio", from: ["GR"], atLimit: k === 1 };
  }
  const { probabilities } = edge;
  // That there is no factor at all takes both measures.
  const isCertain = edge.k > 0 && probabilities[edge.k] >= CERTAIN;
  const { N, T, scaled, options } = args;
  const referee = icp2Count(scaled.standardized.spectrum, N, T, defaultKmax(N, T));
  const found = joinMeasures(probabilities, isCertain ? null : heldOutCurve(args), referee);
  return capped(aboveRounding(found, scaled.standardized.spectrum), options.weKmax);
}

/** Series that were fitted, as smoothed yield curves are, have no noise but their rounding. */
function aboveRounding(found: Recommendation, spectrum: Spectrum): Recommendation {
  const { tails } = spectrum.leading(found.k);
  const k = range(found.k + 1).find((j) => tails[j] <= (1 - FITTED) * tails[0]);
  if (k === undefined) return found;
  if (k === found.k) return { ...found, isFitted: true };
  const [clear, low] = [found.clear, found.range[0]].map((count) => Math.min(count, k));
  return { k, clear, range: [low, k], rule: "fitted", from: [], atLimit: false, isFitted: true };
}

/** WE's count where there is a gap, and otherwise the factors that predict unseen cells. The rule is ours. */
export function joinMeasures(
  probabilities: number[],
  fit: number[] | null,
  icp2: number,
): Recommendation {
  const edge = argmax(probabilities);
  const certainty = probabilities[edge];
  const useful = fit && usefulCount(fit);
  const hasGap = certainty >= SURE || (!!fit && hasCliff(fit, edge));
  const neverFades = !!fit && useful === fit.length - 1 && useful >= ENDLESS;
  const predicting =
    !fit || hasGap || neverFades ? edge : Math.max(useful ?? 0, Math.min(edge, argmax(fit)));
  // Series that spill over to a few others predict each other too. ICp2 is seldom misled by that.
  const backed = predicting > edge && icp2 <= edge ? edge : predicting;
  // Errors that are shared among many neighbours leave a run of small factors after a cliff.
  const cliff =
    fit && certainty < SURE
      ? range(backed - LEAST_RUN + 1).find((j) => hasCliff(fit, j, STEEP))
      : undefined;
  const k = cliff ?? backed;
  const sureOf = probabilities.findLastIndex((_, j) => sum(probabilities.slice(j)) >= SURE);
  const [low, high] = likelyRange(probabilities);
  return {
    k,
    clear: k <= edge ? k : sureOf,
    range: [Math.min(low, k), Math.max(high, k)],
    rule: k === edge ? "whitened-edge" : "held-out",
    from: k === edge ? ["WE"] : ["CV"],
    atLimit: k === (k === edge || !fit ? probabilities : fit).length - 1,
    probabilities,
    evidence: {
      edge,
      certainty,
      isSharp: certainty >= SURE || (hasGap && edge === useful && k === edge),
      useful,
      fit,
      ...(cliff !== undefined && { pastCliff: backed - cliff }),
    },
  };
}

/** Both measures search past a kmax that was given, so a count that merely equals it is a finding. */
function capped(found: Recommendation, most: number): Recommendation {
  const {
    k,
    clear,
    range: [low, high],
  } = found;
  return {
    ...found,
    k: Math.min(k, most),
    clear: Math.min(clear, most),
    range: [Math.min(low, most), Math.min(high, most)],
    ...(k > most && { atLimit: true, uncapped: k }),
  };
}

/** WE is certain of the count; or it is sure, and at most one more factor is useful. */
export function isSure({ k, rule, atLimit, evidence }: Recommendation): boolean {
  if (!evidence || atLimit) return rule === "exact-rank";
  return (
    evidence.certainty >= CERTAIN || (evidence.certainty >= SURE && (evidence.useful ?? 0) <= k + 1)
  );
}
