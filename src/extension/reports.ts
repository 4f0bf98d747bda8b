import * as vscode from "vscode";
import type { Origin, StoredState } from "../../webview/messages";
import type { Report } from "../core/report";
import { upgrade } from "../present/upgrade";
import { FileReport } from "./analysis";
import { makeRoom, openAfter } from "./beside";
import { FileChoices } from "./choices";
import { isText } from "./file";
import { showError } from "./notify";
import { Orphans, titleOf } from "./orphans";
import { ReportPanel, VIEW_TYPE } from "./panel";
import { columnOf } from "./places";
import { diagnosticsOf, showFirstProblem } from "./problems";
import { answer } from "./prompts";

/** The editor will not share a larger file with an extension, and is slow to open one. */
const LARGEST_SHOWN_BYTES = 50 * 2 ** 20;

/** After a window reload, the editor hands over a report on show well within this time. */
const RESTORED_WITHIN_MS = 2000;

/** The open reports: one for each file. */
export class Reports
  implements vscode.Disposable, vscode.WebviewPanelSerializer<StoredState | undefined>
{
  readonly engineScript: string;
  private readonly open = new Map<string, ReportPanel>();
  private readonly turns = new Map<string, Promise<ReportPanel>>();
  private readonly assets: vscode.Uri;
  private readonly choices: FileChoices;
  private readonly problems = vscode.languages.createDiagnosticCollection("panelFactors");
  private readonly orphans: Orphans;
  private readonly tabWatcher: vscode.Disposable;
  private reviving?: ReturnType<typeof setTimeout>;
  private isDisposed = false;
  private lastUsed?: ReportPanel;

  constructor(context: vscode.ExtensionContext) {
    this.assets = vscode.Uri.joinPath(context.extensionUri, "dist");
    this.engineScript = context.asAbsolutePath("dist/engine.js");
    this.choices = new FileChoices(context.globalState);
    this.orphans = new Orphans(context.workspaceState);
    this.tabWatcher = vscode.window.tabGroups.onDidChangeTabs(() => this.reviveSoon());
    this.reviveSoon();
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
    const size = await vscode.workspace.fs.stat(uri).then(
      (stat) => stat.size,
      () => (uri.scheme === "untitled" ? 0 : Infinity),
    );
    const isShowable = await isText(uri);
    const existing = this.of(uri) ?? this.replaceOrphan(uri.toString());
    if (existing) {
      existing.panel.reveal();
      this.lastUsed = existing;
      return existing;
    }
    const viewColumn = columnOf(uri);
    const showsFile = !isSaved && size < LARGEST_SHOWN_BYTES && isShowable;
    if (showsFile) await makeRoom();
    const beside = this.all
      .map(({ panel }) => panel.viewColumn)
      .find((column) => column && column !== viewColumn);
    const options = isSaved ? {} : this.choices.get(uri);
    const view = this.create(
      { uri: uri.toString(), isSaved, options, stamp: null },
      { viewColumn: beside ?? (showsFile ? viewColumn + 1 : vscode.ViewColumn.Active) },
    );
    if (showsFile) openAfter(view.panel, uri, viewColumn);
    return view;
  }

  /** Runs the file in a panel that the editor has opened for it. A report that the file has already moves there. */
  showIn(panel: vscode.WebviewPanel, uri: vscode.Uri): void {
    const before = this.of(uri);
    const options = before?.analysis.shown.origin.options ?? this.choices.get(uri);
    before?.panel.dispose();
    void this.adopt(
      panel,
      { uri: uri.toString(), isSaved: false, options, stamp: null },
      null,
    ).analysis.run();
  }

  private create(
    origin: Origin,
    placing: { viewColumn: vscode.ViewColumn; preserveFocus?: boolean },
  ): ReportPanel {
    const title = titleOf(vscode.Uri.parse(origin.uri));
    const panel = vscode.window.createWebviewPanel(VIEW_TYPE, title, placing, {
      enableFindWidget: true,
      enableScripts: true,
      localResourceRoots: [this.assets],
    });
    return this.adopt(panel, origin, null);
  }

  /** Puts a new report, not yet run, in the place of the file's dead one. */
  private replaceOrphan(uri: string): ReportPanel | undefined {
    const orphan = this.orphans.take(uri);
    if (!orphan) return undefined;
    const { viewColumn } = orphan.tab.group;
    const view = this.create(
      { ...orphan.origin, stamp: null },
      { viewColumn, preserveFocus: true },
    );
    vscode.window.tabGroups.close(orphan.tab, true).then(undefined, showError);
    return view;
  }

  private reviveSoon(): void {
    clearTimeout(this.reviving);
    if (this.orphans.visible.length === 0) return;
    this.reviving = setTimeout(async () => {
      // An answer from the editor comes after any report that it has handed over meanwhile.
      await vscode.commands.getCommands(true);
      for (const { uri } of this.orphans.visible) void this.replaceOrphan(uri)?.analysis.run();
    }, RESTORED_WITHIN_MS);
  }

  async deserializeWebviewPanel(
    panel: vscode.WebviewPanel,
    state: StoredState | undefined,
  ): Promise<void> {
    // A hidden panel is restored only when it is shown, by when its file may have a new report.
    if (!state || ![1, 2].includes(state.formatVersion) || this.open.has(state.origin.uri)) {
      panel.dispose();
      if (state) this.open.get(state.origin?.uri)?.panel.reveal();
      return;
    }
    this.orphans.take(state.origin.uri);
    const { analysis } = this.adopt(panel, state.origin, state.report && upgrade(state.report));
    if (!state.report) void analysis.run();
  }

  private remember(): void {
    if (!this.isDisposed)
      this.orphans.remember(this.all.map(({ analysis }) => analysis.shown.origin));
  }

  private adopt(panel: vscode.WebviewPanel, origin: Origin, report: Report | null): ReportPanel {
    const analysis = new FileReport(origin, report, this.engineScript, this.choices);
    const view = new ReportPanel(panel, analysis, this.assets);
    this.open.set(origin.uri, view);
    this.lastUsed = view;
    this.remember();
    analysis.onDidChange((what) => {
      if (what === "finished") this.remember();
      if (what === "finished" && !origin.isSaved) this.afterRun(view).catch(showError);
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
      this.remember();
    });
    return view;
  }

  private async afterRun({ analysis, panel }: ReportPanel): Promise<void> {
    const { status, error } = analysis;
    const diagnostics = await diagnosticsOf(analysis);
    const isCurrent = (): boolean =>
      analysis.status === status && this.of(analysis.uri)?.analysis === analysis;
    if (!isCurrent()) return;
    this.problems.set(analysis.uri, analysis.isStale ? [] : diagnostics);
    if (status.kind !== "failed") return;
    if (status.question) {
      // The page puts the same question, and an answer there closes this list.
      if (status.question.choices.length < 2) return;
      const closer = new vscode.CancellationTokenSource();
      const listeners = [
        analysis.onDidChange(() => isCurrent() || closer.cancel()),
        panel.onDidDispose(() => closer.cancel()),
      ];
      const chosen = await answer(status.question, closer.token);
      vscode.Disposable.from(closer, ...listeners).dispose();
      if (chosen && isCurrent()) await analysis.run({ ...status.refused, ...chosen });
    } else {
      if (!panel.visible) showError(error);
      if (!analysis.shown.report) await showFirstProblem(analysis);
    }
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.reviving);
    this.tabWatcher.dispose();
    for (const { analysis } of this.all) analysis.dispose();
    this.problems.dispose();
  }
}
