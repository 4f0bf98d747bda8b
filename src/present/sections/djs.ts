import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { barsChart } from "../charts/counts";
import { familyAnswer } from "../family";
import type { Section } from "../section";

export const djs: Section = (report) =>
  familyAnswer(report, {
    id: "djs",
    title: "Otter et al. (2014)",
    kind: "Eigenvalues weighted by rank",
    exhibits: () => [djsChart(report)],
  });

function djsChart({ details: { DJS }, estimates }: Report): Chart | undefined {
  const note =
    "Each block is k times eigenvalue k. DJS takes the peak with the largest drop after it.";
  const head = { name: "djs", title: "DJS: eigenvalue blocks", note };
  return DJS && barsChart(head, "Block, k × eigenvalue k", DJS.blocks, estimates.DJS.k);
}
