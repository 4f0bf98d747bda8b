import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { OptionError } from "../core/base/errors";
import { plural } from "../core/base/words";
import type { Report } from "../core/report";
import { pageAssets } from "../platform/assets";
import { failure } from "../platform/files";
import { type Content, checkedTarget } from "../platform/write";
import { allCharts, allTables } from "../present";
import { kOf } from "../present/k";
import { factorsFile, sheetAsCsv, tableAsCsv } from "../present/render/csv";
import { engineWarning, type Format, render } from "../present/render/format";
import { riskK, riskSheet } from "../present/render/sheets";
import { isOfChanges } from "../present/views";
import type { Command } from "./command";
import { callOf, REPORT_GROUPS, reportOf, TEXT_OUT } from "./input";
import { deliver, tell, tellWarnings, warn } from "./terminal";

export const exportAll: Command = {
  name: "export",
  usage: "FILE --out FOLDER [options]",
  summary: "Saves the tables, charts, methods paragraph, BibTeX, factors and JSON of one run.",
  groups: {
    Output: {
      out: { kind: "text", help: "The folder, which is made if need be" },
      bom: TEXT_OUT.bom,
    },
    ...REPORT_GROUPS,
  },
  async run(args) {
    const { out, ...values } = args.values;
    if (typeof out !== "string" || out === "-") throw new OptionError("export needs --out FOLDER.");
    const call = await callOf({ ...args, values });
    const report = await reportOf(call);
    tellWarnings(report);
    const files = await filesOf(report);
    try {
      mkdirSync(out, { recursive: true });
    } catch (error) {
      throw failure("make the folder", out, error);
    }
    // Nothing is written unless all of it can be.
    for (const [name] of files) checkedTarget(join(out, name), call.inputs);
    for (const [name, content] of files)
      await deliver(content, {
        ...call,
        out: join(out, name),
        bom: call.bom && /\.csv$/.test(name),
      });
    tell(`${report.verdict.headline}. Saved ${plural(files.length, "file")} in ${out}.`);
  },
};

type File = [name: string, content: Content];

async function filesOf(report: Report): Promise<File[]> {
  const { chartAsSvg } = await import("../platform/svg");
  const { fontWarning, svgAsPdf } = await import("../platform/pdf");
  const as = (format: Format, part?: string): string => render(report, format, part, pageAssets);
  const files: File[] = [
    ["report.json", as("json")],
    ["report.html", as("html")],
    ["methods.txt", as("paragraph", "text")],
    ["methods.tex", as("latex-paragraph", "text")],
    ["references.bib", as("paragraph", "bibtex")],
    ["tables.tex", as("latex")],
  ];
  for (const table of allTables(report)) {
    files.push([`table-${table.id}.csv`, tableAsCsv(table)]);
    if (!table.optional) files.push([`table-${table.id}.tex`, as("latex", table.id)]);
  }
  if (kOf(report)) {
    files.push(["factors.csv", factorsFile(report, "factors")]);
    files.push(["loadings.csv", factorsFile(report, "loadings")]);
    if (isOfChanges(report)) files.push(["factors-summed.csv", factorsFile(report, "summed")]);
  }
  if (report.risk && riskK(report) <= report.risk.model.eigenvalues.length)
    files.push(["risk-exposures.csv", [...sheetAsCsv(riskSheet(report, "exposures"))]]);
  const charts = allCharts(report).map((chart) => [chart.name, chartAsSvg(chart)]);
  for (const [name, svg] of charts)
    files.push([`chart-${name}.svg`, svg], [`chart-${name}.pdf`, await svgAsPdf(svg)]);
  warn(engineWarning("latex", as("latex")));
  warn(fontWarning(charts.map(([, svg]) => svg).join("")));
  return files;
}
