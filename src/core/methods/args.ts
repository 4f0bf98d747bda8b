import type { Runner } from "../base/tasks";
import type { Resolved } from "../data/options/types";
import type { Spectrum } from "../linalg/spectrum";
import type { ScaledPanel } from "./scaled-panel";

/** What every method is given. */
export interface MethodArgs {
  scaled: ScaledPanel;
  spectrum: Spectrum;
  N: number;
  T: number;
  kmax: number;
  /** Subsamples' eigenvalues are computed this deep at least, so that one pass serves many kmax. */
  depth: number;
  options: Resolved;
  runner: Runner;
}

export function methodArgs(
  scaled: ScaledPanel,
  options: Resolved,
  runner: Runner,
  depth = 0,
): MethodArgs {
  const { x, spectrum } = scaled;
  return { scaled, spectrum, N: x.rows, T: x.cols, kmax: options.kmax, depth, options, runner };
}
