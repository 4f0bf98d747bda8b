// A report's periods, as an author writes them.
import { dateInWords, labelInWords, periodInWords } from "../../core/data/period-words";
import { parsePeriods } from "../../core/data/periods/timeline";
import type { Report } from "../../core/report";

/** Ranges "FROM..TO" of the file's labels. The panel's own periods show how to read them. */
export function rangesInWords(report: Report, ranges: readonly string[]): string[] {
  const { data, options } = report;
  const ends = ranges.map((range) => range.split(".."));
  const parsed = parsePeriods([...ends.flat(), ...data.periods], options.dateOrder);
  const timeline = typeof parsed === "number" ? null : parsed.timeline;
  let at = 0;
  const next = (label: string): string =>
    timeline?.kind === "dates"
      ? dateInWords(data.timeline, timeline.positions[at++])
      : labelInWords(label);
  return ends.map((labels) => labels.map(next).join(" to "));
}

export function spanInWords(report: Report): string {
  const ends = [0, report.data.periods.length - 1].map((t) => periodInWords(report.data, t));
  return `from ${ends[0]} to ${ends[1]}`;
}
