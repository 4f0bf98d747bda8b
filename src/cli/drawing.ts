// The entry of the bundle chart.js: the page's charts, drawn without a browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { parseHTML } from "linkedom";
import { OptionError } from "../core/base/errors";
import { counted, quoted } from "../core/base/words";
import type { Report } from "../core/report";
import { chartFonts } from "../platform/fonts";
import { allCharts } from "../present/charts";
import { drawForPrint } from "../present/charts/draw";
import { screeChart } from "../present/charts/scree";

export function chartAsSvg(report: Report, name: string, flags = true): string {
  const [k, most] = [report.options.k ?? 0, report.factors.values.length];
  if (k > most)
    throw new OptionError(
      `--k is ${k}, but the panel has only ${counted(most, "principal component")}.`,
    );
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
  return drawForPrint(chart, parseHTML("<!doctype html><html></html>").document);
}

/** At 384 dots an inch. */
export async function svgAsPng(svg: string): Promise<Uint8Array> {
  await initWasm(readFileSync(join(__dirname, "resvg.wasm")));
  const font = { fontBuffers: Object.values(chartFonts()) };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: 4 } }).render().asPng();
}
