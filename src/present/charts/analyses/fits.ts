// The analyses whose evidence is a figure for each of a few names.

import * as Plot from "@observablehq/plot";
import type { Dependence } from "../../../core/analyses/dependence";
import type { Observed } from "../../../core/analyses/observed";
import { counted } from "../../../core/base/words";
import { aboveCeiling } from "../../sections/observed";
import type { Canvas, Chart } from "../chart";
import { namedRows } from "../rows";

export function rowBars(values: number[], { accent }: Canvas): Plot.Markish {
  const band = { y1: (_: number, n: number) => n - 0.32, y2: (_: number, n: number) => n + 0.32 };
  return [
    Plot.rect(values, { ...band, x1: 0, x2: (value) => value, fill: accent, fillOpacity: 0.7 }),
    Plot.ruleX([0]),
  ];
}

export function observedCharts({ k, series, chance }: Observed): Chart[] {
  const rows = series.map(({ rSquared, interval: [low, high], ceiling }, y) => ({
    y,
    rSquared,
    low,
    high,
    ceiling,
  }));
  const chart: Chart = {
    name: "observed",
    title: "How much of each observed series the factors explain",
    note: aboveCeiling(series) || undefined,
    legend: ({ accent, second, ink }) => [
      { label: "R²", mark: "dot", colour: accent },
      { label: "95% interval (ours)", mark: "line", colour: accent },
      { label: "An exact factor (ours)", mark: "ring", colour: second },
      { label: "Chance", mark: "dashed", colour: ink },
    ],
    plot: ({ accent, second, ink, width }) => ({
      ...namedRows(
        series.map(({ name }) => name),
        "Series",
        width,
      ),
      x: { label: `R² on ${counted(k, "factor")}`, domain: [0, 1], grid: true, ticks: 5, inset: 6 },
      marks: [
        Plot.ruleX([chance], { stroke: ink, strokeDasharray: "3 2" }),
        Plot.ruleY(rows, { y: "y", x1: "low", x2: "high", stroke: accent, strokeWidth: 2 }),
        Plot.dot(rows, { x: "ceiling", y: "y", stroke: second, r: 4, strokeWidth: 1.75 }),
        Plot.dot(rows, { x: "rSquared", y: "y", fill: accent, r: 4 }),
      ],
    }),
  };
  return [chart];
}

export function dependenceCharts({ k, residuals }: Dependence): Chart[] {
  if (!residuals) return [];
  const { closest, threshold } = residuals;
  const chart: Chart = {
    name: "linked-pairs",
    title: `The closest pairs after ${counted(k, "factor")}`,
    legend: ({ ink }) =>
      threshold < 1
        ? [{ label: "Past this a pair counts as linked (ours)", mark: "dashed", colour: ink }]
        : [],
    plot: (canvas) => ({
      ...namedRows(
        closest.map(({ series }) => series.join(" · ")),
        "Pair",
        canvas.width,
      ),
      x: { label: "Correlation of the residuals", domain: [-1, 1], grid: true, ticks: 5 },
      marks: [
        rowBars(
          closest.map(({ correlation }) => correlation),
          canvas,
        ),
        Plot.ruleX(threshold < 1 ? [-threshold, threshold] : [], {
          stroke: canvas.ink,
          strokeDasharray: "3 2",
        }),
      ],
    }),
  };
  return [chart];
}
