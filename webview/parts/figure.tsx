import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Chart } from "../../src/present/charts/chart";
import { HEIGHT } from "../../src/present/charts/chart";
import { drawForPage, drawForPrint } from "../../src/present/charts/draw";
import { spoken } from "../../src/present/prose/prose";
import type { ImageFormat, Send } from "../messages";
import type { Page } from "../page";
import { usePage } from "../page";
import { Link } from "./controls";
import { withHover } from "./hover";
import { Note } from "./layout";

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

/** One that `isLead` belongs to the verdict: its caption stands under it. */
export function Picture({ chart, isLead }: { chart: Chart; isLead?: boolean }): VNode {
  const { width, report, chooseK } = usePage();
  const ref = useRef<HTMLDivElement>(null);
  // The last drawing stands in while the next one waits, so that nothing flickers.
  useLayoutEffect(() => {
    let holder = ref.current;
    holder?.style.setProperty(
      "min-height",
      `${heights.get(chart.name) ?? (isLead ? LEAD_HEIGHT : HEIGHT)}px`,
    );
    later(() => {
      if (!holder) return;
      const svg = drawForPage(
        withHover(chart),
        Math.max(280, holder.clientWidth - (chart.isTall ? 16 : 0)),
      );
      if (chart.picksK) pickOnClick(svg, report.factors.values.length, chooseK);
      holder.replaceChildren(svg);
      holder.style.minHeight = "";
      heights.set(chart.name, holder.clientHeight);
    });
    return () => {
      holder = null;
    };
  }, [chart, width]);
  const box = chart.isTall && {
    class: "chart scroll tall",
    tabIndex: 0,
    role: "group" as const,
    "aria-label": chart.title,
  };
  const caption = (
    <figcaption class="caption">
      {isLead ? (
        <span class="note">{spoken([chart.note, chart.picksK && "Click to set k."])}</span>
      ) : (
        <h3>{chart.title}</h3>
      )}
      <SaveLinks chart={chart} />
    </figcaption>
  );
  return (
    <figure id={`chart-${chart.name}`}>
      {!isLead && caption}
      <div ref={ref} class="chart" {...box} />
      {isLead ? caption : chart.note && <Note>{chart.note}</Note>}
    </figure>
  );
}

/** The picker at the top does the same by keyboard. */
function pickOnClick(
  svg: ReturnType<typeof drawForPage>,
  most: number,
  chooseK: Page["chooseK"],
): void {
  svg.classList.add("picks");
  svg.addEventListener("click", (event) => {
    const { left, width } = svg.getBoundingClientRect();
    const pixel =
      (((event as MouseEvent).clientX - left) * Number(svg.getAttribute("width"))) / width;
    const k = Math.round(svg.scale("x")?.invert?.(pixel));
    if (k >= 0 && k <= most) chooseK(k);
  });
}

export function SaveLinks({ chart }: { chart: Chart }): VNode {
  const { send } = usePage();
  const formats: ImageFormat[] = send ? ["pdf", "svg", "png"] : ["svg", "png"];
  return (
    <>
      {formats.map((format) => (
        <Link
          key={format}
          label={format.toUpperCase()}
          name={`Save ${chart.title} as ${format.toUpperCase()}`}
          onClick={() => void exportChart(chart, format, send)}
        />
      ))}
    </>
  );
}

export async function exportChart(
  chart: Chart,
  format: ImageFormat,
  send: Send | null,
): Promise<void> {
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
  else
    Object.assign(document.createElement("a"), {
      href,
      download: `${chart.name}.${format}`,
    }).click();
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
