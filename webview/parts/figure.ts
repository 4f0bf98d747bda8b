import { type Chart, HEIGHT } from "../../src/present/charts/chart";
import { drawForPage, drawForPrint } from "../../src/present/charts/draw";
import { spoken } from "../../src/present/prose/prose";
import type { ImageFormat } from "../messages";
import type { Page } from "../page";
import { link } from "./controls";
import { type Child, h, note } from "./dom";
import { withHover } from "./hover";

const LEAD_HEIGHT = 360;

const waiting: (() => void)[] = [];
const heights = new Map<string, number>();

/** Charts are drawn one at a time after the text is on screen, so that the page answers at once. */
function later(draw: () => void): void {
  const next = (): void => {
    waiting.shift()?.();
    if (waiting.length) setTimeout(next);
  };
  if (waiting.push(draw) === 1) requestAnimationFrame(() => setTimeout(next));
}

/** The last drawing of each chart stands in while a redraw waits, so that nothing flickers. */
const lastDrawn = new Map<string, Element>();

interface Placing {
  /** It belongs to the verdict: its caption stands under it. */
  isLead?: boolean;
}

export function figure(chart: Chart | null, page: Page, { isLead }: Placing = {}): Child {
  if (!chart) return null;
  const holder = h(
    "div",
    chart.isTall
      ? { class: "chart scroll tall", tabindex: 0, role: "group", "aria-label": chart.title }
      : { class: "chart" },
  );
  holder.style.minHeight = `${heights.get(chart.name) ?? (isLead ? LEAD_HEIGHT : HEIGHT)}px`;
  holder.append(lastDrawn.get(chart.name) ?? "");
  later(() => {
    if (!holder.isConnected) return;
    const width = Math.max(280, holder.clientWidth - (chart.isTall ? 16 : 0));
    const svg = drawForPage(withHover(chart), width);
    if (chart.picksK) pickOnClick(svg, page);
    holder.replaceChildren(svg);
    holder.style.minHeight = "";
    heights.set(chart.name, holder.clientHeight);
    lastDrawn.set(chart.name, svg);
  });
  const caption = h(
    "figcaption",
    { class: "caption" },
    isLead
      ? h("span", { class: "note" }, spoken([chart.note, chart.picksK && "Click to set k."]))
      : h("h3", {}, chart.title),
    ...saveLinks(chart, page),
  );
  const parts = isLead ? [holder, caption] : [caption, holder, chart.note && note(chart.note)];
  return h("figure", { id: `chart-${chart.name}` }, ...parts);
}

/** The picker at the top does the same by keyboard. */
function pickOnClick(svg: ReturnType<typeof drawForPage>, { report, chooseK }: Page): void {
  svg.classList.add("picks");
  svg.addEventListener("click", (event) => {
    const { left, width } = svg.getBoundingClientRect();
    const pixel =
      (((event as MouseEvent).clientX - left) * Number(svg.getAttribute("width"))) / width;
    const k = Math.round(svg.scale("x")?.invert?.(pixel));
    if (k >= 0 && k <= report.factors.values.length) chooseK(k);
  });
}

export function saveLinks(chart: Chart, page: Page): Child[] {
  const formats: ImageFormat[] = page.send ? ["pdf", "svg", "png"] : ["svg", "png"];
  return formats.map((format) =>
    link(
      format.toUpperCase(),
      () => void saveChart(chart, format, page),
      `Save ${chart.title} as ${format.toUpperCase()}`,
    ),
  );
}

export function figures(charts: (Chart | null)[], page: Page): Child {
  const drawn = charts.map((chart) => figure(chart, page));
  return drawn.some(Boolean) && h("div", { class: "figures" }, ...drawn);
}

export async function saveChart(chart: Chart, format: ImageFormat, { send }: Page): Promise<void> {
  const svg = drawForPrint(chart, document);
  const url = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  const href = format === "png" ? await toPng(url) : url;
  if (send)
    send({
      type: "saveChart",
      name: chart.name,
      format,
      data: format === "png" ? href.split(",")[1] : svg,
    });
  else h("a", { href, download: `${chart.name}.${format}` }).click();
}

async function toPng(url: string): Promise<string> {
  const image = new Image();
  image.src = url;
  await image.decode();
  const canvas = document.createElement("canvas");
  // Three times the size prints well; a canvas cannot be much over 16,000 pixels high.
  const scale = Math.min(3, 16_000 / image.height);
  canvas.width = scale * image.width;
  canvas.height = scale * image.height;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}
