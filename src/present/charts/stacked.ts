// Panels one above another, on one x axis, each with a y scale of its own. Plot's facets share theirs,
// so the marks are placed in pixels.

import type * as Plot from "@observablehq/plot";
import { powerOfTen, range } from "../../core/base/numbers";
import type { Canvas } from "./chart";
import { shortened, TIP } from "./chart";

export interface StackedPanel {
  title: string;
  /** All that its scale must reach. */
  values: readonly number[];
  /** `at` gives a value's place. */
  marks(at: (value: number) => number): Plot.Markish;
  /** What the pointer reads out. */
  tips: { x: number | Date; value: number; text: string }[];
}

const TITLE_PIXELS = 22;
const MARGIN = 52;

/** Two or three round numbers from low to high. */
function ticksIn(low: number, high: number): number[] {
  const unit = powerOfTen(Math.floor(Math.log10((high - low) / 3)));
  const step = [1, 2, 5, 10].map((m) => m * unit).find((size) => (high - low) / size < 3) ?? unit;
  const first = Math.ceil(low / step);
  return range(Math.floor(high / step) - first + 1, first).map((n) => n * step);
}

export const tickText = (tick: number): string =>
  (tick && (Math.abs(tick) >= 1e5 || Math.abs(tick) < 1e-3)
    ? tick.toExponential(1)
    : String(+tick.toPrecision(4))
  ).replace(/^-/, "−");

export function stacked(
  panels: readonly StackedPanel[],
  x: Plot.ScaleOptions,
  { pen, ink, muted, width, isLive }: Canvas,
  marginBottom = x.type === "utc" ? 46 : 36,
): Plot.PlotOptions {
  const pixels = panels.length > 3 ? 58 : 84;
  const placed = panels.map((panel, n) => {
    const low = panel.values.reduce((a, b) => Math.min(a, b));
    const high = Math.max(
      panel.values.reduce((a, b) => Math.max(a, b)),
      low + 1e-9 * (Math.abs(low) || 1),
    );
    const top = n * (pixels + TITLE_PIXELS) + TITLE_PIXELS;
    const at = (value: number): number => top + 3 + ((pixels - 8) * (high - value)) / (high - low);
    return { ...panel, top, at, ticks: ticksIn(low, high) };
  });
  const foot = panels.length * (pixels + TITLE_PIXELS);
  const tips = placed.flatMap(({ tips: own, at }) =>
    own.map((tip) => ({ ...tip, y: at(tip.value) })),
  );
  const tip = { ...TIP, x: "x", y: "y", title: "text", maxRadius: 150 };
  return {
    height: foot + marginBottom,
    marginTop: 0,
    marginLeft: MARGIN,
    marginRight: 20,
    marginBottom,
    x,
    y: { axis: null, grid: false, domain: [foot, 0] },
    marks: [
      placed.map(({ title, top, at, ticks, marks }) => [
        pen.text([shortened(title, width - MARGIN - 20, true)], {
          y: () => top - 9,
          frameAnchor: "left",
          fontWeight: 700,
        }),
        pen.ruleY(ticks, {
          y: at,
          stroke: (tick) => (tick ? ink : muted),
          strokeOpacity: (tick) => (tick ? 0.12 : 0.8),
        }),
        pen.text(ticks, { y: at, text: tickText, frameAnchor: "left", textAnchor: "end", dx: -6 }),
        marks(at),
      ]),
      isLive ? pen.tip(tips, pen.pointer(tip)) : null,
    ],
  };
}
