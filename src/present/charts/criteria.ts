import type { Report } from "../../core/report";
import { type Chart, countAxis, curves, indexed, ring, SUBSCRIPT } from "./chart";

const GROUPS = [
  {
    name: "ic",
    title: "Information criteria",
    ids: ["ICp1", "ICp2", "ICp3"],
    axis: "Information criterion",
    best: "least",
  },
  {
    name: "pc",
    title: "Panel criteria",
    ids: ["PCp1", "PCp2", "PCp3", "BIC3"],
    axis: "Panel criterion",
    best: "least",
  },
  {
    name: "ratios",
    title: "Eigenvalue ratios",
    ids: ["ER", "GR"],
    axis: "Ratio",
    best: "greatest",
  },
];

/** Criteria that share a scale, on one chart each. */
export function criteriaCharts({ estimates, options }: Report): Chart[] {
  return GROUPS.flatMap(({ name, title, ids, axis, best }): Chart[] => {
    const lines = ids.flatMap((id) => {
      const { curve, k } = estimates[id] ?? {};
      return curve
        ? [
            {
              label: id.replace(/p?\d$/, `${SUBSCRIPT}$&`),
              points: indexed(curve, 0),
              chosen: k ?? undefined,
            },
          ]
        : [];
    });
    const plot: Chart["plot"] = (canvas) => ({
      marginRight: 40,
      x: countAxis("Number of factors, k", 0, options.kmax, canvas.width - 88),
      y: { label: axis, tickFormat: ".5~g" },
      marks: curves(lines, canvas),
    });
    const legend: Chart["legend"] = (canvas) => ring(`The estimate: the ${best} value`, canvas);
    return lines.length ? [{ name, title, plot, legend }] : [];
  });
}
