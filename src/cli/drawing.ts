// The entry of the bundle chart.js: the page's charts, drawn without a browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { parseHTML } from "linkedom";
import { allCharts } from "../charts";
import { drawForPrint } from "../charts/draw";
import { OptionError } from "../core/base/errors";
import { quoted } from "../core/base/words";
import { usualFactorCount } from "../report/facts";
import type { Drawing } from "./chart";

export const draw: Drawing["draw"] = async (report, name, format, k = usualFactorCount(report)) => {
  const most = report.factors.values.length;
  if (k > most)
    throw new OptionError(`--k is ${k}, but the report has ${most} factors. Raise --kmax.`);
  const charts = allCharts(report, k);
  const chart = charts.find((candidate) => candidate.name === name);
  if (!chart) {
    throw new OptionError(
      `--name: this report has no chart ${quoted(name)}. It has ${charts.map((one) => one.name).join(", ")}. ` +
        "More come with --diagnostics, --reliability and --methods all.",
    );
  }
  const svg = drawForPrint(chart, parseHTML("<!doctype html><html></html>").document);
  if (format === "svg") return svg;
  await initWasm(readFileSync(join(__dirname, "resvg.wasm")));
  const font = { fontBuffers: [readFileSync(join(__dirname, "chart-font.ttf"))] };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: 3 } }).render().asPng();
};
