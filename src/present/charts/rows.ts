import type * as Plot from "@observablehq/plot";
import type { Canvas } from "./chart";
import { pixelsOf, shortened } from "./text";

const ROW_PIXELS = 24;

/** One named row for each item, from y = 0 at the top. Long names are cut to leave room for the marks. */
export function namedRows(
  names: readonly string[],
  label: string,
  width: number,
): Plot.PlotOptions {
  const shown = names.map((name) => shortened(name, 0.45 * width));
  return {
    height: 66 + ROW_PIXELS * names.length,
    marginLeft: 12 + [label, ...shown].reduce((most, name) => Math.max(most, pixelsOf(name)), 0),
    y: {
      label,
      labelAnchor: "top",
      domain: [names.length - 0.5, -0.5],
      ticks: names.map((_, i) => i),
      tickFormat: (i: number) => shown[i],
      tickSize: 0,
      grid: false,
    },
  };
}

export function rowBars(values: number[], { pen, accent }: Canvas): Plot.Markish {
  const band = { y1: (_: number, n: number) => n - 0.32, y2: (_: number, n: number) => n + 0.32 };
  return [
    pen.rect(values, { ...band, x1: 0, x2: (value) => value, fill: accent, fillOpacity: 0.7 }),
    pen.ruleX([0]),
  ];
}

/** A row of cells for each method. */
export function rowsFor(methods: string[]): Plot.ScaleOptions {
  return {
    type: "band",
    domain: methods,
    label: null,
    grid: false,
    ticks: methods,
    tickSize: 0,
    padding: 0.1,
  };
}

export const CELL_PIXELS = 20;
