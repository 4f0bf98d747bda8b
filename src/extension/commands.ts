import * as vscode from "vscode";
import type { ExportKind, ImageFormat } from "../../webview/messages";
import { InputError } from "../core/base/errors";
import type { Options } from "../core/data/options/types";
import { FAMILIES } from "../core/methods/registry";
import type { Report } from "../core/report";
import { allCharts } from "../present";
import type { Offer, TabId } from "../present/section";
import { hasExport } from "../present/views";
import { OFFERS } from "./analyses";
import type { FileReport } from "./analysis";
import { commandOfFamily } from "./command-ids";
import { copyAs, copyCommand, EXPORTS, exportReport, isPart } from "./export";
import { openManual } from "./manual";
import { withoutLinks } from "./notify";
import type { ReportPanel } from "./panel";
import { askGmmVariant, askKmax, choose } from "./prompts";
import type { Reports } from "./reports";
import { simulateDocument } from "./simulate";
import { fileFor, type Handler, pickFile } from "./targets";

/** After a longer wait the user has moved on, and may have copied something else. */
const PROMPT_MS = 5000;

/** Makes or awaits a first report. False if it came late and the user no longer wants to go on. */
async function waitedFor(analysis: FileReport): Promise<boolean> {
  const asked = Date.now();
  await analysis.firstReport();
  const { report, name } = analysis.shown;
  if (!report || Date.now() - asked < PROMPT_MS) return true;
  const ready = withoutLinks(`The report of ${name} is ready. Go on with your command?`);
  return (await vscode.window.showInformationMessage(ready, "Go on")) !== undefined;
}

export function commands(
  reports: Reports,
  context: vscode.ExtensionContext,
): Record<string, Handler> {
  async function liveReport(target: unknown): Promise<ReportPanel | undefined> {
    const uri = await fileFor(reports, target);
    if (uri && reports.of(uri)?.isSaved) {
      throw new InputError(
        "A saved report does not hold the data. Right-click the CSV to estimate again.",
      );
    }
    return uri && reports.show(uri);
  }

  async function run(
    view: ReportPanel | undefined,
    changes: Options,
    tab?: TabId,
    section?: string,
  ): Promise<Report | undefined> {
    if (!view) return undefined;
    const finished =
      tab || Object.keys(changes).length ? view.analysis.run(changes) : view.analysis.refresh();
    if (tab) view.tell({ type: "reveal", tab, section });
    await finished;
    const { status, shown } = view.analysis;
    return (status.kind !== "failed" && shown.report) || undefined;
  }

  /** For commands that need a report: makes one first if the file has none. */
  async function withReport(
    target: unknown,
    use: (view: ReportPanel, report: Report) => unknown,
    mayBeSaved = true,
  ): Promise<unknown> {
    const uri = await fileFor(reports, target);
    const shown =
      mayBeSaved && reports.panels.find(({ analysis }) => analysis === reports.of(uri ?? ""));
    const view = uri && (shown || (await (mayBeSaved ? reports.show(uri) : liveReport(uri))));
    if (!view) return undefined;
    if (!view.analysis.shown.report && !(await waitedFor(view.analysis))) return undefined;
    const { report } = view.analysis.shown;
    return report ? use(view, report) : undefined;
  }

  /** Adds a family to the report, runs it however long it takes, and goes to its part of the page. */
  function runFamily(
    view: ReportPanel | undefined,
    id: string,
    changes: Options = {},
  ): Promise<Report | undefined> {
    const methods = [...new Set([...(view?.analysis.options.methods ?? ["static"]), id])];
    return run(view, { methods, ...changes }, "methods", id);
  }

  async function chooseExport(view: ReportPanel, report: Report): Promise<void> {
    const kind = await choose<ExportKind | ImageFormat>("Export what?", [
      ...Object.entries(EXPORTS)
        .filter(([kind]) => (isPart(kind) ? !view.analysis.isSaved : hasExport(report, kind)))
        .map(([value, { label }]) => ({
          label,
          value: value as ExportKind,
        })),
      { label: "A chart as PDF", value: "pdf" },
      { label: "A chart as SVG", value: "svg" },
      { label: "A chart as PNG", value: "png" },
    ]);
    if (kind === "pdf" || kind === "svg" || kind === "png") {
      const charts = allCharts(report);
      const name = await choose(
        "Which chart?",
        charts.map(({ name, title }) => ({ label: title, value: name })),
      );
      if (name) view.tell({ type: "drawChart", name, format: kind });
    } else if (kind) await exportReport(view.analysis, kind);
  }

  async function openAndRun(
    document: vscode.TextDocument | undefined,
  ): Promise<Report | undefined> {
    return document && run(await reports.show(document.uri), {});
  }

  const families = FAMILIES.map(({ id }): [string, Handler] => [
    commandOfFamily(id),
    async (target) => runFamily(await liveReport(target), id),
  ]);
  const analyses = Object.entries(OFFERS).map(([offer, { command }]): [string, Handler] => [
    `panelFactors.${command}`,
    async (target) => {
      const view = await liveReport(target);
      await view?.offer(offer as Offer);
      return view?.analysis.shown.report ?? undefined;
    },
  ]);
  return {
    ...Object.fromEntries([...families, ...analyses]),
    "panelFactors.chooseFile": async () => {
      const uri = await pickFile();
      return uri && run(await liveReport(uri), {});
    },
    "panelFactors.openManual": () => openManual(context),
    "panelFactors.copyMethodsParagraphLatex": (target) =>
      withReport(target, ({ analysis }) => copyAs(analysis, "latex-paragraph")),
    "panelFactors.estimate": async (target) => run(await liveReport(target), {}),
    "panelFactors.checkReliability": async (target) => {
      const view = await liveReport(target);
      const methods = view?.analysis.shown.report?.reliability
        ? {}
        : ({ reliabilityMethods: "fast" } as const);
      return run(view, { reliability: true, ...methods }, "checks", "reliability");
    },
    "panelFactors.rerunWithKmax": (target) =>
      withReport(
        target,
        async (view, report) => {
          const kmax = await askKmax(report);
          return kmax && run(view, { kmax });
        },
        false,
      ),
    "panelFactors.gmmVariant": (target) =>
      withReport(
        target,
        async (view, report) => {
          const variant = await askGmmVariant(view.analysis.uri, report);
          return variant && runFamily(view, "ahn-perez", variant);
        },
        false,
      ),
    "panelFactors.export": (target) => withReport(target, chooseExport),
    "panelFactors.copyMethodsParagraph": (target) =>
      withReport(target, ({ analysis }) => copyAs(analysis, "paragraph")),
    "panelFactors.copyCommand": (target) =>
      withReport(target, ({ analysis }) => copyCommand(analysis)),
    "panelFactors.openReport": async (target) => {
      const dialog = { filters: { Reports: ["json"] }, openLabel: "Open Report" };
      const uri =
        target instanceof vscode.Uri ? target : (await vscode.window.showOpenDialog(dialog))?.[0];
      return uri && run(await reports.show(uri, true), {});
    },
    "panelFactors.openSample": async () => {
      // A copy, so that edits do not change the installed extension.
      const copy = vscode.Uri.joinPath(context.globalStorageUri, "sample.csv");
      await vscode.workspace.fs.writeFile(
        copy,
        await vscode.workspace.fs.readFile(
          vscode.Uri.joinPath(context.extensionUri, "media", "sample.csv"),
        ),
      );
      return openAndRun(await vscode.workspace.openTextDocument(vscode.Uri.file(copy.fsPath)));
    },
    "panelFactors.simulate": async () => openAndRun(await simulateDocument(reports.engineScript)),
    "panelFactors.undo": (target) =>
      withReport(target, async ({ analysis }) => {
        await analysis.undo();
        return analysis.report;
      }),
    "panelFactors.cancel": () => {
      for (const analysis of reports.all) analysis.cancel();
    },
  };
}
