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
export type Pen = typeof import("./pen");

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

/** A generous mean width of a letter at the charts' size. Capitals are wider. */
const widthOf = (letter: string): number =>
  /[A-Z%@&mw]/.test(letter)
    ? 8
    : /[ .,:;'|ijlrtf()-]/.test(letter)
      ? 4.2
      : letter > "\u2e7f"
        ? 11.5
        : 7;

export const pixelsOf = (text: string, isBold = false): number =>
  [...text].reduce((total, letter) => total + widthOf(letter), 0) * (isBold ? 1.12 : 1);

/** The user's text, cut to fit. */
export function shortened(text: string, pixels: number, isBold = false): string {
  if (pixelsOf(text, isBold) <= pixels) return text;
  const letters = [...text].slice(0, Math.ceil(pixels / 4));
  while (letters.length > 1 && pixelsOf(`${letters.join("")}…`, isBold) > pixels) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

export const TIP = {
  fontSize: 12,
  lineHeight: 1.3,
  lineWidth: 40,
  className: "tip",
  ariaHidden: "true",
};
