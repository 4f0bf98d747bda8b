import type { Levels } from "../../../core/analyses/levels";
import type { Report } from "../../../core/report";
import type { Chart } from "../chart";
import { screeOf } from "../scree";

export function changesChart(
  { eigenvalues, totalVariance, recommended }: Levels,
  report: Report,
): Chart {
  const changes = {
    ...report,
    eigenvalues,
    totalVariance,
    recommended,
    estimates: {},
    details: {},
  };
  return {
    ...screeOf(changes, false),
    name: "scree-of-changes",
    title: "Scree plot of PANIC's changes",
    note: `The scree of the changes from which PANIC takes its factors.${recommended ? " Shaded: the plausible range." : ""}`,
  };
}
