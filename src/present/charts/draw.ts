import { plot } from "@observablehq/plot";
import { escapeHtml } from "../render/html";
import { type Canvas, type Chart, HEIGHT, type Palette, SUBSCRIPT } from "./chart";
import { addLegend, svgElement } from "./legend";
import * as pen from "./pen";

const THEME: Palette = {
  ink: "currentColor",
  muted: "var(--muted)",
  paper: "var(--paper)",
  accent: "var(--accent)",
  second: "var(--second)",
  third: "var(--third)",
};

/** An exported chart goes in a paper, so it is dark on white whatever the theme. */
const PRINT: Palette = {
  ink: "#1a1a1a",
  muted: "#595959",
  paper: "#ffffff",
  accent: "#0060b0",
  second: "#c25400",
  third: "#1b7f3b",
};
/** Five inches, about an article's line, so that the text prints at 8 points. */
const PRINT_WIDTH = 480;

type Drawn = ReturnType<typeof plot>;

function draw(chart: Chart, canvas: Canvas, document?: Document): Drawn {
  const { x, y, ...options } = chart.plot(canvas);
  const svg = plot({
    document,
    className: "plot",
    width: canvas.width,
    height: HEIGHT,
    marginTop: 26,
    marginLeft: 48,
    // The ticks of dates can take two lines.
    marginBottom: x?.type === "utc" ? 46 : 36,
    x: { labelArrow: "none", labelAnchor: "center", ...x },
    y: { labelArrow: "none", grid: true, ticks: 5, ...y },
    opacity: { type: "identity" },
    ...options,
  });
  // The page's policy forbids Plot's own style sheet, and its labels on groups mean nothing to a
  // screen reader: the chart is one image, with its figures in a table beside it.
  for (const style of svg.querySelectorAll("style")) style.remove();
  for (const group of svg.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  addLegend(svg, chart.legend?.(canvas) ?? []);
  for (const text of svg.querySelectorAll("text")) lowerSubscript(text);
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", chart.title);
  svg.setAttribute("font-size", "11");
  return svg;
}

function lowerSubscript(text: Element): void {
  const [before, rest] = (text.textContent ?? "").split(SUBSCRIPT);
  if (rest === undefined) return;
  const [, low, after] = /^(\w*)(.*)$/s.exec(rest) ?? [];
  const span = (content: string, attributes: Record<string, number>): Element =>
    Object.assign(svgElement(text.ownerDocument, "tspan", attributes), { textContent: content });
  text.textContent = before;
  text.append(span(low, { dy: 2.5, "font-size": 8.5 }));
  if (after) text.append(span(after, { dy: -2.5 }));
}

export function drawForPage(chart: Chart, width: number): Drawn {
  return draw(chart, { ...THEME, pen, width, isLive: true });
}

/** A self-contained SVG file. */
export function drawForPrint(chart: Chart, document: Document): string {
  const svg = draw(chart, { ...PRINT, pen, width: PRINT_WIDTH, isLive: false }, document);
  for (const element of [svg, ...svg.querySelectorAll("*")]) spellOut(element);
  for (const text of svg.querySelectorAll("[paint-order]")) backWithPaper(text);
  svg.setAttribute("font-family", "Helvetica, Arial, sans-serif");
  return `${serialise(svg).replace(/^<svg([^>]*)>/, `<svg xmlns="http://www.w3.org/2000/svg"$1><rect width="100%" height="100%" fill="${PRINT.paper}"/>`)}\n`;
}

/** Programs other than browsers know no inherited colour, and no weight between regular and bold. */
function spellOut(element: Element): void {
  for (const { name, value } of Array.from(element.attributes)) {
    if (/^(currentColor|context-(stroke|fill))$/.test(value)) element.setAttribute(name, PRINT.ink);
    if (name === "font-weight")
      element.setAttribute(name, Number(value) >= 600 ? "bold" : "normal");
  }
}

/** They would also paint a text's halo over its letters, so it becomes a copy behind them. */
function backWithPaper(group: Element): void {
  group.removeAttribute("paint-order");
  const halo = group.cloneNode(true) as Element;
  halo.setAttribute("class", "halo");
  group.before(halo);
  group.setAttribute("stroke", "none");
}

/** As XML, which neither a browser's outerHTML nor the command line's DOM gives. */
function serialise(node: Node): string {
  const escaped = (text: string): string => escapeHtml(text.replace(/\p{Cc}/gu, " "));
  if (node.nodeType !== 1) return escaped(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  const pairs = Array.from(attributes)
    .filter(({ name }) => !name.startsWith("xmlns"))
    .map(({ name, value }) => ` ${name}="${escaped(value)}"`);
  return `<${localName}${pairs.join("")}>${Array.from(childNodes, serialise).join("")}</${localName}>`;
}
