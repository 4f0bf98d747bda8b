// The entry of the bundle chart.js: the page's charts, drawn without a browser.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { parseHTML } from "linkedom";
import { OptionError } from "../core/base/errors";
import { quoted } from "../core/base/words";
import type { Report } from "../core/report";
import { chartFonts } from "../platform/fonts";
import { allCharts } from "../present";
import type { Chart } from "../present/charts/chart";
import { drawForPrint } from "../present/charts/draw";
import { screeChart } from "../present/charts/scree";

const drawn = (chart: Chart): string =>
  drawForPrint(chart, parseHTML("<!doctype html><html></html>").document);

/** Every chart, by its name. */
export const chartsAsSvg = (report: Report): [name: string, svg: string][] =>
  allCharts(report).map((chart) => [chart.name, drawn(chart)]);

export function chartAsSvg(report: Report, name: string, flags = true): string {
  const charts = [
    screeChart(report, { flags }),
    ...allCharts(report).filter((one) => one.name !== "scree"),
  ];
  const chart = charts.find((candidate) => candidate.name === name);
  if (!chart) {
    throw new OptionError(
      `--name: this report has no chart ${quoted(name)}. It has ${charts.map((one) => one.name).join(", ")}. ` +
        "More come with --diagnostics, --reliability and --methods all.",
    );
  }
  return drawn(chart);
}

/** At 384 dots an inch. */
export async function svgAsPng(svg: string): Promise<Uint8Array> {
  await initWasm(readFileSync(join(__dirname, "resvg.wasm")));
  const font = { fontBuffers: Object.values(chartFonts()) };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: 4 } }).render().asPng();
}
