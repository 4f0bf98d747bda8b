import * as vscode from "vscode";
import type { StoredState } from "../../webview/messages";
import { changed } from "../core/data/options/changes";
import { atK } from "../present/retaken";
import { upgrade } from "../present/upgrade";
import { FileReport } from "./analysis";
import { makeRoom, openAfter } from "./beside";
import { FileChoices, movedTo } from "./choices";
import { isText } from "./file";
import { showError } from "./notify";
import { ReportPanel } from "./panel";
import { columnOf } from "./places";
import { followProblems } from "./problems";
import { type Entry, entryFor, type Finished, Store } from "./store";
import { distinctName, tabOf, titleOf, VIEW_TYPE } from "./tabs";
import { watch } from "./watch";

/** The editor will not share a larger file with an extension, and is slow to open one. */
const LARGEST_SHOWN_BYTES = 50 * 2 ** 20;

/** After a window reload, the editor hands over a report on show well within this time. */
const RESTORED_WITHIN_MS = 2000;

const NOTHING: Finished = { made: null, costly: [] };

/** The open reports: one for each file. After a reload, one in a back tab has no panel until it is shown. */
export class Reports
  implements vscode.Disposable, vscode.WebviewPanelSerializer<StoredState | undefined>
{
  readonly engineScript: string;
  /** Settles once the reports of before a reload are back. */
  readonly restored: Promise<void>;
  private readonly open = new Map<FileReport, vscode.Disposable>();
  private readonly views = new Map<FileReport, ReportPanel>();
  private readonly turns = new Map<string, Promise<ReportPanel>>();
  private readonly assets: vscode.Uri;
  private readonly choices: FileChoices;
  private readonly store: Store;
  private readonly problems = vscode.languages.createDiagnosticCollection("panelFactors");
  private readonly listeners: vscode.Disposable[];
  private reviving?: ReturnType<typeof setTimeout>;
  private isDisposed = false;

  constructor(context: vscode.ExtensionContext) {
    this.assets = vscode.Uri.joinPath(context.extensionUri, "dist");
    this.engineScript = context.asAbsolutePath("dist/engine.js");
    this.choices = new FileChoices(context.globalState);
    this.store = new Store(context);
    this.listeners = [
      vscode.window.tabGroups.onDidChangeTabs(() => this.followTabs()),
      vscode.workspace.onDidRenameFiles(({ files }) => {
        for (const { oldUri, newUri } of files) this.move(oldUri, newUri);
      }),
    ];
    this.restored = this.restore();
  }

  get all(): FileReport[] {
    return [...this.open.keys()];
  }

  get panels(): ReportPanel[] {
    return [...this.views.values()];
  }

  of(uri: vscode.Uri | string): FileReport | undefined {
    return this.all.find((one) => one.uri.toString() === uri.toString());
  }

  /**
   * Shows the file and, beside it, its report. A new report has not been run yet. The editor answers
   * in any order, so calls for one file take turns: the last command must start the last run.
   */
  show(uri: vscode.Uri, isSaved = false): Promise<ReportPanel> {
    const key = uri.toString();
    const start = (): Promise<ReportPanel> => this.showNow(uri, isSaved);
    const turn = (this.turns.get(key) ?? this.restored).then(start, start);
    this.turns.set(key, turn);
    return turn.finally(() => this.turns.get(key) === turn && this.turns.delete(key));
  }

  private async showNow(uri: vscode.Uri, isSaved: boolean): Promise<ReportPanel> {
    const size = await vscode.workspace.fs.stat(uri).then(
      (stat) => stat.size,
      () => (uri.scheme === "untitled" ? 0 : Infinity),
    );
    const isShowable = await isText(uri);
    const existing = this.of(uri);
    if (existing) {
      const view = this.views.get(existing) ?? this.replaceTab(existing);
      view.panel.reveal();
      return view;
    }
    const viewColumn = columnOf(uri);
    const showsFile = !isSaved && size < LARGEST_SHOWN_BYTES && isShowable;
    if (showsFile) await makeRoom();
    const beside = this.all
      .map((one) => this.views.get(one)?.panel.viewColumn ?? tabOf(one.entry)?.group.viewColumn)
      .find((column) => column && column !== viewColumn);
    const view = this.create(this.add(this.entryOf(uri, isSaved), NOTHING), {
      viewColumn: beside ?? (showsFile ? viewColumn + 1 : vscode.ViewColumn.Active),
    });
    if (showsFile) view.isUp = openAfter(view, uri, viewColumn);
    return view;
  }

  /** Shows the file's report in a panel that the editor has opened for it. One that it has already moves there. */
  async showIn(panel: vscode.WebviewPanel, uri: vscode.Uri): Promise<void> {
    await this.restored;
    const existing = this.of(uri);
    const analysis = existing ?? this.add(this.entryOf(uri, false), NOTHING);
    this.attach(analysis, panel);
    if (!existing) void analysis.run();
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel, state?: StoredState): Promise<void> {
    await this.restored;
    const analysis =
      state?.formatVersion === 3
        ? this.all.find(({ id }) => id === state.id)
        : state?.origin
          ? this.adoptOlder(state)
          : this.all.find(({ name }) => titleOf(name) === panel.title);
    if (analysis && !this.views.has(analysis)) this.attach(analysis, panel);
    else panel.dispose();
  }

  /** The first two formats of a panel's state held its record, with a k that had yet to be run. */
  private adoptOlder({
    origin,
    report,
    view: { k },
  }: Exclude<StoredState, { id: string }>): FileReport {
    const listed = this.of(origin.uri);
    if (listed && this.views.has(listed)) return listed;
    if (listed) this.remove(listed);
    const entry = entryFor({
      ...origin,
      options: changed(origin.options, {
        ...(k !== null && { k }),
        ...(report?.reliability && { reliability: true }),
      }),
    });
    const made = report && {
      choices: { ...entry.wanted, isSeen: true },
      stamp: origin.stamp,
      // Such a state holds its k apart from the report.
      report: atK(upgrade(report), k),
      isComplete: true,
      places: {},
    };
    const analysis = this.add(entry, { made, costly: [] });
    this.store.write(entry.id, analysis.finished).catch(showError);
    analysis.resume();
    return analysis;
  }

  private entryOf(uri: vscode.Uri, isSaved: boolean): Entry {
    return entryFor({
      uri: uri.toString(),
      isSaved,
      options: isSaved ? {} : this.choices.get(uri),
    });
  }

  private async restore(): Promise<void> {
    const entries = this.store.entries();
    const finished = await Promise.all(entries.map(({ id }) => this.store.read(id)));
    for (const [n, entry] of entries.entries()) this.add(entry, finished[n]);
    this.followTabs();
    for (const analysis of this.all) analysis.resume();
  }

  private add(entry: Entry, finished: Finished): FileReport {
    const analysis = new FileReport(entry, finished, this.engineScript, this.choices);
    let stored = finished.made;
    const parts = [
      analysis.onDidChange((what) => {
        if (what === "wanted") this.remember();
        // Until a change is on show, the names are still numbered for the factors before it.
        const { options, isSeen } = analysis.entry.wanted;
        if (
          what === "wanted" &&
          !entry.isSaved &&
          (isSeen || !options.factorNames || !analysis.report)
        )
          this.choices.set(analysis.uri, options);
        if (analysis.finished.made === stored) return;
        stored = analysis.finished.made;
        this.store.write(analysis.id, analysis.finished).catch(showError);
      }),
      followProblems(analysis, this.problems),
      watch(analysis, (to) => this.move(analysis.uri, to)),
      analysis,
    ];
    this.open.set(analysis, vscode.Disposable.from(...parts));
    return analysis;
  }

  private remove(analysis: FileReport): void {
    if (this.isDisposed) return;
    this.open.get(analysis)?.dispose();
    this.open.delete(analysis);
    void this.store.write(analysis.id, null);
    this.remember();
  }

  /** Names the reports apart, and stores their list. A tab that has no panel yet keeps its name, by which it is found. */
  private remember(): void {
    if (this.isDisposed) return;
    for (const [analysis, view] of this.views) {
      const others = this.all.filter((one) => one !== analysis).map(({ uri }) => uri);
      view.rename(distinctName(analysis.uri, others));
    }
    this.store.list(this.all.map(({ entry }) => entry));
    void vscode.commands.executeCommand("setContext", "panelFactors.hasReport", this.open.size > 0);
  }

  private move(from: vscode.Uri, to: vscode.Uri): void {
    this.choices.move(from, to);
    for (const analysis of this.all) {
      const uri = movedTo(analysis.uri.toString(), from, to);
      // A report of the file that it replaces goes with that file.
      const replaced = uri && this.of(uri);
      const panel = replaced && this.views.get(replaced)?.panel;
      if (panel) panel.dispose();
      else if (replaced) this.remove(replaced);
      if (uri) analysis.move(vscode.Uri.parse(uri));
    }
  }

  private create(
    analysis: FileReport,
    placing: { viewColumn: vscode.ViewColumn; preserveFocus?: boolean },
  ): ReportPanel {
    const panel = vscode.window.createWebviewPanel(VIEW_TYPE, titleOf(analysis.name), placing, {
      enableFindWidget: true,
      enableScripts: true,
      retainContextWhenHidden: true,
      localResourceRoots: [this.assets],
    });
    return this.attach(analysis, panel);
  }

  private attach(analysis: FileReport, panel: vscode.WebviewPanel): ReportPanel {
    const before = this.views.get(analysis);
    const view = new ReportPanel(panel, analysis, this.assets);
    this.views.set(analysis, view);
    before?.panel.dispose();
    panel.onDidDispose(() => {
      if (this.views.get(analysis) !== view) return;
      this.views.delete(analysis);
      this.remove(analysis);
    });
    this.remember();
    return view;
  }

  /** Puts a panel in the place of a tab that the editor has not handed over. */
  private replaceTab(analysis: FileReport): ReportPanel {
    const tab = tabOf(analysis.entry);
    const viewColumn = tab?.group.viewColumn ?? vscode.ViewColumn.Active;
    const view = this.create(analysis, { viewColumn, preserveFocus: true });
    if (tab) vscode.window.tabGroups.close(tab, true).then(undefined, showError);
    return view;
  }

  /** A report without a panel ends with its tab. If that is on show and is not handed over, its host has died. */
  private followTabs(): void {
    const waiting = (): FileReport[] => this.all.filter((one) => !this.views.has(one));
    clearTimeout(this.reviving);
    if (waiting().length === 0) return;
    this.reviving = setTimeout(async () => {
      // An answer from the editor comes after any panel that it has handed over meanwhile.
      await vscode.commands.getCommands(true);
      for (const analysis of waiting()) {
        const tab = tabOf(analysis.entry);
        if (!tab) this.remove(analysis);
        else if (tab.isActive) this.replaceTab(analysis);
      }
    }, RESTORED_WITHIN_MS);
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.reviving);
    vscode.Disposable.from(...this.listeners, ...this.open.values(), this.problems).dispose();
  }
}
