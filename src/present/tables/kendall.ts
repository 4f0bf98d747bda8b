import type { Report } from "../../core/report";
import { OUR_VOICE } from "../prose/prose";
import { fixed, type Table, whole } from "../table";

export function kendallTable(
  { details: { kendall }, estimates }: Report,
  { ours } = OUR_VOICE,
): Table | null {
  if (!kendall) return null;
  return {
    id: "kendall",
    title: "The Kendall matrix",
    columns: ["k", "Eigenvalue", "MKTCR"],
    rows: kendall.ratios.map((ratio, j) => [
      whole(j + 1),
      fixed(kendall.eigenvalues[j], 4, j + 1 === estimates.MKED?.k),
      fixed(ratio, 3, j + 1 === estimates.MKTCR?.k),
    ]),
    note: `MKTCR takes the greatest ratio. MKED, which is ${ours}, counts up to the last wide gap between the eigenvalues. Each one's count is marked.`,
  };
}
