import { counted } from "../core/base/words";
import { periodNoun } from "../core/data/periods/frequency";
import type { Report } from "../core/report";
import { scalingOf, transformedBy } from "./facts";

/** What was analysed, in a line: "128 series × 727 months · log differences · standardised". */
export function subtitleOf(report: Report): string {
  const { panel, options } = report;
  const parts = [
    options.value,
    `${counted(panel.series, "series")} × ${counted(panel.periods, periodNoun(report.data.timeline))}`,
    transformedBy(report),
    scalingOf(report),
  ];
  return parts.filter(Boolean).join(" · ");
}
