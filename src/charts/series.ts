// Charts with the series in the file's order, and of one series.
import * as Plot from "@observablehq/plot";
import { argmax, range, spread, sum } from "../core/base/numbers";
import { counted } from "../core/base/words";
import type { Report } from "../core/report";
import { rSquared } from "../report/facts";
import type { Chart } from "./chart";
import { timeAxis } from "./time";

const LETTER_PIXELS = 6.5;
const MOST_LETTERS = 14;

/** A loading in units of the series' own size, so that it reads as a correlation. */
export function correlation({ factors }: Report, i: number, j: number): number {
  return factors.loadings[j][i] / Math.sqrt(factors.meanSquares[i]) || 0;
}

/** Each factor's loadings across the series: on yields, the level, the slope and the curvature. */
export function profileChart(report: Report, k: number): Chart {
  const { series } = report.factors;
  const labels = range(k, 1).map((j) => `F${j}`);
  const short = (name = ""): string =>
    name.length > MOST_LETTERS ? `${name.slice(0, MOST_LETTERS - 1)}…` : name;
  return {
    name: "loading-profiles",
    title: "Loadings, in the file's order",
    note: "Each bar is the correlation of a series with the factor.",
    plot({ accent, second, muted, width }) {
      // Where series outnumber the pixels, each bar is the largest of its neighbours.
      const size = Math.ceil(series.length / width);
      const bars = labels.flatMap((factor, j) =>
        range(Math.ceil(series.length / size)).map((bin) => {
          const members = range(Math.min(size, series.length - bin * size), bin * size);
          const i = members[argmax(members.map((n) => Math.abs(correlation(report, n, j))))];
          return { factor, i, value: correlation(report, i, j) };
        }),
      );
      const ticks = spread(series.length - 1, Math.floor((width - 80) / 18));
      const letters = Math.max(...ticks.map((i) => short(series[i]).length));
      const marginBottom = 34 + 0.87 * LETTER_PIXELS * letters;
      const half = size * (series.length > width / 4 ? 0.5 : 0.38);
      return {
        height: 24 + marginBottom + (k > 3 ? 64 : 84) * k,
        marginBottom,
        marginRight: 30,
        x: {
          label: "Series",
          domain: [-0.6, series.length - 0.4],
          ticks,
          tickFormat: (i: number) => short(series[i]),
          tickRotate: -60,
        },
        y: { label: "Correlation", grid: false, ticks: 2 },
        fy: { label: null, domain: labels, padding: 0.18 },
        marks: [
          Plot.rect(bars, {
            fy: "factor",
            x1: ({ i }) => i - half,
            x2: ({ i }) => i + half,
            y1: 0,
            y2: "value",
            fill: ({ value }) => (value < 0 ? second : accent),
          }),
          Plot.ruleY([0], { stroke: muted }),
        ],
      };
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
    note: `Grey: the series, once transformed, filled and scaled. Blue: its fit from ${counted(k, "factor")}, with R² = ${rSquared(report, i, k).toFixed(2)}.`,
    plot({ accent, muted, width }) {
      const { at, x } = timeAxis(report, width);
      const line = (value: (t: number, n: number) => number): [number | Date, number][] =>
        periods.map((t, n) => [at(t), value(t, n)]);
      return {
        height: 180,
        x,
        y: { label: "Value" },
        marks: [
          Plot.line(
            line((_, n) => values[n]),
            { stroke: muted, strokeOpacity: 0.6, strokeWidth: 1 },
          ),
          Plot.line(line(fit), { stroke: accent, strokeWidth: 1.25 }),
        ],
      };
    },
  };
}
