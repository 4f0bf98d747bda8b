// A loss against k, with the k's that cannot be told apart, and the rivals as levels.

import type { Chart } from "./chart";
import { countAxis, HEIGHT, pixelsOf } from "./chart";

interface Tied extends Pick<Chart, "name" | "title" | "note"> {
  /** Of the y axis. */
  label: string;
  /** From k = 0. */
  values: number[];
  tied: number[];
  tiedLabel: string;
  chosen?: [k: number, label: string];
  levels: [label: string, value: number][];
}

const LABEL_PIXELS = 13;

export function tiedChart({
  label,
  values,
  tied,
  tiedLabel,
  chosen,
  levels,
  ...head
}: Tied): Chart {
  const points = values.map((value, k) => [k, value]);
  const all = [...values, ...levels.map(([, value]) => value)];
  const perPixel = (Math.max(...all) - Math.min(...all) || 1) / (HEIGHT - 70);
  const [first, second] = levels.map(([, value]) => value / perPixel);
  // Two names that would overlap move apart.
  const apart =
    Math.max(0, LABEL_PIXELS - Math.abs(first - second)) * (first < second ? 0.5 : -0.5) || 0;
  const marginRight = 12 + Math.max(...levels.map(([name]) => pixelsOf(name)));
  return {
    ...head,
    picksK: true,
    legend: ({ accent, ink }) => [
      { label: tiedLabel, mark: "dot", colour: accent },
      ...(chosen ? [{ label: chosen[1], mark: "ring", colour: ink } as const] : []),
    ],
    plot: ({ pen, accent, ink, paper, width }) => ({
      marginRight,
      x: countAxis(
        "Number of factors, k",
        0,
        Math.max(1, values.length - 1),
        width - 48 - marginRight,
      ),
      y: { label, tickFormat: ".3~g", inset: 8 },
      marks: [
        levels.map(([name, value], n) => [
          pen.ruleY([value], {
            stroke: ink,
            strokeDasharray: n ? "1 3" : "4 4",
            strokeOpacity: 0.8,
          }),
          pen.text([value], {
            y: (own) => own,
            text: () => name,
            frameAnchor: "right",
            textAnchor: "start",
            dx: 6,
            dy: n ? -apart : apart,
          }),
        ]),
        pen.line(points, { stroke: accent, strokeWidth: 1.75 }),
        pen.dot(points, {
          r: 3.5,
          stroke: accent,
          strokeWidth: 1.25,
          fill: ([k]) => (tied.includes(k) ? accent : paper),
        }),
        chosen ? pen.dot([points[chosen[0]]], { r: 7.5, stroke: ink, strokeWidth: 1.5 }) : null,
      ],
    }),
  };
}
