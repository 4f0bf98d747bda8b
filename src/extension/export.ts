import * as vscode from "vscode";
import type { ExportKind, ImageFormat } from "../../webview/messages";
import { InputError } from "../core/base/errors";
import type { Report } from "../core/report";
import { pageAssets, writeWhole } from "../platform/files";
import { commandFor } from "../report/command";
import { factorsAsCsv, loadingsAsCsv } from "../report/csv";
import { usualFactorCount } from "../report/facts";
import { type Format, render } from "../report/format";
import type { Analysis } from "./analysis";
import { editedDocument, nameOf } from "./file";
import { confirm, withoutLinks } from "./notify";

export const EXPORTS: Record<ExportKind, { label: string; ending: string }> = {
  html: { label: "Whole report as HTML", ending: ".factors.html" },
  json: { label: "Whole report as JSON", ending: ".factors.json" },
  markdown: { label: "Tables as Markdown", ending: ".factors.md" },
  latex: { label: "Tables as LaTeX", ending: ".factors.tex" },
  csv: { label: "Counts as CSV", ending: ".counts.csv" },
  factors: { label: "Factors as CSV", ending: ".factors.csv" },
  loadings: { label: "Loadings as CSV", ending: ".loadings.csv" },
};

/** The report once its run is over, so that an export is not of half of it. */
async function finishedReport(analysis: Analysis): Promise<Report> {
  for (let awaited: unknown; awaited !== analysis.settled; ) {
    awaited = analysis.settled;
    await awaited;
  }
  const { report, name } = analysis.shown;
  if (!report)
    throw new InputError(`There is no report of ${name} yet. Run Estimate Factors first.`);
  if (await analysis.checkStale())
    void vscode.window.showWarningMessage(
      withoutLinks(`${name} has changed since this report was made.`),
    );
  return report;
}

export async function exportReport(
  analysis: Analysis,
  kind: ExportKind,
  chosenK: number | null,
  part?: string,
): Promise<void> {
  const report = await finishedReport(analysis);
  const k = chosenK ?? usualFactorCount(report);
  const content =
    kind === "factors"
      ? factorsAsCsv(report.factors, report.data.periods, k)
      : kind === "loadings"
        ? loadingsAsCsv(report.factors, k)
        : render(report, kind, part, pageAssets);
  await save(analysis, part ? `.${part}.csv` : EXPORTS[kind].ending, Buffer.from(content));
}

export function saveChart(
  analysis: Analysis,
  name: string,
  format: ImageFormat,
  data: string,
): Promise<void> {
  return save(
    analysis,
    `.${name}.${format}`,
    Buffer.from(data, format === "png" ? "base64" : "utf8"),
  );
}

async function save({ uri, shown }: Analysis, ending: string, content: Uint8Array): Promise<void> {
  const folder =
    uri.scheme === "untitled"
      ? vscode.workspace.workspaceFolders?.[0]?.uri
      : vscode.Uri.joinPath(uri, "..");
  const name = nameOf(uri).replace(/(\.factors)?\.\w+$/, "") + ending;
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    saveLabel: "Export",
  });
  if (!target) return;
  const groups = shown.origin.options.gmmGroups?.file;
  if (target.scheme === "file")
    writeWhole(target.fsPath, content, [uri.fsPath, ...(groups ? [groups] : [])]);
  else await writeVirtual(target, content, uri);
  confirm(`Saved ${nameOf(target)}`);
}

/** For a file system that only the editor can reach. */
async function writeVirtual(
  target: vscode.Uri,
  content: Uint8Array,
  input: vscode.Uri,
): Promise<void> {
  if (target.toString().toLowerCase() === input.toString().toLowerCase()) {
    throw new InputError(
      `${nameOf(target)} is the input, which is never overwritten. Choose another name.`,
    );
  }
  const { fs } = vscode.workspace;
  const draft = target.with({ path: `${target.path}.${process.pid}.tmp` });
  try {
    await fs.writeFile(draft, content);
    await fs.rename(draft, target, { overwrite: true });
  } catch (error) {
    await fs.delete(draft).then(undefined, () => {});
    throw error;
  }
}

export async function copyAs(analysis: Analysis, format: Format, part?: string): Promise<void> {
  await vscode.env.clipboard.writeText(
    render(await finishedReport(analysis), format, part, pageAssets),
  );
  confirm(part ? "Copied the table" : "Copied the methods paragraph, with BibTeX");
}

export async function copyCommand(analysis: Analysis): Promise<void> {
  const report = await finishedReport(analysis);
  const { uri, shown } = analysis;
  const file = shown.origin.isSaved ? (report.source?.name ?? "panel.csv") : uri.fsPath;
  await vscode.env.clipboard.writeText(
    commandFor(report, file, process.platform === "win32" ? "powershell" : "posix"),
  );
  if (!editedDocument(uri)) return confirm("Copied the command");
  void vscode.window.showWarningMessage(
    "Copied the command. It reads the saved file, so save your edits before you run it.",
  );
}
