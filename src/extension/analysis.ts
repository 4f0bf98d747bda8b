import * as vscode from "vscode";
import type { Origin, Shown, Status } from "../../webview/messages";
import { InputError } from "../core/base/errors";
import type { Options } from "../core/data/options/types";
import type { Report } from "../core/report";
import { explain } from "../platform/failure";
import { reportFromJson } from "../report/json";
import { changed, type FileChoices, settingsFor } from "./choices";
import { Computer } from "./computer";
import { hasChanged, nameOf, watch } from "./file";

/** A notification is the only progress that can be cancelled from anywhere, but a quick run needs none. */
const NOTIFY_AFTER_MS = 1000;

/** One file's report and the run behind it. The last run asked for is the one that counts. */
export class Analysis implements vscode.Disposable {
  readonly uri: vscode.Uri;
  readonly computer: Computer;
  shown: Shown;
  status: Status = { kind: "idle" };
  isStale = false;
  /** What the last run failed with. */
  error: unknown;
  /** Settles when the latest run does. It never rejects. */
  settled: Promise<void> = Promise.resolve();
  private options: Options;
  private running?: AbortController;
  private staleChecks = 0;
  private readonly events = new vscode.EventEmitter<"shown" | "status" | "finished">();
  readonly onDidChange = this.events.event;
  private readonly watcher?: vscode.Disposable;

  constructor(
    origin: Origin,
    report: Report | null,
    engineScript: string,
    private readonly choices: FileChoices,
  ) {
    this.uri = vscode.Uri.parse(origin.uri);
    this.computer = new Computer(this.uri, engineScript);
    this.options = origin.options;
    this.shown = { name: nameOf(this.uri), origin, report, isComplete: report !== null };
    if (!origin.isSaved) this.watcher = watch(this.uri, () => void this.checkStale());
    void this.checkStale();
  }

  /** The methods that the next run would have. */
  get methods(): string[] {
    return this.options.methods ?? settingsFor(this.uri).methods ?? ["static"];
  }

  /** Runs with these changes to the options. A reliability check is not repeated unless asked for. */
  run(changes: Options = {}): Promise<void> {
    this.options = changed({ ...this.options, reliability: null }, changes);
    if (!this.shown.origin.isSaved) this.choices.set(this.uri, this.options);
    this.running?.abort();
    this.running = new AbortController();
    this.settled = this.perform(this.options, this.running.signal);
    return this.settled;
  }

  reset(): Promise<void> {
    this.options = {};
    return this.run();
  }

  cancel(): void {
    if (this.status.kind !== "running") return;
    this.running?.abort();
    this.computer.engine.stop();
    // The choices go back to those of the report that stays on show.
    if (this.shown.report) this.options = this.shown.origin.options;
    this.setStatus({ kind: "cancelled" });
  }

  private async perform(options: Options, signal: AbortSignal): Promise<void> {
    const show = (report: Report | null, isComplete: boolean): void => {
      if (signal.aborted) return;
      const origin = { ...this.shown.origin, options, stamp: report && this.computer.stamp };
      const isNewRead = origin.stamp !== this.shown.origin.stamp;
      this.shown = { ...this.shown, origin, report, isComplete };
      this.events.fire("shown");
      if (isNewRead || isComplete) void this.checkStale();
    };
    const progress = (stage: string, done?: number): void => {
      if (!signal.aborted) this.setStatus({ kind: "running", stage, done });
    };
    this.error = undefined;
    progress("Starting");
    const timer = setTimeout(() => this.notify(signal), NOTIFY_AFTER_MS);
    let status: Status = { kind: "idle" };
    try {
      const listener = { onProgress: progress, onPartial: (report: Report) => show(report, false) };
      show(
        await (this.shown.origin.isSaved
          ? this.readSaved()
          : this.computer.run({ ...settingsFor(this.uri), ...options }, signal, listener)),
        true,
      );
    } catch (error) {
      if (signal.aborted) return;
      const { question, problems = [] } =
        error instanceof InputError ? error : ({} as Partial<InputError>);
      this.error = error;
      status = { kind: "failed", message: explain(error), question, hasPlace: problems.length > 0 };
      if (!this.computer.engine.hasPanel) this.computer.engine.stop();
      show(null, false);
    } finally {
      clearTimeout(timer);
    }
    if (signal.aborted) return;
    this.setStatus(status);
    this.events.fire("finished");
  }

  private async readSaved(): Promise<Report> {
    return reportFromJson(
      Buffer.from(await vscode.workspace.fs.readFile(this.uri)).toString(),
      this.shown.name,
    );
  }

  private notify(signal: AbortSignal): void {
    if (signal.aborted) return;
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: "Panel Factors",
      cancellable: true,
    };
    void vscode.window.withProgress(options, async (progress, token) => {
      const report = (): void => {
        if (this.status.kind !== "running") return;
        const { stage, done } = this.status;
        progress.report({
          message: done === undefined ? stage : `${stage}: ${Math.round(100 * done)}%`,
        });
      };
      const listeners = [
        this.onDidChange(report),
        token.onCancellationRequested(() => this.cancel()),
      ];
      report();
      await Promise.race([
        this.settled,
        new Promise((resolve) => signal.addEventListener("abort", resolve)),
      ]);
      for (const listener of listeners) listener.dispose();
    });
  }

  private setStatus(status: Status): void {
    this.status = status;
    this.events.fire("status");
  }

  async checkStale(): Promise<boolean> {
    const { stamp } = this.shown.origin;
    const check = ++this.staleChecks;
    const isStale = stamp !== null && (await hasChanged(this.uri, stamp));
    // A look at a slow disk can end after a later one, and must not undo it.
    if (check === this.staleChecks && isStale !== this.isStale) {
      this.isStale = isStale;
      this.events.fire("status");
    }
    return isStale;
  }

  dispose(): void {
    this.running?.abort();
    this.computer.engine.stop();
    this.watcher?.dispose();
    this.events.dispose();
  }
}
