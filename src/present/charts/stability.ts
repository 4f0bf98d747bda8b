import type { AbcDetails, Stability } from "../../core/methods/details";
import { USUAL_PER_UNIT } from "../../core/methods/stability";
import { type Chart, countAxis, pixelsOf, SUBSCRIPT } from "./chart";
import { curves } from "./counts";

/** The figure of Alessi et al. and of Hallin and Liška: the count and S_c against c. */
export function stabilityChart(
  name: string,
  title: string,
  symbol: "k" | "q",
  found: Stability | undefined,
): Chart | null {
  if (!found) return null;
  const { path, intervals, chosen, perUnit = USUAL_PER_UNIT } = found;
  const halfStep = 0.5 / perUnit;
  // Hallin and Liška's S_c is a standard deviation; Alessi et al.'s is a variance.
  const spread = symbol === "q" ? found.variance.map(Math.sqrt) : found.variance;
  const lastChange = Math.max(
    spread.findLastIndex((s) => s > 0),
    path.findLastIndex((k) => k !== path[path.length - 1]),
  );
  const shown = Math.min(path.length, Math.max(50, Math.ceil(1.2 * lastChange)));
  const c = (j: number): number => (j + 1) / perUnit;
  const top = Math.max(1, path[0]);
  const most = Math.max(...spread) || 1;
  return {
    name,
    title,
    note: chosen
      ? "The estimate is the first count below the limit that every subsample gives over a long enough interval of c."
      : "No interval is stable.",
    legend: ({ accent, second }) => [
      { label: `${symbol} on the whole panel`, mark: "line", colour: accent },
      { label: "All subsamples agree", mark: "thick", colour: accent },
      { label: "Spread over subsamples (right axis)", mark: "dashed", colour: second },
      ...(chosen
        ? [{ label: "Chosen interval", mark: "area" as const, colour: accent, opacity: 0.15 }]
        : []),
    ],
    plot: ({ pen, accent, second, ink, paper }) => ({
      marginRight: 40,
      marginLeft: 32,
      x: { label: "Penalty constant, c", domain: [0, c(shown - 1)] },
      y: { domain: [0, top] },
      marks: [
        pen.axisY(countAxis(symbol, 0, top, 150).ticks as number[], {
          label: `Number of ${symbol === "q" ? "shocks" : "factors"}, ${symbol}`,
          labelArrow: "none",
          tickFormat: "d",
        }),
        pen.axisY([0, top / 2, top], {
          anchor: "right",
          label: `Spread, S${SUBSCRIPT}c`,
          labelArrow: "none",
          tickFormat: (y: number) => String(+((y * most) / top).toPrecision(2)),
        }),
        chosen &&
          pen.rect([chosen], {
            x1: ({ from }) => from - halfStep,
            x2: ({ to }) => Math.min(to, c(shown - 1)) + halfStep,
            fill: accent,
            fillOpacity: 0.15,
          }),
        pen.line(spread.slice(0, shown), {
          x: (_, j) => c(j),
          y: (s) => (s * top) / most,
          stroke: second,
          strokeDasharray: "3 2",
          strokeWidth: 1.25,
        }),
        pen.line(path.slice(0, shown), {
          x: (_, j) => c(j),
          y: (k) => k,
          stroke: accent,
          curve: "step",
          strokeWidth: 1.25,
        }),
        pen.ruleY(
          intervals.filter(({ from }) => from <= c(shown - 1)),
          {
            y: "k",
            x1: ({ from }) => from - halfStep,
            x2: ({ to }) => Math.min(to + halfStep, c(shown - 1)),
            stroke: accent,
            strokeWidth: 5,
          },
        ),
        chosen &&
          pen.text([chosen], {
            x: "from",
            y: "k",
            text: ({ k }) => `${symbol} = ${k}`,
            textAnchor: "start",
            dx: 4,
            dy: -11,
            fontWeight: 700,
            fill: ink,
            stroke: paper,
          }),
      ],
    }),
  };
}

/** Alessi et al.'s other figure: the count against the size of the subsample, at several c. */
export function sizeChart(
  name: string,
  title: string,
  found: AbcDetails | undefined,
): Chart | null {
  if (!found?.bySize?.length) return null;
  const { sizes, periods, bySize, chosen } = found;
  const lines = bySize.map(({ c, counts }) => ({
    label: `c = ${c.toFixed(2)}${chosen && c >= chosen.from && c <= chosen.to ? ", chosen" : ""}`,
    points: counts.map((k, j): [number, number] => [sizes[j], k]),
  }));
  const marginRight = 16 + Math.max(...lines.map(({ label }) => pixelsOf(label)));
  // `curves` keeps the lines' names apart on an axis that spans just their values.
  const all = bySize.flatMap(({ counts }) => counts);
  const low = Math.min(...all);
  const top = Math.max(low + 1, ...all);
  const x = `Series in the subsample${periods ? ", with periods in proportion" : ""}`;
  return {
    name,
    title,
    note: "A flat line is a c at which every subsample agrees. The others are where they differ most.",
    place: "folded",
    plot: (canvas) => ({
      marginRight,
      x: countAxis(x, sizes[0], sizes[sizes.length - 1], (canvas.width - 48 - marginRight) / 1.5),
      y: { ...countAxis("Number of factors, k", low, top, 150), inset: 0 },
      marks: curves(lines, canvas, "step"),
    }),
  };
}
