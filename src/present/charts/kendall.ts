import * as Plot from "@observablehq/plot";
import type { Report } from "../../core/report";
import { type Chart, countAxis, indexed } from "./chart";

export function kendallChart({ details: { kendall }, estimates }: Report): Chart | null {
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
    plot: ({ accent, paper, width }) => ({
      x: countAxis("Number of factors, k", 1, points.length, width - 68),
      y: { label: "Eigenvalue", zero: true },
      marks: [
        Plot.line(points, { stroke: accent, strokeWidth: 1.75 }),
        Plot.dot(points, { fill: accent, r: 2 }),
        Plot.dot(flags, {
          x: "k",
          y: "value",
          stroke: accent,
          fill: paper,
          r: 4.5,
          strokeWidth: 2,
        }),
        Plot.text(flags, { x: "k", y: "value", text: "text", textAnchor: "start", dx: 8, dy: -8 }),
      ],
    }),
  };
}
