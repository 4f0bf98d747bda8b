// The scree with a few methods' flags and, under it on the same k axis, what each factor adds in
// unseen cells. The panels have scales of their own, so the marks are placed in pixels.

import type * as Plot from "@observablehq/plot";
import { clamp, powerOfTen, range } from "../../core/base/numbers";
import { listed, percent } from "../../core/base/words";
import { gainsOf, WORTH } from "../../core/methods/held-out/useful";
import { WELL_KNOWN } from "../../core/methods/well-known";
import type { Report } from "../../core/report";
import { eigenvalueNote, mainMethods, type ScreePoint, scree } from "../facts";
import { heldOutOf, kOf, methodOfK } from "../k";
import { spoken } from "../prose/prose";
import { fixed } from "../table";
import { type Canvas, type Chart, countAxis, pixelsOf, TIP, withBold } from "./chart";
import type { Key } from "./legend";
import { tickText } from "./stacked";

const TITLE_PIXELS = 22;
const SCREE_PIXELS = 170;
/** The least that the flags must leave to the curve. */
const CURVE_PIXELS = 100;
const TICKS_PIXELS = 16;
const STRIP_PIXELS = 52;
const AXIS_PIXELS = 36;
const MARGIN = 40;
const LINE_PIXELS = 13;
const CHARACTER_PIXELS = 6.4;
const BAND_OPACITY = 0.12;

type XY = [k: number, pixels: number];

interface Flag {
  k: number;
  lines: string[];
  /** Lines of the flags above it. */
  lane: number;
}

const MOST_OF_A_FAMILY = 3;

/** The well-known methods, and those that the user came for. */
function flagged(report: Report): string[] {
  const named = report.options.methods.map((name) => name.toLowerCase());
  const main = mainMethods(report);
  const ofFamilies = named.flatMap((name) => {
    const members = main.filter(({ family }) => family === name).map(({ id }) => id);
    return members.some((id) => WELL_KNOWN.includes(id)) ? [] : members.slice(0, MOST_OF_A_FAMILY);
  });
  const wanted = [...WELL_KNOWN, ...ofFamilies, methodOfK(report)];
  return main
    .map(({ id }) => id)
    .filter((id) => wanted.includes(id) || named.includes(id.toLowerCase()));
}

/** One flag for each k that a method chose. They step down to the right, so none crosses another. */
function flagsOf(report: Report, last: number, pixelsFrom: (k: number) => number): Flag[] {
  const flags: Flag[] = [];
  for (let k = 0, lane = 0; k <= last; k++) {
    const ids = flagged(report).filter((id) => report.estimates[id]?.k === k);
    const linesOf = (lead: string, isLimit: boolean): string[] => {
      const lines: string[] = [];
      for (const id of ids.filter((id) => !!report.estimates[id].atLimit === isLimit)) {
        const joined = `${lines[lines.length - 1]}, ${id}`;
        if (lines.length && joined.length * CHARACTER_PIXELS < pixelsFrom(k))
          lines[lines.length - 1] = joined;
        else lines.push(lines.length ? id : `${lead}: ${id}`);
      }
      return lines;
    };
    const lines = [...linesOf(`${k}`, false), ...linesOf(`${k}+`, true)];
    if (lines.length) flags.push({ k, lines, lane });
    lane += lines.length;
  }
  return flags;
}

/** What noise alone would give: parallel analysis's line, or else Kapetanios's bound. */
function noiseOf(report: Report, last: number): { label: string; values: number[] } | null {
  const { options, panel, details } = report;
  if (options.scale !== "standardize") return null;
  if (details.PA) return { label: "shuffled series", values: details.PA.thresholds.slice(0, last) };
  if (!details.ME) return null;
  // The bound is on the eigenvalues of the correlation matrix.
  const bound = (details.ME.bound * (panel.periods - 1)) / panel.periods;
  return { label: "pure noise", values: range(last).map(() => bound) };
}

interface Scale {
  isLog: boolean;
  ticks: number[];
  /** From 0 at the foot to 1 at the highest value. */
  share(value: number): number;
}

/** Logarithmic where the first eigenvalue would flatten those that the count turns on. */
function scaleFor(values: number[], deciding: number): Scale {
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  if (deciding < highest / 12 && lowest > highest * 1e-6) {
    const foot = lowest / 1.3;
    const steps = highest / lowest > 300 ? [1] : highest / lowest > 60 ? [1, 3] : [1, 2, 5];
    const ticks = range(8, Math.floor(Math.log10(foot)))
      .flatMap((power) => steps.map((step) => step * powerOfTen(power)))
      .filter((tick) => tick >= foot && tick <= highest);
    return { isLog: true, ticks, share: (y) => Math.log(y / foot) / Math.log(highest / foot) };
  }
  const unit = powerOfTen(Math.floor(Math.log10(highest / 5)));
  const step = [1, 2, 5, 10].map((m) => m * unit).find((size) => highest / size <= 5) ?? highest;
  const ticks = range(6).flatMap((i) => (i * step <= highest ? [i * step] : []));
  return { isLog: false, ticks, share: (y) => y / highest };
}

function title(text: string, top: number, canvas: Canvas): Plot.Markish {
  return canvas.pen.text([text], { y: () => top - 10, frameAnchor: "left", dx: -MARGIN });
}

function yTicks(ticks: [label: string, pixels: number][], { pen, ink }: Canvas): Plot.Markish {
  const y = ([, pixels]: [string, number]): number => pixels;
  return [
    pen.ruleY(ticks, { y, stroke: ink, strokeOpacity: 0.12 }),
    pen.text(ticks, { y, text: ([text]) => text, frameAnchor: "left", textAnchor: "end", dx: -6 }),
  ];
}

/** The scree's own panel, and the pixel of its foot. */
function screePanel(
  report: Report,
  points: ScreePoint[],
  flags: Flag[],
  canvas: Canvas,
): { marks: Plot.Markish; foot: number; at(value: number): number } {
  const { pen, accent, muted, paper, ink } = canvas;
  const { recommended } = report;
  const { k: count = 0, clear = count } = recommended ?? {};
  const noise = noiseOf(report, points.length);
  const values = points.map(({ eigenvalue }) => eigenvalue);
  const deciding = values[Math.min(values.length, Math.max(2, recommended?.k ?? 0)) - 1];
  const scale = scaleFor([...values, ...(noise?.values ?? [])], deciding);
  // The flags stand in the space above the falling curve, which gives way where they need more.
  const needs = flags.map(({ k, lines, lane }) => {
    const j = Math.max(0, k - 1);
    const share = scale.share(Math.max(values[j], noise?.values[j] ?? 0));
    return { share, pixels: (lane + lines.length) * LINE_PIXELS + 6 };
  });
  const height = Math.max(SCREE_PIXELS, ...needs.map((n) => n.pixels + n.share * CURVE_PIXELS));
  const curve = Math.min(height - 4, ...needs.map((n) => (height - n.pixels) / n.share));
  const foot = TITLE_PIXELS + height;
  const at = (value: number): number => foot - curve * scale.share(value);
  const laneAt = (lane: number): number => TITLE_PIXELS + (lane + 0.5) * LINE_PIXELS;
  const labels = flags.flatMap(({ k, lines, lane }) =>
    lines.map((text, i) => ({ k, y: laneAt(lane + i), text })),
  );
  const noiseLine = noise?.values.map((value, j): XY => [j + 1, at(value)]) ?? [];
  const xy = { x: "k", y: ({ eigenvalue }: ScreePoint) => at(eigenvalue) };
  const marks = [
    title(scale.isLog ? "Eigenvalue (log scale)" : "Eigenvalue", TITLE_PIXELS, canvas),
    yTicks(
      scale.ticks.map((tick) => [tickText(tick), at(tick)]),
      canvas,
    ),
    pen.ruleX(flags, {
      x: "k",
      y1: ({ k }) => (k ? at(values[k - 1]) : foot),
      y2: ({ lane }) => laneAt(lane) - 5,
      stroke: muted,
      strokeOpacity: 0.5,
    }),
    withBold(
      labels,
      ({ k, text }) => k === recommended?.k && (recommended.atLimit || !text.startsWith(`${k}+`)),
      (some, fontWeight) =>
        pen.text(some, {
          x: "k",
          y: "y",
          text: "text",
          textAnchor: "start",
          dx: 4,
          fontWeight,
          fill: fontWeight > 400 ? ink : muted,
        }),
    ),
    pen.line(noiseLine, { stroke: ink, strokeWidth: 1, strokeDasharray: "3 2" }),
    pen.ruleY([foot]),
    pen.line(points, { ...xy, stroke: accent, strokeWidth: 1.5 }),
    pen.dot(points, {
      ...xy,
      r: ({ k }) => (k <= count ? 4 : 1.8),
      stroke: accent,
      strokeWidth: ({ k }) => (k <= count ? 1.75 : 0),
      fill: ({ k }) => (k > clear && k <= count ? paper : accent),
      className: "points",
    }),
  ];
  return { marks, foot, at };
}

/** The first factors can add ten times what those near the line do, so the bars are cut there, and say their size. */
function gainsStrip(gains: number[], count: number, top: number, canvas: Canvas): Plot.Markish {
  const high = Math.min(Math.max(2 * WORTH, ...gains), 5 * WORTH);
  const low = Math.max(Math.min(0, ...gains), -WORTH);
  const at = (gain: number): number =>
    top + 2 + ((STRIP_PIXELS - 2) * (high - clamp(gain, low, high))) / (high - low);
  const bars = gains.map((gain, j) => ({ k: j + 1, gain }));
  const band = { x1: ({ k }: { k: number }) => k - 0.36, x2: ({ k }: { k: number }) => k + 0.36 };
  const cut = bars.filter(({ gain }) => gain > high);
  const sizes = listed(cut.slice(0, 3).map(({ gain }) => percent(gain, 0)));
  const beyond = cut.length
    ? ` (off the scale: ${cut.length > 3 ? `${cut.length} bars` : sizes})`
    : "";
  const full = `What each adds in unseen cells${beyond}`;
  return [
    title(pixelsOf(full) < canvas.width ? full : `Added in unseen cells${beyond}`, top, canvas),
    yTicks(
      [
        [percent(WORTH), at(WORTH)],
        ...(at(WORTH) - at(high) > 12 ? [[percent(high), at(high)] as [string, number]] : []),
      ],
      canvas,
    ),
    canvas.pen.rect(bars, {
      ...band,
      y1: at(0),
      y2: ({ gain }) => at(gain),
      fill: canvas.third,
      fillOpacity: ({ k }) => (k <= count ? 0.9 : 0.35),
    }),
    canvas.pen.ruleY([at(WORTH)], { stroke: canvas.ink, strokeDasharray: "3 2" }),
    canvas.pen.ruleY([at(0)]),
  ];
}

function describe(report: Report, point: ScreePoint): string {
  const { k, eigenvalue, share, cumulative, methods } = point;
  const gain = gainsOf(heldOutOf(report) ?? [])[k - 1];
  const lines = [
    `Eigenvalue ${k}: ${fixed(eigenvalue, 3).text}`,
    `Share: ${percent(share)}`,
    `Cumulative: ${percent(cumulative)}`,
    gain !== undefined && `Adds in unseen cells: ${percent(gain)}`,
    methods.length > 0 && `Stop here: ${methods.join(", ")}`,
  ];
  return lines.filter(Boolean).join("\n");
}

/** The scree that shows the reason for the verdict. */
export function screeChart(report: Report, { flags = true } = {}): Chart {
  return { ...screeOf(report, flags, true), picksK: true };
}

/** Of whatever eigenvalues and counts this report has in front. */
export function screeOf(report: Report, hasFlags: boolean, marksK = false): Chart {
  const chosen = marksK && typeof report.options.k === "number" ? kOf(report) : null;
  const points = scree(report);
  const last = points.length;
  const band = report.recommended?.range;
  const gains = gainsOf(heldOutOf(report) ?? []).slice(0, last);
  const noise = noiseOf(report, last);
  const { k: count = 0, clear = count } = report.recommended ?? {};
  const isWide = band && band[0] < band[1];
  const notes = [
    clear < count && "Filled: clear factors. Hollow: weaker ones.",
    chosen !== null && `The bar marks k = ${chosen}.`,
    isWide && "Shaded: the plausible range.",
    noise && `Dashed: ${noise.label}.`,
    !hasFlags && eigenvalueNote(report),
  ];
  return {
    name: "scree",
    title: "Scree plot",
    note: spoken(notes),
    legend({ accent, ink, second, isLive }) {
      const keys: (Key | false | null | undefined)[] = [
        band && { label: "plausible range", mark: "area", colour: accent, opacity: BAND_OPACITY },
        clear > 0 && {
          label: clear < count ? "clear factor" : "factor",
          mark: "dot",
          colour: accent,
        },
        clear < count && { label: "weaker factor", mark: "ring", colour: accent },
        hasFlags && {
          label: "Flags: a method's count; + at its limit",
          mark: "none",
          colour: ink,
        },
        chosen !== null && { label: "the k taken", mark: "thick", colour: second },
        noise && { label: noise.label, mark: "dashed", colour: ink },
      ];
      return isLive ? [] : keys.flatMap((key) => key || []);
    },
    plot(canvas) {
      const { pen, width, accent, muted, isLive } = canvas;
      const isCrowded = hasFlags && flagsOf(report, last, () => 0).some(({ k }) => k > 0.8 * last);
      const marginRight = isCrowded ? 90 : 8;
      const inner = width - MARGIN - marginRight;
      const pixelsFrom = (k: number): number => ((last - k) / last) * (inner - 20) + marginRight;
      const flags = hasFlags ? flagsOf(report, last, pixelsFrom) : [];
      const { marks, foot, at } = screePanel(report, points, flags, canvas);
      const top = foot + TICKS_PIXELS + TITLE_PIXELS;
      const bottom = gains.length ? top + STRIP_PIXELS : foot;
      const x = countAxis("Number of factors, k", 0, last, inner);
      const spans = [[TITLE_PIXELS, foot], ...(gains.length ? [[top, bottom]] : [])];
      const taken = { y1: foot, y2: foot - 14, stroke: canvas.second, strokeWidth: 4 };
      const y = ({ eigenvalue }: ScreePoint): number => at(eigenvalue);
      const tip = pen.pointerX({
        ...TIP,
        x: "k",
        y,
        title: (point: ScreePoint) => describe(report, point),
      });
      return {
        height: bottom + AXIS_PIXELS,
        marginTop: 0,
        marginLeft: MARGIN,
        marginRight,
        marginBottom: AXIS_PIXELS,
        x,
        r: { type: "identity" },
        y: { axis: null, grid: false, domain: [bottom, 0] },
        marks: [
          band &&
            pen.rect(spans, {
              x1: band[0] - 0.44,
              x2: Math.min(last, band[1]) + 0.44,
              fill: accent,
              y1: ([start]) => start,
              y2: ([, end]) => end,
              fillOpacity: BAND_OPACITY,
            }),
          chosen === null ? null : pen.ruleX([chosen], taken),
          marks,
          gains.length
            ? [
                pen.text(x.ticks as number[], { x: (k) => k, y: () => foot + 10, fill: muted }),
                gainsStrip(gains, count, top, canvas),
              ]
            : null,
          isLive ? pen.tip(points, tip) : null,
        ],
      };
    },
  };
}
