import * as vscode from "vscode";
import type { HostMessage, PageMessage, Status } from "../../webview/messages";
import type { Options } from "../core/data/options/types";
import type { Report } from "../core/report";
import { changesSince } from "../engine/changes";
import type { Offer } from "../present/section";
import { OFFERS } from "./analyses";
import type { FileReport } from "./analysis";
import { copyAs, copyCommand, exportReport, saveChart } from "./export";
import { plainly } from "./failure";
import { openingOf, pageHtml } from "./html";
import { showError } from "./notify";
import { goTo, placeOfSeries } from "./places";
import { showFirstProblem } from "./problems";
import { progressWhileHidden } from "./progress";
import { answer, askGroups } from "./prompts";
import { openSetting } from "./settings";
import { titleOf, VIEW_TYPE } from "./tabs";

/** The longest that anything waits for the page to start. */
const PATIENCE_MS = 4000;

const GATHER_MS = 300;

/** The webview of one analysis. It passes state to the page, and carries out what the page asks. */
export class ReportPanel {
  /** Settles when the page has started and its file is open, so that nothing more takes the focus. False if it was closed first. */
  isUp: Promise<boolean>;
  private isReady = false;
  private isOpened = false;
  /** The report that the page holds. */
  private sent: Report | null = null;
  private sentOptions?: string;
  private gathering?: ReturnType<typeof setTimeout>;
  private waiting: HostMessage[] = [];
  private told?: Status;

  constructor(
    readonly panel: vscode.WebviewPanel,
    readonly analysis: FileReport,
    assets: vscode.Uri,
  ) {
    panel.webview.options = { enableScripts: true, localResourceRoots: [assets] };
    panel.webview.html = pageHtml(panel.webview, assets);
    panel.webview.onDidReceiveMessage((message: PageMessage) =>
      this.receive(message).catch(showError),
    );
    let isClosed = false;
    this.isUp = new Promise((resolve) => {
      setTimeout(resolve, PATIENCE_MS, true);
      panel.webview.onDidReceiveMessage(
        ({ type }: PageMessage) => type === "ready" && resolve(true),
      );
      panel.onDidDispose(() => resolve(false));
    });
    const follow = progressWhileHidden(analysis, () => !isClosed && !panel.visible);
    const listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeConfiguration(() => this.sendStatus()),
      analysis.onDidChange((what) => {
        if (what === "shown") this.sendShownSoon();
        if (what === "status") this.sendStatus();
        if (what === "finished") this.afterRun().catch(showError);
        follow();
      }),
    );
    panel.onDidDispose(() => {
      [isClosed, this.isReady] = [true, false];
      listeners.dispose();
      clearTimeout(this.gathering);
      follow();
    });
    panel.onDidChangeViewState(() => {
      follow();
      // The page of an earlier release's tab is torn down when it is hidden, and says that it is ready again.
      this.isReady &&= panel.visible || !!panel.options.retainContextWhenHidden;
      if (panel.visible) void analysis.checkStale();
    });
    if (analysis.report) this.sendShown();
  }

  rename(name: string): void {
    const { analysis, panel } = this;
    if (panel.viewType === VIEW_TYPE && panel.title !== titleOf(name)) panel.title = titleOf(name);
    if (name === analysis.name) return;
    analysis.name = name;
    if (this.isOpened) this.sendShown();
  }

  /** Puts a failed run's question, or shows its fault. */
  private async afterRun(): Promise<void> {
    const { analysis, panel } = this;
    const { status, error } = analysis;
    if (status.kind !== "failed" || status === this.told) return;
    this.told = status;
    const isCurrent = (): boolean => analysis.status === status;
    if (!(await this.isUp) || !isCurrent()) return;
    if (!status.question) {
      if (!panel.visible) showError(error);
      if (!analysis.report) await showFirstProblem(analysis);
    } else if (status.question.choices.length > 1) {
      // The page puts the same question, and an answer there closes this list.
      const closer = new vscode.CancellationTokenSource();
      const listeners = [
        analysis.onDidChange(() => isCurrent() || closer.cancel()),
        panel.onDidDispose(() => closer.cancel()),
      ];
      const chosen = await answer(status.question, closer.token);
      vscode.Disposable.from(closer, ...listeners).dispose();
      if (chosen && isCurrent()) await analysis.run({ ...status.refused, ...chosen });
    }
  }

  /** Shows the panel, and sends the message once its page is there. */
  tell(message: HostMessage): void {
    this.panel.reveal(undefined, true);
    if (this.isReady) this.post(message);
    else this.waiting.push(message);
  }

  /** Puts an analysis's questions, runs it and goes to its part of the page. */
  async offer(offer: Offer): Promise<void> {
    const { analysis } = this;
    const { ask, tab, section } = OFFERS[offer];
    let changes: Options | undefined;
    try {
      changes = await ask(analysis);
    } finally {
      // A page that was opened for this must not stay empty if the user backs out.
      if (!changes && !analysis.shown.report && analysis.status.kind === "idle")
        void analysis.run();
    }
    if (!changes) return;
    const finished = analysis.run(changes);
    // A dialog does not give the focus back to a page.
    this.panel.reveal();
    this.tell({ type: "reveal", tab, section });
    await finished;
  }

  private post(message: HostMessage): void {
    if (this.isReady) void this.panel.webview.postMessage(message);
  }

  /** A run's first and last reports go at once. Those between are gathered, since each costs a redraw. */
  private sendShownSoon(): void {
    const { origin, report, isComplete } = this.analysis.shown;
    const isRunning = this.analysis.status.kind === "running";
    if (report && !isComplete && isRunning && JSON.stringify(origin.options) === this.sentOptions)
      this.gathering ??= setTimeout(() => this.sendShown(), GATHER_MS);
    else this.sendShown();
  }

  private sendShown(): void {
    clearTimeout(this.gathering);
    this.gathering = undefined;
    this.sentOptions = JSON.stringify(this.analysis.shown.origin.options);
    // The editor keeps this until the page has started.
    if (!this.isOpened) void this.panel.webview.postMessage(openingOf(this.analysis.shown));
    this.isOpened = true;
    const { report, ...rest } = this.analysis.shown;
    if (report && this.sent)
      this.post({ type: "changed", shown: rest, changes: changesSince(this.sent, report) });
    else this.post({ type: "shown", shown: this.analysis.shown });
    this.sent = this.isReady ? report : null;
  }

  private sendStatus(): void {
    this.post({ type: "status", ...this.analysis.standing });
  }

  private async receive(message: PageMessage): Promise<unknown> {
    const { analysis } = this;
    const { report } = analysis.shown;
    switch (message.type) {
      case "ready":
        this.isReady = true;
        this.sent = null;
        this.sendStatus();
        this.sendShown();
        for (const held of this.waiting.splice(0)) this.post(held);
        return;
      case "refresh":
        return analysis.refresh(message.options, !!message.isWhole);
      case "undo":
        return analysis.undo();
      case "openSetting":
        return openSetting(message.key);
      case "rerun":
        return analysis.run(message.options);
      case "reset":
        return analysis.reset();
      case "cancel":
        return analysis.cancel();
      case "dismiss":
        return analysis.dismiss();
      case "peek": {
        const result = await analysis.peek(message.peek).catch(plainly);
        return this.post({ type: "peeked", id: message.id, result });
      }
      case "chooseGroups": {
        const gmmGroups = await askGroups(analysis.uri);
        return gmmGroups && analysis.run({ ...message.options, gmmGroups });
      }
      case "ask":
        return this.offer(message.offer);
      case "showProblem":
        return showFirstProblem(analysis);
      case "goTo": {
        const place = report && placeOfSeries(report, message.series);
        return place && goTo(analysis.uri, place, report.options.delimiter ?? ",");
      }
      case "export":
        return exportReport(analysis, message.kind, message.part);
      case "copyTable":
        return copyAs(analysis, message.format, message.part);
      case "copyParagraph":
        return copyAs(analysis, message.format);
      case "copyCommand":
        return copyCommand(analysis);
      case "saveChart":
        return saveChart(analysis, message.name, message.format, message.data);
    }
  }
}
