// Gives any chart of lines, dots or bars a tip that reads out the point nearest the pointer.

import * as Plot from "@observablehq/plot";
import type { Chart } from "../../src/present/charts/chart";
import { TIP } from "../../src/present/charts/chart";

/** What a mark of Plot's holds, though its types leave it out. */
interface Inner {
  data?: Plot.Data;
  channels: Record<string, { value?: Plot.ChannelValue } | undefined>;
  fy?: Plot.ChannelValue;
}

interface Point {
  x: unknown;
  y: unknown;
  fy: unknown;
  name: string;
}

const REACH_PIXELS = 150;
const READABLE = [Plot.Line, Plot.Dot, Plot.Rect, Plot.BarY, Plot.Area];

function flat(marks: Plot.Markish): unknown[] {
  return Array.isArray(marks) ? marks.flatMap(flat) : [marks];
}

function channel({ data, channels }: Inner, name: string): unknown[] | undefined {
  const value = channels[name]?.value;
  return data && value ? Array.from(Plot.valueof(data, value) ?? []) : undefined;
}

function pointsOf(mark: Inner, labels: Inner[]): Point[] {
  const [from, to] = [channel(mark, "x1"), channel(mark, "x2")];
  const xs = channel(mark, "x") ?? from?.map((x, i) => (to ? (Number(x) + Number(to[i])) / 2 : x));
  const ys = channel(mark, "y") ?? channel(mark, "y2");
  if (!xs || !ys) return [];
  const facets = mark.fy && mark.data ? Plot.valueof(mark.data, mark.fy) : undefined;
  // A line is named by the label at its end.
  const isAtEnd = (label: Inner): boolean =>
    Number(channel(label, "x")?.[0]) === Number(xs.at(-1)) &&
    channel(label, "y")?.[0] === ys.at(-1);
  const named = mark instanceof Plot.Line ? labels.filter(isAtEnd) : [];
  const name = named.length === 1 ? String(channel(named[0], "text")?.[0] ?? "") : "";
  return xs.flatMap((x, i) => (ys[i] == null ? [] : [{ x, y: ys[i], fy: facets?.[i], name }]));
}

function worded(value: unknown, { tickFormat }: Plot.ScaleOptions): string {
  if (value instanceof Date) return value.toISOString().replace(/T00:00.*|:\d\d\.\d+Z/, "");
  if (typeof value !== "number") return String(value);
  const tick = typeof tickFormat === "function" && Number.isInteger(value) && tickFormat(value, 0);
  if (tick) return String(tick);
  if (String(tickFormat).endsWith("%")) return `${(100 * value).toFixed(1)}%`;
  return String(Number.isInteger(value) ? value : +value.toPrecision(4)).replace(/^-/, "−");
}

export function withHover(chart: Chart): Chart {
  const plot: Chart["plot"] = (canvas) => {
    const options = chart.plot(canvas);
    const marks = flat(options.marks ?? []);
    if (chart.isTall || marks.some((mark) => mark instanceof Plot.Tip)) return options;
    const labels = marks.filter((mark) => mark instanceof Plot.Text) as unknown as Inner[];
    const points = marks
      .filter((mark) => READABLE.some((kind) => mark instanceof kind))
      .flatMap((mark) => pointsOf(mark as Inner, labels));
    if (points.length === 0) return options;
    const line = (axis: Plot.ScaleOptions | undefined, value: unknown): string =>
      `${axis?.label ? `${axis.label.split(/,| \(/)[0]}: ` : ""}${worded(value, axis ?? {})}`;
    const title = ({ x, y, name }: Point): string =>
      [name, line(options.x, x), line(options.y, y)].filter(Boolean).join("\n");
    const fy = points.every((point) => point.fy !== undefined) ? "fy" : undefined;
    const tip = Plot.pointer({ ...TIP, x: "x", y: "y", fy, title, maxRadius: REACH_PIXELS });
    return { ...options, marks: [options.marks, Plot.tip(points, tip)] };
  };
  return { ...chart, plot };
}
