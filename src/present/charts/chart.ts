import type * as Plot from "@observablehq/plot";
import type { Key } from "./legend";

export interface Palette {
  ink: string;
  muted: string;
  paper: string;
  accent: string;
  second: string;
  third: string;
}

/** Plot's marks. Charts get them with their canvas, so that a program which draws nothing never loads Plot. */
export type Pen = Pick<
  typeof Plot,
  | "areaY"
  | "axisX"
  | "axisY"
  | "barY"
  | "cell"
  | "dot"
  | "line"
  | "pointer"
  | "pointerX"
  | "rect"
  | "rectY"
  | "ruleX"
  | "ruleY"
  | "text"
  | "tip"
>;

export interface Canvas extends Palette {
  pen: Pen;
  width: number;
  /** Whether it is on a page, where it can answer the pointer. */
  isLive: boolean;
}

export interface Chart {
  name: string;
  title: string;
  note?: string;
  /** Where the page has it; open if this is not given. */
  place?: "open" | "folded" | "none";
  /** It may be taller than the screen, and scrolls in a box. */
  isTall?: boolean;
  plot(canvas: Canvas): Plot.PlotOptions;
  /** Its x axis is k, so a click on it can take that many factors. */
  picksK?: boolean;
  /** What the marks mean, where their own labels do not say. */
  legend?(canvas: Canvas): Key[];
}

/** What follows it in a chart's text, to the end of the word, is set as a subscript. */
export const SUBSCRIPT = "\u2063";

export const HEIGHT = 220;

/** An axis of whole numbers, with as many ticks as fit. */
export function countAxis(
  label: string,
  from: number,
  to: number,
  pixels: number,
): Plot.ScaleOptions {
  const step =
    [1, 2, 5, 10, 20, 50, 100].find((size) => (pixels * size) / Math.max(1, to - from) >= 22) ??
    500;
  const ticks: number[] = [];
  for (let tick = Math.ceil(from / step) * step; tick <= to; tick += step) ticks.push(tick);
  return { label, ticks, tickFormat: "d", domain: [from, to], inset: 10 };
}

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

export function indexed(values: readonly number[], first: number): [number, number][] {
  return values.map((value, i) => [first + i, value]);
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

/** Bars at whole numbers. The chosen one is solid and labelled; the others are pale. */
export function bars(
  points: [number, number][],
  chosen: number | null,
  { pen, accent }: Canvas,
): Plot.Markish {
  return [
    pen.rectY(points, {
      x1: ([x]) => x - 0.38,
      x2: ([x]) => x + 0.38,
      y2: ([, y]) => y,
      y1: 0,
      fill: accent,
      fillOpacity: ([x]) => (x === chosen ? 1 : 0.4),
    }),
    pen.text(
      points.filter(([x]) => x === chosen),
      { text: ([x]) => `k = ${x}`, dy: -8, fontWeight: 700 },
    ),
    pen.ruleY([0]),
  ];
}

/** For a level among bars, whose own labels would run into its name. */
export function dashed(label: string, { ink }: Canvas): Key[] {
  return [{ label, mark: "dashed", colour: ink }];
}

export function ring(label: string, { ink }: Canvas): Key[] {
  return [{ label, mark: "ring", colour: ink }];
}

/** Plot takes one font weight a mark, so items that stand out get a mark of their own. */
export function withBold<T>(
  items: T[],
  isBold: (item: T) => boolean,
  mark: (items: T[], fontWeight: number) => Plot.Markish,
): Plot.Markish {
  return [
    mark(
      items.filter((item) => !isBold(item)),
      400,
    ),
    mark(items.filter(isBold), 700),
  ];
}
