// The analyses whose evidence runs over time.
import * as Plot from "@observablehq/plot";
import type { Breaks } from "../../core/analyses/breaks";
import type { Levels } from "../../core/analyses/levels";
import { counted } from "../../core/base/words";
import type { Report } from "../../core/report";
import { type Chart, level } from "../chart";
import { visible } from "../factors";
import { timeAxis } from "../time";

export function levelsCharts(
  { values, periods, timeline, trends, trend }: Levels,
  report: Report,
): Chart[] {
  if (values.length === 0) return [];
  const dated = { ...report, data: { ...report.data, periods, timeline } };
  const labels = values.map((_, j) => `F${j + 1}`);
  const chart: Chart = {
    name: "levels",
    title: "The factors in levels",
    note: `The factors of the changes, summed${trend ? " without their drifts" : ""}. The test finds ${counted(trends, "trend")} among them, and a trend may be a mixture of several.`,
    plot({ accent, muted, width }) {
      const { at, x } = timeAxis(dated, width);
      const rows = values.flatMap((path, j) => {
        const size = path.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
        return visible(path, width).map((t) => ({
          factor: labels[j],
          at: at(t + 1),
          value: path[t] / size,
        }));
      });
      return {
        height: 62 + (values.length > 3 ? 70 : 100) * values.length,
        marginLeft: 32,
        marginRight: 32,
        x: { ...x, grid: true },
        y: {
          label: "Factor, over its largest size",
          labelAnchor: "top",
          grid: false,
          ticks: [-1, 0, 1],
          tickFormat: "d",
        },
        fy: { label: null, domain: labels, padding: 0.2 },
        marks: [
          Plot.ruleY([0], { stroke: muted, strokeOpacity: 0.6 }),
          Plot.line(rows, { fy: "factor", x: "at", y: "value", stroke: accent, strokeWidth: 1.25 }),
        ],
      };
    },
  };
  return [chart];
}

export function breaksCharts(result: Breaks, report: Report): Chart[] {
  const { ratios, firstCandidate, critical, periodsBefore, firstPeriodAfter, statistic } = result;
  const chart: Chart = {
    name: "breaks",
    title: "The likelihood ratio of a break at each date",
    note: "The test rejects if the curve passes the dashed line anywhere, and dates the break at its peak.",
    plot(canvas) {
      const { at, x } = timeAxis(report, canvas.width);
      const points = visible(ratios, canvas.width).map((i) => [at(firstCandidate + i), ratios[i]]);
      const peak = periodsBefore === null ? [] : [[at(periodsBefore), statistic]];
      return {
        x: { ...x, domain: [at(0), at(report.data.periods.length - 1)] },
        y: { label: "Likelihood ratio", domain: [0, 1.14 * Math.max(statistic, critical)] },
        marks: [
          Plot.line(points, { stroke: canvas.accent, strokeWidth: 1.75 }),
          level(critical, "5% point", canvas),
          Plot.dot(peak, { stroke: canvas.accent, fill: canvas.paper, r: 4.5, strokeWidth: 2 }),
          Plot.text(peak, { text: () => firstPeriodAfter, dy: -12, fontWeight: 700 }),
        ],
      };
    },
  };
  return [chart];
}
