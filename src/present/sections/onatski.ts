import type { Report } from "../../core/report";
import type { Chart } from "../charts/chart";
import { barsChart } from "../charts/counts";
import { familyAnswer } from "../family";
import type { Section } from "../section";

export const onatski: Section = (report) =>
  familyAnswer(report, {
    id: "onatski",
    title: "Onatski (2010)",
    kind: "Gaps between eigenvalues",
    exhibits: () => [edChart(report)],
  });

function edChart({ details: { ED }, estimates }: Report): Chart | undefined {
  const note =
    "Each gap is eigenvalue k minus the next. ED takes the last one above the threshold.";
  const head = { name: "ed", title: "ED: gaps and threshold", note };
  return ED && barsChart(head, "Gap to the next eigenvalue", ED.gaps, estimates.ED.k, ED.threshold);
}
