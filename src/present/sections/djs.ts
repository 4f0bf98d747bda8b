import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { bars, countAxis, indexed } from "../charts/chart";
import { familyAnswer } from "../family";
import type { Section } from "../section";

export const djs: Section = (report) =>
  familyAnswer(report, {
    id: "djs",
    title: "Otter et al. (2014)",
    kind: "Eigenvalues weighted by rank",
    exhibits: () => [djsChart(report)],
  });

function djsChart({ details: { DJS }, estimates }: Report): Chart | null {
  if (!DJS) return null;
  return {
    name: "djs",
    title: "DJS: eigenvalue blocks",
    note: "Each block is k times eigenvalue k. DJS takes the peak with the largest drop after it.",
    plot: (canvas) => ({
      x: countAxis("Number of factors, k", 0.5, DJS.blocks.length + 0.5, canvas.width - 68),
      y: { label: "Block, k × eigenvalue k", insetTop: 12, tickFormat: ".5~g" },
      marks: [bars(indexed(DJS.blocks, 1), estimates.DJS.k, canvas)],
    }),
  };
}
