// The analyses whose evidence runs over time.

import * as Plot from "@observablehq/plot";
import type { Breaks } from "../../../core/analyses/breaks";
import type { Levels } from "../../../core/analyses/levels";
import { counted } from "../../../core/base/words";
import type { Report } from "../../../core/report";
import { type Chart, level } from "../chart";
import { visible } from "../factors";
import { type StackedPanel, stacked } from "../stacked";
import { timeAxis } from "../time";

export function levelsCharts(
  { values, periods, timeline, trends, trend }: Levels,
  report: Report,
): Chart[] {
  if (values.length === 0) return [];
  const dated = { ...report, data: { ...report.data, periods, timeline } };
  const chart: Chart = {
    name: "levels",
    title: "The factors in levels",
    note: `The factors of the changes, summed${trend ? " without their drifts" : ""}. The test finds ${counted(trends, "trend")} among them, and a trend may be a mixture of several.`,
    plot(canvas) {
      const { at, x } = timeAxis(dated, canvas.width);
      const panels = values.map((path, j): StackedPanel => {
        const points = visible(path, canvas.width).map((t) => ({
          x: at(t + 1),
          value: path[t],
          text: `F${j + 1}\n${periods[t + 1]}: ${path[t].toFixed(2)}`,
        }));
        return {
          title: `F${j + 1}`,
          values: points.map(({ value }) => value),
          marks: (place) =>
            Plot.line(points, {
              x: "x",
              y: ({ value }) => place(value),
              stroke: canvas.accent,
              strokeWidth: 1.25,
            }),
          tips: points,
        };
      });
      return stacked(panels, { ...x, grid: true }, canvas);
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
