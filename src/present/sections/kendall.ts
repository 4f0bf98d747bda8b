import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { curvesChart } from "../charts/counts";
import { familyAnswer } from "../family";
import type { Voice } from "../prose/prose";
import type { Section } from "../section";
import type { Table } from "../table";
import { fixed, whole } from "../table";

export const kendall: Section = (report, voice) =>
  familyAnswer(report, {
    id: "kendall",
    title: `Yu et al. (2019), and ${voice.ours}`,
    kind: "Kendall's tau, for heavy tails",
    exhibits: () => [kendallChart(report), kendallTable(report, voice)],
  });

function kendallTable({ details: { kendall }, estimates }: Report, { ours }: Voice): Table | null {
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

function kendallChart({ details: { kendall }, estimates }: Report): Chart | null {
  if (!kendall) return null;
  return curvesChart({
    name: "kendall",
    title: "The scree of the Kendall matrix",
    note: "Every pair of periods has the same weight in it, so a few wild periods cannot make a factor.",
    first: 1,
    y: { label: "Eigenvalue", zero: true },
    lines: [["", kendall.eigenvalues, (estimates.MKTCR ?? estimates.MKED).k]],
    ring: `The count by ${estimates.MKTCR ? "MKTCR" : "MKED, which is Panel Factors' own"}`,
  });
}
