import { metered } from "../../base/meter";
import { allowsRough, defaultKmax } from "../../linalg/spectrum";
import type { MethodArgs } from "../args";
import { type Method, notApplicable, within } from "../method";
import type { ScaledPanel } from "../scaled-panel";
import { edgeOf } from "../whitened";
import { BLOCKS, heldOutFit, heldOutWork } from "./fit";
import { usefulCount } from "./useful";

/** The longest curve of each panel so far. A shorter one is its start. */
const curves = new WeakMap<ScaledPanel, number[]>();

/** Past WE's count, and as far as a higher kmax asks. Null if the panel has too few periods for its blocks. */
export function heldOutCurve({ scaled, N, T, kmax, runner }: MethodArgs): number[] | null {
  if (T < BLOCKS) return null;
  const wanted = Math.max(kmax, (edgeOf(scaled)?.k ?? 0) + 3);
  const limit = Math.max(defaultKmax(N, T), Math.min(wanted, Math.floor(Math.min(N, T) / 2)));
  let curve = curves.get(scaled);
  if (!curve || curve.length <= limit) {
    const { x, spectrum } = scaled.standardized;
    const isRough = allowsRough(scaled.standardized, limit);
    const panel = { x, gaps: scaled.gaps, gram: spectrum.gram, isRough };
    curve = metered(runner, heldOutWork(N, T, limit), () => heldOutFit(panel, limit));
    curves.set(scaled, curve);
  }
  return curve.slice(0, limit + 1);
}

export const heldOut: Method = {
  id: "CV",
  title: "Held-out fit (our rule)",
  name: "Held-out fit",
  about:
    "Predicts each cell from the other periods and the other series, and counts the factors that add 1.5% of the variance each, on average. " +
    "It counts weak and local factors too, and says nothing of forecasting another series.",
  paper: null,
  optimum: "max",
  work: ({ N, T, kmax }) => heldOutWork(N, T, kmax),
  estimate(args) {
    const curve = heldOutCurve(args);
    if (!curve) return notApplicable(`It needs ${BLOCKS} periods.`);
    const [useful, { weKmax }] = [usefulCount(curve), args.options];
    const estimate = useful > weKmax ? within(weKmax, weKmax) : within(useful, curve.length - 1);
    return { ...estimate, curve };
  },
};
