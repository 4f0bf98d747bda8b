import { counted } from "../core/base/words";
import type { Frequency } from "../core/data/options/types";
import { frequenciesOf } from "../core/data/periods/frequency";
import { CODE_NAMES } from "../core/prepare/codes";
import type { Report } from "../core/report";
import { scalingOf } from "./facts";

const UNITS: Record<Frequency, string> = {
  daily: "day",
  weekly: "week",
  monthly: "month",
  quarterly: "quarter",
  "half-yearly": "half-year",
  annual: "year",
};

/** "month", where the periods are months. */
function unitOf({ data: { timeline } }: Report): string {
  if (timeline?.kind !== "dates") return "period";
  const [frequency] = frequenciesOf([], timeline.positions);
  // Dates less than a day apart have no unit here.
  const isIntraday = timeline.positions[1] - timeline.positions[0] < 20 * 3_600_000;
  return frequency && !isIntraday ? UNITS[frequency] : "period";
}

function transformationOf({ data, options }: Report): string | false {
  const codes = new Set(data.series.flatMap(({ code, dropped }) => (dropped ? [] : [code])));
  const [code] = codes;
  if (codes.size === 1) return code > 1 && `${CODE_NAMES[code]}s`;
  return options.transform === "auto" && data.hasCodes
    ? "transformed by the file's codes"
    : "transformed series by series";
}

/** What was analysed, in a line: "128 series × 727 months · log differences · standardised". */
export function subjectOf(report: Report): string {
  const { panel, options } = report;
  const parts = [
    options.value,
    `${counted(panel.series, "series")} × ${counted(panel.periods, unitOf(report))}`,
    transformationOf(report),
    scalingOf(report),
  ];
  return parts.filter(Boolean).join(" · ");
}
