import * as vscode from "vscode";
import type { Origin, Shown, Status } from "../../webview/messages";
import { InputError } from "../core/base/errors";
import { changed, difference } from "../core/data/options/changes";
import type { Options } from "../core/data/options/types";
import type { Report } from "../core/report";
import { paceKeeper } from "../engine/pace";
import type { Peek, Peeked } from "../engine/peek";
import { reportFromBytes } from "../platform/saved";
import { withK } from "../present/k";
import { type FileChoices, withSettings } from "./choices";
import { Computer } from "./computer";
import { failureOf } from "./failure";
import { hasChanged, nameOf, savedBytes, watch } from "./file";

/** One file's report and the run behind it. The last run asked for is the one that counts. */
export class FileReport implements vscode.Disposable {
  readonly uri: vscode.Uri;
  readonly computer: Computer;
  shown: Shown;
  status: Status = { kind: "idle" };
  isStale = false;
  /** The number of factors picked on the page. A saved report never has it, and another not until it has run again. */
  private picked: number | null = null;
  /** What the last run failed with. */
  error: unknown;
  /** Settles when the latest run does. It never rejects. */
  settled: Promise<void> = Promise.resolve();
  private options: Options;
  /** What is on show between runs. It comes back if a run fails. */
  private lastFinished: Shown;
  private running?: AbortController;
  private reloading?: Promise<unknown>;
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
    this.lastFinished = this.shown;
    if (!origin.isSaved) this.watcher = watch(this.uri, () => void this.checkStale());
    void this.checkStale();
  }

  /** The report on show, with the k that the page shows. */
  get report(): Report | null {
    return this.shown.report && withK(this.shown.report, this.picked);
  }

  /** The methods that the next run would have. */
  get methods(): string[] {
    return withSettings(this.uri, this.options).methods ?? ["static"];
  }

  /** Runs with these changes to the options. A reliability check is not repeated unless asked for. */
  run(changes: Options = {}): Promise<void> {
    if (changes.k !== undefined && changes.k !== this.picked) this.picked = null;
    this.options = changed(
      { ...this.options, k: this.picked ?? this.options.k, reliability: null },
      changes,
    );
    this.remember();
    this.running?.abort();
    this.running = new AbortController();
    this.settled = this.perform(this.options, this.running.signal);
    return this.settled;
  }

  /** A reliability check that is under way starts again. A restored report stays as it was stored, and the next run takes its k. */
  chooseK(k: number | null, isRestored = false): void {
    this.picked = k;
    if (isRestored || this.shown.origin.isSaved || k === (this.options.k ?? null)) return;
    void this.run({
      k,
      reliability: this.status.kind === "running" ? this.options.reliability : null,
    });
  }

  reset(): Promise<void> {
    this.options = {};
    this.picked = null;
    return this.run();
  }

  cancel(): void {
    if (this.status.kind !== "running") return;
    this.running?.abort();
    this.computer.engine.stop();
    // The choices go back to those of the report that stays on show.
    if (this.shown.report) this.options = this.shown.origin.options;
    this.lastFinished = this.shown;
    this.remember();
    this.setStatus({ kind: "cancelled" });
  }

  /** Puts away a failure that left the report as it was. */
  dismiss(): void {
    if (this.status.kind !== "failed" || !this.shown.report) return;
    this.error = undefined;
    this.setStatus({ kind: "idle" });
    this.events.fire("finished");
  }

  /** Some of the data behind the report that has these choices. They are read again if need be. */
  async peek(peek: Peek, choices: Options): Promise<Peeked[Peek["kind"]]> {
    const options = withSettings(this.uri, choices);
    const { stamp } = this.shown.origin;
    const isHeld = (): boolean => this.computer.holds(options, stamp);
    while (!isHeld() && this.status.kind === "running") await this.nextChange();
    if (!isHeld() && !(await this.checkStale()) && this.status.kind !== "running") {
      this.reloading ??= this.reload(options);
      await this.reloading;
    }
    if (!isHeld()) throw new InputError("The file has changed. Rerun to see its data.");
    return this.computer.engine.peek(peek, options);
  }

  /** A run that starts meanwhile stops it. */
  private reload(options: Options): Promise<unknown> {
    this.running = new AbortController();
    return this.computer.load(options, this.running.signal).finally(() => {
      this.reloading = undefined;
    });
  }

  private nextChange(): Promise<void> {
    return new Promise((resolve) => {
      const listener = this.onDidChange(() => resolve(void listener.dispose()));
    });
  }

  private remember(): void {
    if (!this.shown.origin.isSaved) this.choices.set(this.uri, this.options);
  }

  private async perform(options: Options, signal: AbortSignal): Promise<void> {
    let changes = difference(this.shown.origin.options, options);
    const show = (report: Report | null, isComplete: boolean): void => {
      if (signal.aborted) return;
      const origin = { ...this.shown.origin, options, stamp: report && this.computer.stamp };
      const isNewRead = origin.stamp !== this.shown.origin.stamp;
      this.shown = { ...this.shown, origin, report, isComplete };
      changes = {};
      this.events.fire("shown");
      if (isNewRead || isComplete) void this.checkStale();
    };
    const secondsLeft = paceKeeper();
    const progress = (stage: string, done?: number): void => {
      if (signal.aborted) return;
      this.setStatus({
        kind: "running",
        stage,
        done,
        secondsLeft: secondsLeft(stage, done),
        changes,
      });
    };
    this.error = undefined;
    progress("Starting");
    let status: Status = { kind: "idle" };
    try {
      if ((await this.choices.outdates(this.uri, options.encoding)) && !signal.aborted)
        return this.run({ encoding: null, reliability: options.reliability });
      // A new k or name changes little, so the whole report stays on show until the next is ready.
      const isKept =
        this.shown.isComplete && ["k", "factorNames"].includes(`${Object.keys(changes)}`);
      const onPartial = (report: Report): void => (isKept ? undefined : show(report, false));
      const listener = { onProgress: progress, onPartial };
      show(
        await (this.shown.origin.isSaved
          ? this.readSaved()
          : this.computer.run(withSettings(this.uri, options), signal, listener)),
        true,
      );
    } catch (error) {
      const { report, origin } = this.lastFinished;
      // A report of the file as it no longer is would only be in the way.
      const isKept = !!report && !!origin.stamp && !(await hasChanged(this.uri, origin.stamp));
      if (signal.aborted) return;
      this.error = error;
      status = failureOf(error, isKept ? difference(origin.options, options) : {});
      if (!this.computer.engine.hasPanel) this.computer.engine.stop();
      if (isKept) this.restore();
      else show(null, false);
    }
    if (signal.aborted) return;
    this.lastFinished = this.shown;
    this.setStatus(status);
    this.events.fire("finished");
  }

  private restore(): void {
    this.shown = this.lastFinished;
    this.options = this.shown.origin.options;
    this.remember();
    this.events.fire("shown");
  }

  private async readSaved(): Promise<Report> {
    return reportFromBytes(await savedBytes(this.uri), this.shown.name);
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
