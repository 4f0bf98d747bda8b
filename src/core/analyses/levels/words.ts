import { listed, plural } from "../../base/words";
import type { Levels } from ".";

const OWN_PARTS: Record<Levels["idiosyncratic"], string> = {
  stationary: "are stationary",
  mixed: "are mixed, some with unit roots",
  "unit roots": "have unit roots",
};

function withTrends(
  { factors, trends }: { factors: number; trends: number },
  atLimit = false,
): string {
  if (factors === 0) return "no common factor";
  if (factors === 1 && !atLimit) return `1 factor, which is ${trends ? "a trend" : "stationary"}`;
  const some =
    trends === 0 ? "none is a trend" : trends === 1 ? "1 is a trend" : `${trends} are trends`;
  return `${factors} ${atLimit ? "or more " : ""}factors, of which ${some}`;
}

/** "3 factors, of which 2 are trends; the idiosyncratic components are stationary". */
export const levelsInBrief = (levels: Levels): string =>
  `${withTrends(levels, levels.recommended?.atLimit)}; the idiosyncratic components ${OWN_PARTS[levels.idiosyncratic]}`;

export function logsInWords({ logs }: Levels): string {
  const words = {
    all: "Logs were taken.",
    some: "Logs were taken of the series whose transformation has them.",
    none: "No logs were taken.",
  };
  return words[logs];
}

/** Nothing if it used every series and period, and none is padded. */
export function reachInWords({ series, droppedSeries, droppedPeriods, padded }: Levels): string {
  const all = series.length + droppedSeries.length;
  return [
    droppedSeries.length > 0 && `It rests on ${series.length} of the ${all} series.`,
    droppedPeriods.length > 0 &&
      `It leaves out ${plural(droppedPeriods.length, "period")} with gaps.`,
    padded.length > 0 &&
      `A long run of one value, as in ${listed(padded, 3)}, can pass for a factor: treat padding as missing, and compare.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function roughInWords({ roughness, factors, series, periods }: Levels): string {
  if (!roughness || factors === 0) return "";
  const cause =
    roughness === "few-series"
      ? `there are only ${plural(series.length, "series")}`
      : `MQc has little power over ${plural(periods.length, "period")}`;
  return `The number of trends is rough: ${cause}.`;
}

/** The pooled test can reject where hardly any series does by itself. */
export function pooledOnly({ idiosyncratic, rejected, series }: Levels): string {
  if (idiosyncratic !== "stationary" || 4 * rejected >= series.length) return "";
  return `Their stationarity rests on the pooled test: singly, ${rejected || "none"} of the ${series.length} ${rejected > 1 ? "reject" : "rejects"} a unit root.`;
}
