import * as vscode from "vscode";
import type { Origin, PanelState } from "../../webview/messages";
import type { Report } from "../core/report";
import { Analysis } from "./analysis";
import { FileChoices } from "./choices";
import { nameOf } from "./file";
import { showError } from "./notify";
import { ReportPanel, VIEW_TYPE } from "./panel";
import { columnOf } from "./places";
import { diagnosticsOf, showFirstProblem } from "./problems";
import { answer } from "./prompts";

/** The editor will not share a larger file with an extension, and is slow to open one. */
const LARGEST_SHOWN_BYTES = 50 * 2 ** 20;

/** The open reports: one for each file. */
export class Reports
  implements vscode.Disposable, vscode.WebviewPanelSerializer<PanelState | undefined>
{
  readonly engineScript: string;
  private readonly open = new Map<string, ReportPanel>();
  private readonly turns = new Map<string, Promise<ReportPanel>>();
  private readonly assets: vscode.Uri;
  private readonly choices: FileChoices;
  private readonly problems = vscode.languages.createDiagnosticCollection("panelFactors");
  private lastUsed?: ReportPanel;

  constructor(context: vscode.ExtensionContext) {
    this.assets = vscode.Uri.joinPath(context.extensionUri, "dist");
    this.engineScript = context.asAbsolutePath("dist/engine.js");
    this.choices = new FileChoices(context.globalState);
  }

  get all(): ReportPanel[] {
    return [...this.open.values()];
  }

  of(uri: vscode.Uri): ReportPanel | undefined {
    return this.open.get(uri.toString());
  }

  /** The report that has the focus. */
  get active(): ReportPanel | undefined {
    return this.all.find(({ panel }) => panel.active);
  }

  get latest(): ReportPanel | undefined {
    return this.lastUsed ?? this.all.at(-1);
  }

  /**
   * Shows the file and, beside it, its report. A new report has not been run yet. The editor answers
   * in any order, so calls for one file take turns: the last command must start the last run.
   */
  show(uri: vscode.Uri, isSaved = false): Promise<ReportPanel> {
    const key = uri.toString();
    const start = (): Promise<ReportPanel> => this.showNow(uri, isSaved);
    const turn = this.turns.get(key)?.then(start, start) ?? start();
    this.turns.set(key, turn);
    return turn.finally(() => this.turns.get(key) === turn && this.turns.delete(key));
  }

  private async showNow(uri: vscode.Uri, isSaved: boolean): Promise<ReportPanel> {
    const viewColumn = columnOf(uri);
    const size = await vscode.workspace.fs.stat(uri).then(
      (stat) => stat.size,
      () => (uri.scheme === "untitled" ? 0 : Infinity),
    );
    const showsFile = !isSaved && size < LARGEST_SHOWN_BYTES;
    if (showsFile && !this.of(uri))
      await vscode.commands.executeCommand("vscode.open", uri, { viewColumn, preview: false });
    const existing = this.of(uri);
    existing?.panel.reveal();
    this.lastUsed = existing ?? this.lastUsed;
    if (existing) return existing;
    const beside = this.all
      .map(({ panel }) => panel.viewColumn)
      .find((column) => column && column !== viewColumn);
    const column = beside ?? (showsFile ? viewColumn + 1 : vscode.ViewColumn.Active);
    const panel = vscode.window.createWebviewPanel(VIEW_TYPE, `Factors: ${nameOf(uri)}`, column, {
      enableFindWidget: true,
      enableScripts: true,
      localResourceRoots: [this.assets],
    });
    return this.adopt(
      panel,
      { uri: uri.toString(), isSaved, options: isSaved ? {} : this.choices.get(uri), stamp: null },
      null,
    );
  }

  async deserializeWebviewPanel(
    panel: vscode.WebviewPanel,
    state: PanelState | undefined,
  ): Promise<void> {
    // A hidden panel is restored only when it is shown, by when its file may have a new report.
    if (state?.formatVersion !== 1 || this.open.has(state.origin.uri)) {
      panel.dispose();
      if (state) this.open.get(state.origin?.uri)?.panel.reveal();
      return;
    }
    const { analysis } = this.adopt(panel, state.origin, state.report);
    if (!state.report) void analysis.run();
  }

  private adopt(panel: vscode.WebviewPanel, origin: Origin, report: Report | null): ReportPanel {
    const analysis = new Analysis(origin, report, this.engineScript, this.choices);
    const view = new ReportPanel(panel, analysis, this.assets);
    this.open.set(origin.uri, view);
    this.lastUsed = view;
    analysis.onDidChange((what) => {
      if (what === "finished" && !origin.isSaved) this.afterRun(analysis).catch(showError);
      // After an edit the marked places may no longer be the cells that were meant.
      if (what === "status" && analysis.isStale) this.problems.delete(analysis.uri);
    });
    panel.onDidChangeViewState(() => {
      if (panel.active) this.lastUsed = view;
    });
    panel.onDidDispose(() => {
      this.open.delete(origin.uri);
      if (this.lastUsed === view) this.lastUsed = undefined;
      this.problems.delete(analysis.uri);
      analysis.dispose();
    });
    return view;
  }

  private async afterRun(analysis: Analysis): Promise<void> {
    const { status, error } = analysis;
    const diagnostics = await diagnosticsOf(analysis);
    const isCurrent = (): boolean =>
      analysis.status === status && this.of(analysis.uri)?.analysis === analysis;
    if (!isCurrent()) return;
    this.problems.set(analysis.uri, analysis.isStale ? [] : diagnostics);
    if (status.kind !== "failed") return;
    if (status.question) {
      const chosen = await answer(status.question);
      if (chosen && isCurrent()) await analysis.run(chosen);
    } else {
      showError(error);
      await showFirstProblem(analysis);
    }
  }

  dispose(): void {
    for (const { analysis } of this.all) analysis.dispose();
    this.problems.dispose();
  }
}
