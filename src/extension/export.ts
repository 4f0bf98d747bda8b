import * as vscode from "vscode";
import type { ExportKind, ImageFormat } from "../../webview/messages";
import { InputError } from "../core/base/errors";
import { PARTS, type Part, usesK } from "../core/counted/parts";
import { FILE_OPTIONS } from "../core/data/options/shared";
import { pick } from "../core/data/options/spec";
import type { Report } from "../core/report";
import { pageAssets } from "../platform/assets";
import { commandFor } from "../present/command";
import { kOf } from "../present/k";
import { factorLabels } from "../present/names";
import { BYTE_ORDER_MARK, factorsFile, sheetAsCsv } from "../present/render/csv";
import { engineWarning, type Format, render } from "../present/render/format";
import { type FactorsKind, riskK, riskSheet } from "../present/render/sheets";
import { shellAt } from "../present/shell";
import { asShown } from "../present/views";
import type { FileReport } from "./analysis";
import { isEdited, isOnDisk } from "./file";
import { confirm, withoutLinks } from "./notify";
import { saveBeside } from "./save";

export const EXPORTS: Record<ExportKind, { label: string; ending: string }> = {
  html: { label: "Whole report as HTML", ending: ".factors.html" },
  json: { label: "Whole report as JSON", ending: ".factors.json" },
  markdown: { label: "Tables as Markdown", ending: ".factors.md" },
  latex: { label: "Tables as LaTeX", ending: ".factors.tex" },
  csv: { label: "Counts as CSV", ending: ".counts.csv" },
  factors: { label: "Factors as CSV", ending: ".factors.csv" },
  summed: { label: "Factors summed back to levels, as CSV", ending: ".factors-summed.csv" },
  loadings: { label: "Loadings as CSV", ending: ".loadings.csv" },
  bands: { label: "Factors with their bands, as CSV", ending: ".factors-bands.csv" },
  "own-units": {
    label: "Loadings in the series' own units, as CSV",
    ending: ".loadings-own-units.csv",
  },
  exposures: { label: "The risk model's exposures, as CSV", ending: ".exposures.csv" },
  covariance: { label: "The risk model's covariance, as CSV", ending: ".covariance.csv" },
  panel: { label: "Prepared panel as CSV", ending: ".prepared.csv" },
  common: { label: "Common part as CSV", ending: ".common.csv" },
  residuals: { label: "Residuals as CSV", ending: ".residuals.csv" },
  filled: { label: "Which cells were filled, as CSV", ending: ".filled.csv" },
};

const warn = (message: string): void =>
  void vscode.window.showWarningMessage(withoutLinks(message));

/** An export never waits for a run: minutes later, it would take the clipboard from the user. */
function reportOnShow({ report, shown: { name } }: FileReport): Report {
  if (!report) throw new InputError(`There is no report of ${name} yet, so nothing was exported.`);
  return report;
}

/** Says so if what was exported is not the file's whole, present report. */
async function qualify(
  analysis: FileReport,
  { isComplete, name }: FileReport["shown"],
): Promise<void> {
  if (isComplete && analysis.status.kind === "running")
    warn("This is the report on show. Export it again once the run in progress has finished.");
  if (!isComplete)
    warn("This is the report as far as it has got. Export it again once its run has finished.");
  if (await analysis.checkStale()) warn(`${name} has changed since this report was made.`);
}

async function save(analysis: FileReport, ending: string, content: Uint8Array): Promise<void> {
  const { uri, shown } = analysis;
  const others = Object.values(shown.origin.options).flatMap(
    (value: { file?: string } | null) => value?.file ?? [],
  );
  if (await saveBeside(uri, others, ending, content)) await qualify(analysis, shown);
}

function rendered(report: Report, format: Format, part?: string): string {
  const text = render(report, format, part, pageAssets);
  const warning = engineWarning(format, text);
  if (warning) warn(warning);
  return text;
}

/** Where they are rotated or summed, the file's name and its header say so. */
function namedFactors(report: Report, kind: FactorsKind | "bands"): [ending: string, csv: string] {
  const k = kOf(report);
  if (k === 0)
    throw new InputError(
      "With k = 0 there are no factors to export. Raise k at the top of the report.",
    );
  const marks = [
    ...(report.rotation?.k === k ? [report.rotation.method] : []),
    ...(kind === "summed" ? ["summed"] : []),
  ];
  const prefix = marks.map((mark) => `${mark}_`).join("");
  return [
    `.${[kind === "summed" ? "factors" : EXPORTS[kind].ending.slice(1, -4), ...marks].join("-")}.csv`,
    factorsFile(
      kind === "bands" ? { ...report, options: { ...report.options, bands: true } } : report,
      kind === "bands" ? "factors" : kind,
      factorLabels(asShown(report), k).map((label) => prefix + label),
    ),
  ];
}

export const isPart = (kind: string): kind is Part => PARTS.some((part) => part === kind);

/** A report holds no data, so they come from the process that made it. */
async function savePart(analysis: FileReport, report: Report, part: Part): Promise<void> {
  if (analysis.isSaved)
    throw new InputError(
      "A saved report does not hold the data. Estimate the file again to export them.",
    );
  const k = kOf(report);
  const lines = (await analysis.peek({ kind: "csv", part, k })) as string[];
  const ending = usesK(part) ? `.${part}-k${k}.csv` : EXPORTS[part].ending;
  await save(
    analysis,
    ending,
    Buffer.concat([BYTE_ORDER_MARK, ...lines].map((line) => Buffer.from(line))),
  );
}

export async function exportReport(
  analysis: FileReport,
  kind: ExportKind,
  part?: string,
): Promise<void> {
  const report = reportOnShow(analysis);
  if (isPart(kind)) return savePart(analysis, report, kind);
  if (kind === "exposures" || kind === "covariance") {
    const lines = [BYTE_ORDER_MARK, ...sheetAsCsv(riskSheet(report, kind))];
    return save(
      analysis,
      `.${kind}-k${riskK(report)}.csv`,
      Buffer.concat(lines.map((line) => Buffer.from(line))),
    );
  }
  const [ending, content] =
    kind === "factors" ||
    kind === "summed" ||
    kind === "loadings" ||
    kind === "bands" ||
    kind === "own-units"
      ? namedFactors(report, kind)
      : [part ? `.${part}.csv` : EXPORTS[kind].ending, rendered(report, kind, part)];
  const mark = ending.endsWith(".csv") ? BYTE_ORDER_MARK : "";
  await save(analysis, ending, Buffer.from(mark + content));
}

/** `data` is the chart's SVG, or for a PNG the image in base64. */
export async function saveChart(
  analysis: FileReport,
  name: string,
  format: ImageFormat | "pdf",
  data: string,
): Promise<void> {
  const ending = `.${name}.${format}`;
  if (format !== "pdf")
    return save(analysis, ending, Buffer.from(data, format === "png" ? "base64" : "utf8"));
  const { svgAsPdf, fontWarning } = await import("../platform/pdf");
  const warning = fontWarning(data);
  if (warning) warn(warning);
  return save(analysis, ending, await svgAsPdf(data));
}

export async function copyAs(analysis: FileReport, format: Format, part?: string): Promise<void> {
  const { shown } = analysis;
  const text = rendered(reportOnShow(analysis), format, part);
  await vscode.env.clipboard.writeText(text);
  confirm(format.endsWith("paragraph") ? "Copied the methods paragraph" : "Copied the table");
  await qualify(analysis, shown);
}

export async function copyCommand(analysis: FileReport): Promise<void> {
  const report = reportOnShow(analysis);
  const { uri, shown } = analysis;
  const file = shown.origin.isSaved ? (report.source?.name ?? "panel.csv") : uri.fsPath;
  const shell = shellAt(vscode.env.shell, process.platform === "win32");
  // The report names its second files without their folders.
  const requested = { ...report.requested, ...pick(FILE_OPTIONS, shown.origin.options) };
  await vscode.env.clipboard.writeText(commandFor({ ...report, requested }, file, shell));
  if (shown.origin.isSaved) warn(`Copied the command. Run it in the folder that holds ${file}.`);
  else if (uri.scheme !== "file" || !(await isOnDisk(uri)))
    warn(
      `Copied the command, but ${shown.name} is not on disk. Save it there, and put its path in the command.`,
    );
  else if (isEdited(uri))
    warn("Copied the command. It reads the saved file, so save your edits before you run it.");
  else confirm("Copied the command");
}
