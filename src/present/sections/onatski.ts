import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { bars, countAxis, dashed, indexed, level } from "../charts/chart";
import { familyAnswer } from "../family";
import type { Section } from "../section";

export const onatski: Section = (report) =>
  familyAnswer(report, {
    id: "onatski",
    title: "Onatski (2010)",
    kind: "Gaps between eigenvalues",
    exhibits: () => [edChart(report)],
  });

function edChart({ details: { ED }, estimates }: Report): Chart | null {
  if (!ED) return null;
  return {
    name: "ed",
    title: "ED: gaps and threshold",
    note: "Each gap is eigenvalue k minus the next. ED takes the last one above the threshold.",
    legend: (canvas) => dashed("Threshold", canvas),
    plot: (canvas) => ({
      x: countAxis("Number of factors, k", 0.5, ED.gaps.length + 0.5, canvas.width - 68),
      y: { label: "Gap to the next eigenvalue", insetTop: 12, tickFormat: ".5~g" },
      marks: [bars(indexed(ED.gaps, 1), estimates.ED.k, canvas), level(ED.threshold, "", canvas)],
    }),
  };
}
