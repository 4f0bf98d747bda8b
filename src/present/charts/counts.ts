// Charts against a count: curves, and bars.
import type * as Plot from "@observablehq/plot";
import type { Canvas, Chart } from "./chart";
import { countAxis, HEIGHT, pixelsOf } from "./chart";

export interface Curve {
  label: string;
  points: [x: number | Date, y: number][];
  /** The index of the point to ring. */
  chosen?: number;
}

const DASHES = [undefined, "6 3", "2 3", "8 3 2 3"];

const LABEL_PIXELS = 12;

/** Lines told apart by dashes as well as colour, each named at its right end. */
export function curves(
  lines: Curve[],
  canvas: Canvas,
  curve: "linear" | "step" = "linear",
): Plot.Markish[] {
  const colours = [canvas.accent, canvas.second, canvas.third, canvas.ink];
  const values = lines.flatMap(({ points }) => points.map(([, y]) => y));
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const perPixel = (values.reduce((a, b) => Math.max(a, b), low) - low || 1) / (HEIGHT - 70);
  const ends = lines.map(({ points }) => points[points.length - 1]);
  // Names that would overlap are moved up, from the lowest on. Each keeps its line's colour.
  const lifts: number[] = [];
  let floor = -Infinity;
  for (const i of lines.map((_, i) => i).sort((i, j) => ends[i][1] - ends[j][1])) {
    const pixels = ends[i][1] / perPixel;
    floor = Math.max(pixels, floor + LABEL_PIXELS);
    lifts[i] = floor - pixels;
  }
  return lines.map(({ label, points, chosen }, i) => {
    const stroke = colours[i % colours.length];
    return [
      canvas.pen.line(points, {
        stroke,
        strokeDasharray: DASHES[i % DASHES.length],
        strokeWidth: 1.75,
        curve,
      }),
      chosen === undefined
        ? null
        : canvas.pen.dot([points[chosen]], { stroke, fill: canvas.paper, r: 4.5, strokeWidth: 2 }),
      canvas.pen.text([ends[i]], {
        text: () => label,
        textAnchor: "start",
        dx: 8,
        dy: -lifts[i],
        fill: stroke,
      }),
    ];
  });
}

/** A dashed level, named above its right end. */
export function level(y: number, label: string, { pen, paper, ink }: Canvas): Plot.Markish {
  return [
    pen.ruleY([y], { stroke: ink, strokeDasharray: "4 4", strokeOpacity: 0.8 }),
    pen.text([y], {
      y: (d) => d,
      text: () => label,
      frameAnchor: "right",
      dy: -8,
      fill: ink,
      stroke: paper,
    }),
  ];
}

type Head = Pick<Chart, "name" | "title" | "note">;

const K = "Number of factors, k";

const indexed = (values: readonly number[], first: number): [number, number][] =>
  values.map((value, i) => [first + i, value]);

interface Curves extends Head {
  /** The count of each line's first value, and what is counted. */
  first: number;
  x?: string;
  y: Plot.ScaleOptions;
  /** `k` is the count to ring, and `ring` says what that means. */
  lines: [label: string, values: readonly number[], k?: number | null][];
  ring?: string;
  cutoff?: number;
}

export function curvesChart({ first, x = K, y, lines, ring, cutoff, ...head }: Curves): Chart {
  const drawn = lines.map(([label, values, k]): Curve => {
    const isShown = typeof k === "number" && k - first in values;
    return { label, points: indexed(values, first), chosen: isShown ? k - first : undefined };
  });
  const last = first + Math.max(1, lines[0][1].length - 1);
  const marginRight = 16 + Math.max(...lines.map(([label]) => pixelsOf(label)));
  const isRinged = drawn.some(({ chosen }) => chosen !== undefined);
  return {
    ...head,
    legend: ({ ink }) => (ring && isRinged ? [{ label: ring, mark: "ring", colour: ink }] : []),
    plot: (canvas) => ({
      marginRight,
      x: countAxis(x, first, last, canvas.width - 48 - marginRight),
      y: { tickFormat: ".5~g", ...y },
      marks: [
        cutoff === undefined ? null : level(cutoff, "cut-off", canvas),
        lines.length > 1 ? null : canvas.pen.dot(drawn[0].points, { fill: canvas.accent, r: 2 }),
        curves(drawn, canvas),
      ],
    }),
  };
}

/** Bars at 1, 2, ... factors. That of the count `k` is solid and labelled; the others are pale. */
export function barsChart(
  head: Head,
  label: string,
  values: readonly number[],
  k: number | null,
  threshold?: number,
): Chart {
  const points = indexed(values, 1);
  return {
    ...head,
    legend: ({ ink }) =>
      threshold === undefined ? [] : [{ label: "Threshold", mark: "dashed", colour: ink }],
    plot: (canvas) => ({
      x: countAxis(K, 0.5, values.length + 0.5, canvas.width - 68),
      y: { label, insetTop: 12, tickFormat: ".5~g" },
      marks: [
        canvas.pen.rectY(points, {
          x1: ([x]) => x - 0.38,
          x2: ([x]) => x + 0.38,
          y2: ([, y]) => y,
          y1: 0,
          fill: canvas.accent,
          fillOpacity: ([x]) => (x === k ? 1 : 0.4),
        }),
        canvas.pen.text(
          points.filter(([x]) => x === k),
          { text: () => `k = ${k}`, dy: -8, fontWeight: 700 },
        ),
        canvas.pen.ruleY([0]),
        threshold === undefined ? null : level(threshold, "", canvas),
      ],
    }),
  };
}
