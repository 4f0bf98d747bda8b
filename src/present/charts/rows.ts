import type * as Plot from "@observablehq/plot";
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
