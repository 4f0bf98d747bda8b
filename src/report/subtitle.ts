import { counted } from "../core/base/words";
import { periodNoun } from "../core/data/periods/frequency";
import { CODE_NAMES } from "../core/prepare/codes";
import type { Report } from "../core/report";
import { scalingOf } from "./facts";

function transformationOf({ data, options }: Report): string | false {
  const codes = new Set(data.series.flatMap(({ code, dropped }) => (dropped ? [] : [code])));
  const [code] = codes;
  if (codes.size === 1) return code > 1 && `${CODE_NAMES[code]}s`;
  return options.transform === "auto" && data.hasCodes
    ? "transformed by the file's codes"
    : "transformed series by series";
}

/** What was analysed, in a line: "128 series × 727 months · log differences · standardised". */
export function subtitleOf(report: Report): string {
  const { panel, options } = report;
  const parts = [
    options.value,
    `${counted(panel.series, "series")} × ${counted(panel.periods, periodNoun(report.data.timeline))}`,
    transformationOf(report),
    scalingOf(report),
  ];
  return parts.filter(Boolean).join(" · ");
}
