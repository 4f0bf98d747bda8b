import { leadingEigenvaluesWork } from "../../linalg/eigen";
import { gramWork, spectrumWork } from "../../linalg/spectrum";
import type { MethodArgs } from "../args";
import { type Method, notApplicable } from "../method";
import type { ScaledPanel } from "../scaled-panel";
import { type Edge, LEAST_RANK, MOST_FACTORS, whitenedEdge } from "./edge";

const edges = new WeakMap<ScaledPanel, Edge | null>();

/** It starts from the standardised panel, whatever the scaling. */
export function edgeOf(scaled: ScaledPanel): Edge | null {
  if (!edges.has(scaled)) edges.set(scaled, whitenedEdge(scaled.standardized));
  return edges.get(scaled) ?? null;
}

/** Two Gram matrices and their leading eigenvalues, after the standardised panel's own if that is new. */
export function edgeWork({ N, T, options }: MethodArgs): number {
  const leading = leadingEigenvaluesWork(Math.min(N, T), MOST_FACTORS);
  return (
    2 * (gramWork(N, T) + leading) + (options.scale === "standardize" ? 0 : spectrumWork(N, T))
  );
}

/** WE searches past a kmax that was given, so a count that merely equals it is a finding. */
export function edgeCount(
  { k, probabilities }: Edge,
  { options }: MethodArgs,
): { k: number; atLimit: boolean } {
  const atLimit = k > options.weKmax || k === probabilities.length - 1;
  return { k: Math.min(k, options.weKmax), atLimit };
}

export const whitened: Method = {
  id: "WE",
  title: "Whitened edge (ours)",
  name: "Whitened edge",
  about:
    "Evens out the noise across series and periods, then gives each gap in the scree a probability of being the last factor. " +
    "It is ours, fitted on simulated panels and not a published test, and it can take widely correlated errors for factors.",
  paper: null,
  estimate(args) {
    const edge = edgeOf(args.scaled);
    if (!edge) return notApplicable(`It needs ${LEAST_RANK} non-zero eigenvalues.`);
    const { k, atLimit } = edgeCount(edge, args);
    const { eigenvalues, probabilities, firstLook } = edge;
    return {
      k,
      ...(atLimit && { atLimit }),
      details: { WE: { eigenvalues, probabilities, ...(firstLook && { firstLook }) } },
    };
  },
};
