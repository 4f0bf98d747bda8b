import { listed, plural } from "../core/base/words";
import { periodInWords, rangesInWords } from "../core/data/period-words";
import { periodNoun } from "../core/data/periods/frequency";
import { AGGREGATE_WORDS, transformationOf } from "../core/prepare/words";
import type { Report } from "../core/report";
import { scalingOf, transformedBy } from "./facts";
import { repairsInBrief } from "./prose/repairs";

/** What was read and done, in a line: "503 series × 376 days · Mar 2024 to Sep 2025 · log differences". */
export function subtitleOf(report: Report): string {
  const { panel, options, data, regression } = report;
  const { aggregation, omitted } = data;
  const [from, to] = [0, panel.periods - 1].map((t) => periodInWords(report.data, t, true));
  const parts = [
    options.value &&
      (regression ? `${options.value} net of ${regression.regressors.join(", ")}` : options.value),
    `${plural(panel.series, "series")} × ${plural(panel.periods, periodNoun(data.timeline))}`,
    `${from} to ${to}`,
    omitted.length > 0 &&
      `without ${omitted.length > 2 ? `${omitted.length} stretches of time` : listed(rangesInWords(report, omitted))}`,
    aggregation &&
      `each ${aggregation.every}'s ${listed(
        [aggregation, ...(aggregation.others ?? [])].map(({ method }) => AGGREGATE_WORDS[method]),
        3,
        "or",
      )}`,
    options.scale !== "standardize" && scalingOf(report),
    data.isByRule
      ? transformationOf(data, regression)
      : transformedBy(report) || (report.data.trending && "levels"),
    ...repairsInBrief(report),
  ];
  return parts.filter(Boolean).join(" · ");
}
