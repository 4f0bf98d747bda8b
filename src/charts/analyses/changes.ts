import type { Levels } from "../../core/analyses/levels";
import { leadingLevels } from "../../core/analyses/levels/leading";
import type { Report } from "../../core/report";
import type { Chart } from "../chart";
import { screeChart } from "../scree";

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
    ...screeChart(changes, { flags: false }),
    name: "scree-of-changes",
    title: "Scree plot of the changes",
    note: `The scree of the changes, in which PANIC counts the factors.${recommended ? " Shaded: the plausible range." : ""}`,
  };
}

/** The scree that shows the reason for the verdict. */
export function leadChart(report: Report): Chart {
  const levels = leadingLevels(report);
  return levels ? { ...changesChart(levels, report), name: "scree" } : screeChart(report);
}
