import * as Plot from "@observablehq/plot";
import type { Stability } from "../core/methods/details";
import { type Chart, countAxis } from "./chart";

/** The figure of Alessi et al. and of Hallin and Liska: the count and S_c against c. */
export function stabilityChart(
  name: string,
  title: string,
  symbol: "k" | "q",
  found: Stability | undefined,
): Chart | null {
  if (!found) return null;
  const { path, intervals, chosen } = found;
  // Hallin and Liska's S_c is a standard deviation; Alessi et al.'s is a variance.
  const spread = symbol === "q" ? found.variance.map(Math.sqrt) : found.variance;
  const lastChange = Math.max(
    spread.findLastIndex((s) => s > 0),
    path.findLastIndex((k) => k !== path[path.length - 1]),
  );
  const shown = Math.min(path.length, Math.max(50, Math.ceil(1.2 * lastChange)));
  const c = (j: number): number => (j + 1) / 100;
  const top = Math.max(1, path[0]);
  const most = Math.max(...spread) || 1;
  return {
    name,
    title,
    note: `Solid: ${symbol} for the whole panel, thick where every subsample agrees. Dashed: S_c, on the right axis. ${chosen ? "Shaded: the chosen interval." : "No interval is stable."}`,
    plot: ({ accent, second, ink, paper }) => ({
      marginRight: 40,
      marginLeft: 32,
      x: { label: "Penalty constant, c", domain: [0, c(shown - 1)] },
      y: { domain: [0, top] },
      marks: [
        Plot.axisY(countAxis(symbol, 0, top, 150).ticks as number[], {
          label: symbol,
          labelArrow: "none",
          tickFormat: "d",
        }),
        Plot.axisY([0, top / 2, top], {
          anchor: "right",
          label: "S_c",
          labelArrow: "none",
          tickFormat: (y: number) => String(+((y * most) / top).toPrecision(2)),
        }),
        chosen &&
          Plot.rect([chosen], {
            x1: ({ from }) => from - 0.005,
            x2: ({ to }) => Math.min(to, c(shown - 1)) + 0.005,
            fill: accent,
            fillOpacity: 0.15,
          }),
        Plot.line(spread.slice(0, shown), {
          x: (_, j) => c(j),
          y: (s) => (s * top) / most,
          stroke: second,
          strokeDasharray: "3 2",
          strokeWidth: 1.25,
        }),
        Plot.line(path.slice(0, shown), {
          x: (_, j) => c(j),
          y: (k) => k,
          stroke: accent,
          curve: "step",
          strokeWidth: 1.25,
        }),
        Plot.ruleY(
          intervals.filter(({ from }) => from <= c(shown - 1)),
          {
            y: "k",
            x1: ({ from }) => from - 0.005,
            x2: ({ to }) => Math.min(to + 0.005, c(shown - 1)),
            stroke: accent,
            strokeWidth: 5,
          },
        ),
        chosen &&
          Plot.text([chosen], {
            x: "from",
            y: "k",
            text: ({ k }) => `${symbol} = ${k}`,
            textAnchor: "start",
            dx: 4,
            dy: -11,
            fontWeight: 600,
            fill: ink,
            stroke: paper,
          }),
      ],
    }),
  };
}
