import type { Report } from "../core/report";
import { type Chart, countAxis, curves, indexed } from "./chart";

const GROUPS = [
  { name: "ic", title: "Information criteria", ids: ["ICp1", "ICp2", "ICp3"], best: "least" },
  { name: "pc", title: "Panel criteria", ids: ["PCp1", "PCp2", "PCp3", "BIC3"], best: "least" },
  { name: "ratios", title: "Eigenvalue ratios", ids: ["ER", "GR"], best: "greatest" },
];

/** Criteria that share a scale, on one chart each. */
export function criteriaCharts({ estimates, options }: Report): Chart[] {
  return GROUPS.flatMap(({ name, title, ids, best }): Chart[] => {
    const lines = ids.flatMap((id) => {
      const { curve, k } = estimates[id] ?? {};
      return curve ? [{ label: id, points: indexed(curve, 0), chosen: k ?? undefined }] : [];
    });
    const plot: Chart["plot"] = (canvas) => ({
      marginRight: 40,
      x: countAxis("k", 0, options.kmax, canvas.width - 88),
      y: { label: `Ringed: the ${best}`, tickFormat: ".5~g" },
      marks: curves(lines, canvas),
    });
    return lines.length ? [{ name, title, plot }] : [];
  });
}
