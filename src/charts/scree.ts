import * as Plot from "@observablehq/plot";
import { percent } from "../core/base/words";
import type { Report } from "../core/report";
import { eigenvalueNote, mainMethods, type ScreePoint, scree } from "../report/facts";
import { fixed } from "../report/tables/table";
import { type Chart, countAxis, level, withBold } from "./chart";

const PLOT_PIXELS = 190;
const LINE_PIXELS = 14;
const CHARACTER_PIXELS = 6.6;

interface Flag {
  k: number;
  lines: string[];
  /** Lines of the flags above it. */
  lane: number;
}

/** One flag for each k that a method chose. They step down to the right, so none crosses another. */
function flagsOf(report: Report, last: number, pixelsFrom: (k: number) => number): Flag[] {
  const flags: Flag[] = [];
  for (let k = 0, lane = 0; k <= last; k++) {
    const lines: string[] = [];
    for (const { id } of mainMethods(report).filter(({ id }) => report.estimates[id]?.k === k)) {
      const name = report.estimates[id].atLimit ? `${id} (limit)` : id;
      const joined = `${lines[lines.length - 1]}, ${name}`;
      if (lines.length && (joined.length + 4) * CHARACTER_PIXELS < pixelsFrom(k))
        lines[lines.length - 1] = joined;
      else lines.push(name);
    }
    if (lines.length) flags.push({ k, lines, lane });
    lane += lines.length;
  }
  return flags;
}

function describe({ k, eigenvalue, share, cumulative, methods }: ScreePoint): string {
  const lines = [
    `Eigenvalue ${k}: ${fixed(eigenvalue, 3).text}`,
    `Share: ${percent(share)}`,
    `Cumulative: ${percent(cumulative)}`,
  ];
  return [...lines, ...(methods.length ? [`Stop here: ${methods.join(", ")}`] : [])].join("\n");
}

export function screeChart(report: Report): Chart {
  const points = scree(report);
  const { recommended, details, options, panel } = report;
  const bound =
    options.scale === "standardize" && details.ME
      ? (details.ME.bound * (panel.periods - 1)) / panel.periods
      : null;
  const band = recommended && recommended.range[1] > 0 ? recommended.range : null;
  return {
    name: "scree",
    title: "Scree plot",
    note: `${eigenvalueNote(report)} Flags show where each method stops${band ? "; the shaded band is the recommended range" : ""}.`,
    plot(canvas) {
      const { width, accent, muted, paper, isLive } = canvas;
      const last = points.length;
      const marginRight = last - options.kmax < 4 ? 90 : 30;
      const inner = width - 48 - marginRight;
      const flags = flagsOf(report, last, (k) => ((last - k) / last) * (inner - 20) + marginRight);
      const lanes = flags.reduce((count, { lines }) => count + lines.length, 0);
      const highest = Math.max(points[0].eigenvalue, bound ?? 0);
      const perPixel = highest / PLOT_PIXELS;
      const top = highest + perPixel * (lanes * LINE_PIXELS + 12);
      const laneY = (lane: number): number => top - perPixel * LINE_PIXELS * lane;
      const labels = flags.flatMap(({ k, lines, lane }) =>
        lines.map((text, i) => ({ k, y: laneY(lane + i), text: i ? text : `${k}: ${text}` })),
      );
      const step =
        [1, 2, 5, 10]
          .map((m) => m * 10 ** Math.floor(Math.log10(highest / 5)))
          .find((size) => highest / size <= 6) ?? highest;
      const xy = { x: "k", y: "eigenvalue" };
      return {
        height: PLOT_PIXELS + lanes * LINE_PIXELS + 74,
        marginRight,
        x: countAxis("Number of factors, k", 0, last, inner),
        y: {
          label: "Eigenvalue",
          domain: [0, top],
          ticks: [0, 1, 2, 3, 4, 5, 6].map((i) => i * step).filter((y) => y <= highest),
          tickFormat: ".5~g",
        },
        marks: [
          band &&
            Plot.rect([band], {
              x1: ([low]) => Math.max(0, low - 0.4),
              x2: ([, high]) => high + 0.4,
              y1: 0,
              y2: highest + 6 * perPixel,
              fill: accent,
              fillOpacity: 0.12,
            }),
          Plot.ruleX(flags, {
            x: "k",
            y1: ({ k }) => points[k - 1]?.eigenvalue ?? 0,
            y2: ({ lane }) => laneY(lane) + 5 * perPixel,
            stroke: muted,
            strokeOpacity: 0.7,
          }),
          withBold(
            labels,
            ({ k }) => k === recommended?.k,
            (some, fontWeight) =>
              Plot.text(some, {
                x: "k",
                y: "y",
                text: "text",
                textAnchor: "start",
                dx: 4,
                fontWeight,
              }),
          ),
          bound === null ? null : level(bound, "ME bound", canvas),
          Plot.ruleY([0]),
          Plot.line(points, { ...xy, stroke: accent, strokeWidth: 2 }),
          Plot.dot(points, {
            ...xy,
            r: 3.5,
            stroke: accent,
            fill: ({ methods }) => (methods.length ? accent : paper),
            className: "points",
          }),
          isLive
            ? Plot.tip(
                points,
                Plot.pointerX({
                  ...xy,
                  title: describe,
                  fontSize: 12,
                  lineHeight: 1.3,
                  className: "tip",
                }),
              )
            : null,
        ],
      };
    },
  };
}
