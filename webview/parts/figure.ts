import type { Chart } from "../../src/charts/chart";
import { drawForPage, drawForPrint } from "../../src/charts/draw";
import type { ImageFormat } from "../messages";
import type { Page } from "../page";
import { link } from "./controls";
import { type Child, h, note } from "./dom";

const waiting: (() => void)[] = [];
const heights = new Map<string, number>();

/** Charts are drawn one at a time after the text is on screen, so that the page answers at once. */
function later(draw: () => void): void {
  const next = (): void => {
    waiting.shift()?.();
    if (waiting.length) setTimeout(next);
  };
  if (waiting.push(draw) === 1) setTimeout(next);
}

/** The last drawing of each chart stands in while a redraw waits, so that nothing flickers. */
const lastDrawn = new Map<string, Element>();

export function figure(chart: Chart | null, page: Page): Child {
  if (!chart) return null;
  const holder = h(
    "div",
    chart.isTall
      ? { class: "chart scroll tall", tabindex: 0, role: "group", "aria-label": chart.title }
      : { class: "chart" },
  );
  holder.style.minHeight = `${heights.get(chart.name) ?? 220}px`;
  holder.append(lastDrawn.get(chart.name) ?? "");
  later(() => {
    if (!holder.isConnected) return;
    const svg = drawForPage(chart, Math.max(280, holder.clientWidth - (chart.isTall ? 16 : 0)));
    holder.replaceChildren(svg);
    holder.style.minHeight = "";
    heights.set(chart.name, holder.clientHeight);
    lastDrawn.set(chart.name, svg);
  });
  if (chart.seriesAt && page.options) {
    holder.classList.add("clickable");
    holder.addEventListener("click", ({ target }) => {
      const series = chart.seriesAt?.((target as { __data__?: number }).__data__ ?? -1);
      if (series !== undefined && (target as Element).closest(".series"))
        page.send?.({ type: "goTo", series });
    });
  }
  const save = (format: ImageFormat): HTMLElement =>
    link(
      format.toUpperCase(),
      () => void saveChart(chart, format, page),
      `Save ${chart.title} as ${format.toUpperCase()}`,
    );
  const caption = h("figcaption", {}, h("h3", {}, chart.title), save("svg"), save("png"));
  return h(
    "figure",
    { id: `chart-${chart.name}` },
    caption,
    holder,
    chart.note && note(chart.note),
  );
}

export function figures(charts: (Chart | null)[], page: Page): HTMLElement {
  return h("div", { class: "figures" }, ...charts.map((chart) => figure(chart, page)));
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
