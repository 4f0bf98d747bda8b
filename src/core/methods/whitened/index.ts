import { leadingEigenvaluesWork } from "../../linalg/eigen";
import type { Matrix } from "../../linalg/matrix";
import { gramWork, type Spectrum, spectrumWork } from "../../linalg/spectrum";
import type { MethodArgs } from "../args";
import { type Method, notApplicable } from "../method";
import type { ScaledPanel } from "../scaled-panel";
import { type Edge, LEAST_RANK, MOST_FACTORS, wantsSecondLook, whitenedEdge } from "./edge";

const edges = new WeakMap<Spectrum, Edge | null>();

/** It starts from the standardised panel, whatever the scaling. */
export function edgeOf({ standardized }: ScaledPanel): Edge | null {
  const { spectrum } = standardized;
  if (!edges.has(spectrum)) edges.set(spectrum, whitenedEdge(standardized));
  return edges.get(spectrum) ?? null;
}

/** The count of the first look alone. Where no second would follow, it is kept as that spectrum's edge. */
export function firstLookAt(panel: { x: Matrix; spectrum: Spectrum }): number {
  const edge = whitenedEdge(panel, false);
  if (!edge || !wantsSecondLook(edge.probabilities, panel.x)) edges.set(panel.spectrum, edge);
  return edge?.k ?? 0;
}

/** Two Gram matrices and their leading eigenvalues, after the standardised panel's own if that is new. */
export function edgeWork({ N, T, options }: MethodArgs): number {
  const leading = leadingEigenvaluesWork(Math.min(N, T), MOST_FACTORS);
  return (
    2 * (gramWork(N, T) + leading) + (options.scale === "standardize" ? 0 : spectrumWork(N, T))
  );
}

/** WE searches past a kmax that was given, so a count that merely equals it is a finding. */
function edgeCount(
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
    "It can take widely correlated errors for factors.",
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
