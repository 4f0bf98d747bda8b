import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { countAxis, indexed } from "../charts/chart";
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
  const points = indexed(kendall.eigenvalues, 1);
  const counts = ["MKTCR", "MKED"].flatMap((id) =>
    estimates[id]?.k ? [{ id, k: estimates[id].k }] : [],
  );
  const flags = points.flatMap(([k, value]) => {
    const ids = counts
      .filter((count) => count.k === k)
      .map(({ id }) => (id === "MKED" ? "MKED (ours)" : id));
    return ids.length ? [{ k, value, text: ids.join(", ") }] : [];
  });
  return {
    name: "kendall",
    title: "The scree of the Kendall matrix",
    note: "Every pair of periods has the same weight in it, so a few wild periods cannot make a factor.",
    plot: ({ pen, accent, paper, width }) => ({
      x: countAxis("Number of factors, k", 1, points.length, width - 68),
      y: { label: "Eigenvalue", zero: true },
      marks: [
        pen.line(points, { stroke: accent, strokeWidth: 1.75 }),
        pen.dot(points, { fill: accent, r: 2 }),
        pen.dot(flags, {
          x: "k",
          y: "value",
          stroke: accent,
          fill: paper,
          r: 4.5,
          strokeWidth: 2,
        }),
        pen.text(flags, { x: "k", y: "value", text: "text", textAnchor: "start", dx: 8, dy: -8 }),
      ],
    }),
  };
}
