import type * as Plot from "@observablehq/plot";
import { clamp, range } from "../../core/base/numbers";
import type { Canvas, Chart } from "./chart";
import { pixelsOf, shortened, withBold } from "./chart";

/** One named row for each item, from y = 0 at the top. Long names are cut to leave room for the marks. */
export function namedRows(
  names: readonly string[],
  label: string,
  width: number,
  pixels = 24,
): Plot.PlotOptions {
  const shown = names.map((name) => shortened(name, 0.45 * width));
  return {
    height: 66 + pixels * names.length,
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

interface Grid extends Pick<Chart, "name" | "title" | "note" | "place" | "legend"> {
  rows: [label: string, names: readonly string[]];
  columns: [label: string, names: readonly string[]];
  /** A cell's ground is as strong as `shade` is large, from -1 to 1. */
  cell(row: number, column: number): { text: string; shade: number; isBold?: boolean };
}

/** Figures by named rows and columns, each on a ground that shows its size. */
export function gridChart({
  rows: [y, names],
  columns: [x, headings],
  cell,
  ...head
}: Grid): Chart {
  return {
    ...head,
    isTall: names.length > 28,
    plot({ pen, accent, second, width }) {
      const cells = names.flatMap((_, i) => headings.map((_, j) => ({ i, j, ...cell(i, j) })));
      const frame = namedRows(names, y, width, 19);
      const left = frame.marginLeft ?? 0;
      const least = 3 + 5.5 * cells.reduce((most, { text }) => Math.max(most, text.length), 2);
      const each = clamp((width - left - 4) / headings.length, least, 80);
      const longest = Math.max(...headings.map((one) => pixelsOf(one)));
      const isTurned = longest > each + 4;
      const marginTop = isTurned ? 32 + longest : 40;
      return {
        ...frame,
        width: left + 4 + each * headings.length,
        height: marginTop + 6 + 19 * names.length,
        marginTop,
        marginRight: 4,
        marginBottom: 6,
        x: {
          label: x,
          axis: "top",
          domain: [-0.5, headings.length - 0.5],
          ticks: range(headings.length),
          tickFormat: (j: number) => headings[j],
          tickRotate: isTurned ? -90 : 0,
          tickSize: 0,
        },
        marks: [
          pen.rect(cells, {
            x1: ({ j }) => j - 0.48,
            x2: ({ j }) => j + 0.48,
            y1: ({ i }) => i - 0.46,
            y2: ({ i }) => i + 0.46,
            fill: ({ shade }) => (shade < 0 ? second : accent),
            fillOpacity: ({ shade }) => 0.58 * Math.abs(shade),
          }),
          withBold(
            cells,
            ({ isBold }) => !!isBold,
            (some, fontWeight) =>
              pen.text(some, {
                x: "j",
                y: "i",
                text: "text",
                fontSize: each < 30 ? 9 : 10,
                fontWeight,
              }),
          ),
        ],
      };
    },
  };
}
