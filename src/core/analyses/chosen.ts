// The one k that the analyses share, and its components.

import { InputError } from "../base/errors";
import { remedy, say } from "../base/message";
import { type Components, components } from "../linalg/components";
import { type Matrix, rowsOf, zeros } from "../linalg/matrix";
import { meanSquaresOfRows } from "../linalg/summaries";
import type { ScaledPanel } from "../methods/scaled-panel";
import { RULE } from "../methods/well-known";
import type { AnalysisArgs } from "./analysis";

export interface Chosen {
  k: number;
  /** False if the user chose k, or it is a method's count. */
  isRecommended: boolean;
}

export const CHOOSE_K = remedy("k", "the number of factors");

/** Null where the verdict gives no count, and the user has chosen none. */
export function chosenIfAny({ options: { k }, followed }: AnalysisArgs): Chosen | null {
  if (k !== null) return { k, isRecommended: false };
  return followed && { k: followed.k, isRecommended: followed.id === RULE };
}

export function chosenCount(args: AnalysisArgs): Chosen {
  const chosen = chosenIfAny(args);
  if (chosen) return chosen;
  throw new InputError(say`there is no reliable count. Choose ${CHOOSE_K}.`);
}

/** The first k, where k may be 0. */
export function firstComponents({ x, spectrum }: ScaledPanel, k: number): Components {
  if (k === 0) return { factors: zeros(0, x.cols), loadings: zeros(0, x.rows) };
  return components(x, spectrum, k);
}

/** For the analyses that describe the factors, and so need one. */
export function chosenComponents(args: AnalysisArgs): Components {
  const { k, isRecommended } = chosenCount(args);
  if (k > 0) return firstComponents(args.scaled, k);
  const cause = isRecommended ? "no common factor was found" : "no factor was asked for";
  throw new InputError(say`${cause}. Raise ${CHOOSE_K} to look at the first components.`);
}

/** The root mean square of each series' residual; 0 where that is rounding error. */
export function residualSizes(x: Matrix, { loadings }: Components): number[] {
  const byFactor = rowsOf(loadings);
  return meanSquaresOfRows(x).map((whole, i) => {
    const left = byFactor.reduce((rest, loading) => rest - loading[i] ** 2, whole);
    return left > 1e-10 * whole ? Math.sqrt(left) : 0;
  });
}
