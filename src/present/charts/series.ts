// Charts with the series in the file's order, and of one series.

import type * as Plot from "@observablehq/plot";
import { T_975 } from "../../core/analyses/blocks";
import { argmax, clamp, range, spread, sum } from "../../core/base/numbers";
import { plural } from "../../core/base/words";
import type { Report } from "../../core/report";
import { correlation, rSquared } from "../facts";
import { descriptionOf, factorLabels } from "../names";
import { bandsOf } from "../views";
import type { Chart } from "./chart";
import { pixelsOf, shortened } from "./chart";
import { stacked } from "./stacked";
import { timeAxis } from "./time";

const MOST_PIXELS = 96;

/** Of a correlation's interval. */
const end = ({ value, error }: { value: number; error: number }, sign: number): number =>
  clamp(value + sign * error, -1, 1);

/** Each factor's loadings across the series: on yields, the level, the slope and the curvature. */
export function profileChart(report: Report, k: number): Chart {
  const { series } = report.factors;
  const labels = factorLabels(report, k);
  const errors = bandsOf(report)?.loadingErrors;
  return {
    name: "loading-profiles",
    legend: ({ muted }) => (errors ? [{ label: "95% interval", mark: "line", colour: muted }] : []),
    title: "Loadings, in the file's order",
    note: "Each bar is the correlation of a series with the factor. Each factor has its own scale.",
    plot(canvas) {
      const { pen, accent, second, muted, width } = canvas;
      // Where series outnumber the pixels, each bar is the largest of its neighbours.
      const size = Math.ceil(series.length / width);
      const half = size * (series.length > width / 4 ? 0.5 : 0.38);
      const panels = labels.map((title, j) => {
        const bars = range(Math.ceil(series.length / size)).map((bin) => {
          const members = range(Math.min(size, series.length - bin * size), bin * size);
          const i = members[argmax(members.map((n) => Math.abs(correlation(report, n, j))))];
          return { i, value: correlation(report, i, j), error: T_975 * (errors?.[j]?.[i] ?? 0) };
        });
        return {
          title,
          values: [0, ...bars.flatMap((bar) => [end(bar, -1), end(bar, 1)])],
          marks: (at: (value: number) => number): Plot.Markish => [
            errors &&
              pen.ruleX(bars, {
                x: "i",
                y1: (bar) => at(end(bar, -1)),
                y2: (bar) => at(end(bar, 1)),
                stroke: muted,
                strokeOpacity: 0.7,
              }),
            pen.rect(bars, {
              x1: ({ i }) => i - half,
              x2: ({ i }) => i + half,
              y1: at(0),
              y2: ({ value }) => at(value),
              fill: ({ value }) => (value < 0 ? second : accent),
              fillOpacity: errors ? 0.75 : 1,
            }),
          ],
          tips: bars.map(({ i, value, error }) => ({
            x: i,
            value,
            text: [
              title,
              `${series[i]}: ${value.toFixed(2)}${errors ? ` ± ${error.toFixed(2)}` : ""}`,
              descriptionOf(report, series[i]) ?? [],
            ]
              .flat()
              .join("\n"),
          })),
        };
      });
      const ticks = spread(series.length - 1, Math.floor((width - 80) / 20));
      const short = (i: number): string => shortened(series[i] ?? "", MOST_PIXELS);
      const x = {
        label: null,
        domain: [-0.6, series.length - 0.4],
        ticks,
        tickFormat: short,
        tickRotate: -90,
      };
      return stacked(panels, x, canvas, 20 + Math.max(...ticks.map((i) => pixelsOf(short(i)))));
    },
  };
}

/** Series i in the given periods, as it was prepared, against what k factors make of it. */
export function seriesChart(
  report: Report,
  i: number,
  k: number,
  { periods, values }: { periods: number[]; values: number[] },
): Chart {
  const { factors } = report;
  const fit = (t: number): number =>
    sum(range(k).map((j) => factors.loadings[j][i] * factors.values[j][t]));
  return {
    name: `series-${i + 1}`,
    title: `${factors.series[i]} against its fit`,
    note: `Grey: the series, once transformed, filled and scaled. Blue: its fit from ${plural(k, "factor")}, with R² = ${rSquared(report, i, k).toFixed(2)}.`,
    plot({ pen, accent, muted, width }) {
      const { at, x } = timeAxis(report.data, width);
      const line = (value: (t: number, n: number) => number): [number | Date, number][] =>
        periods.map((t, n) => [at(t), value(t, n)]);
      return {
        height: 180,
        x,
        y: { label: "Value" },
        marks: [
          pen.line(
            line((_, n) => values[n]),
            { stroke: muted, strokeOpacity: 0.6, strokeWidth: 1 },
          ),
          pen.line(line(fit), { stroke: accent, strokeWidth: 1.25 }),
        ],
      };
    },
  };
}
