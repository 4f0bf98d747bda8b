import * as vscode from "vscode";
import type { Shown, Standing, Status } from "../../webview/messages";
import { InputError, UserError } from "../core/base/errors";
import { listed } from "../core/base/words";
import { changed, difference } from "../core/data/options/changes";
import type { Options } from "../core/data/options/types";
import type { Report } from "../core/report";
import { paceKeeper } from "../engine/pace";
import type { Peek, Peeked } from "../engine/peek";
import { reportFromBytes } from "../platform/saved";
import { followNames } from "../present/following";
import { withK, withNames } from "../present/retaken";
import type { FileChoices } from "./choices";
import { Computer } from "./computer";
import { failureOf } from "./failure";
import { hasChanged, isOnDisk, nameOf, savedBytes } from "./file";
import { cutShort, isBehind, withEarlierCheck } from "./partial";
import type { Choices, Made } from "./record";
import { areAlike, asTaken, lastChange, stepTo, undone, withChanges } from "./record";
import { changedSettings, settingsFor, withSettings } from "./settings";
import type { Entry, Finished } from "./store";

/** The choices have changed; the report on show has; the status has; or a run has ended. */
export type Change = "wanted" | "shown" | "status" | "finished";

/** Owns one report's record, and brings what is made up to what is wanted. The last run asked for is the one that counts. */
export class FileReport implements vscode.Disposable {
  readonly id: string;
  readonly isSaved: boolean;
  readonly computer: Computer;
  name: string;
  status: Status = { kind: "idle" };
  isStale = false;
  /** What the last run failed with. */
  error: unknown;
  /** Settles when the latest run does. It never rejects. */
  settled: Promise<void> = Promise.resolve();
  private wanted: Choices;
  /** What the last run left. It stands again if the next is refused. */
  private made: Made | null;
  /** What the run in progress has so far, once that is on show. */
  private partial: Made | null = null;
  /** What the last change cost the user. */
  private notices: string[] = [];
  private running?: AbortController;
  private reloading?: Promise<unknown>;
  private staleChecks = 0;
  private readonly events = new vscode.EventEmitter<Change>();
  readonly onDidChange = this.events.event;

  constructor(
    entry: Entry,
    { made, costly }: Finished,
    engineScript: string,
    private readonly choices: FileChoices,
  ) {
    ({ id: this.id, isSaved: this.isSaved, name: this.name, wanted: this.wanted } = entry);
    this.computer = new Computer(vscode.Uri.parse(entry.uri), engineScript, costly);
    this.made = made;
    void this.checkStale();
  }

  get uri(): vscode.Uri {
    return this.computer.uri;
  }

  get entry(): Entry {
    const { id, uri, isSaved, name, wanted } = this;
    return { id, uri: uri.toString(), isSaved, name, wanted };
  }

  get finished(): Finished {
    return { made: this.made, costly: this.computer.costly };
  }

  get onShow(): Made | null {
    return this.partial ?? this.made;
  }

  get report(): Report | null {
    return this.onShow?.report ?? null;
  }

  get shown(): Shown {
    const { id, name, isSaved, report } = this;
    const { choices = this.wanted, stamp = null, isComplete = false } = this.onShow ?? {};
    const origin = { uri: this.uri.toString(), isSaved, options: choices.options, stamp };
    return { id, name, origin, report, isComplete };
  }

  get standing(): Standing {
    return {
      status: this.status,
      isStale: this.isStale,
      lastChange: lastChange(this.wanted),
      settings: this.isSaved ? undefined : changedSettings(this.uri, this.wanted),
      notices: this.notices,
    };
  }

  /** The options that the next run would have. */
  get options(): Options {
    return withSettings(this.wanted);
  }

  /** Runs with these changes to the options, where null takes a choice back. */
  run(changes: Options = {}): Promise<void> {
    if (`${Object.keys(changes)}` === "factorNames" && this.onShow && !this.isSaved)
      return this.rename(this.onShow, changes.factorNames);
    return this.pursue(withChanges(this.wanted, changes, this.report?.options.table));
  }

  /** The report on show. If there is none, it waits for the first run, and starts that if need be. */
  async firstReport(): Promise<Report | null> {
    if (!this.report) await (this.status.kind === "running" ? this.settled : this.run());
    return this.report;
  }

  /** Runs on the file and with the settings as they are now; with `isWhole`, what was cancelled too. */
  refresh(changes: Options = {}, isWhole = true): Promise<void> {
    const { options, rest } = this.wanted;
    const resumed = { ...rest, without: null, diagnostics: options.diagnostics || null };
    const all = isWhole ? { ...resumed, ...changes } : changes;
    const { past: _, ...step } = withChanges(this.wanted, all, this.report?.options.table);
    const settings = settingsFor(this.uri);
    return this.pursue(
      stepTo(this.wanted, { ...step, settings, ...(isWhole && { rest: undefined }) }),
    );
  }

  reset(): Promise<void> {
    const step = { options: {}, settings: settingsFor(this.uri), tables: {}, rest: undefined };
    return this.pursue(stepTo(this.wanted, { ...step, isSeen: true, isAsking: false }));
  }

  undo(): Promise<void> {
    const before = undone(this.wanted);
    return before ? this.pursue(before) : this.settled;
  }

  /** Takes up a run that a reload cut off. */
  resume(): void {
    const { made, wanted } = this;
    if (made ? !areAlike(made.choices, wanted) : !wanted.rest) void this.pursue(wanted);
    else this.settle(made, made ? { kind: "idle" } : { kind: "cancelled", rest: {} });
  }

  cancel(): void {
    if (this.status.kind !== "running") return;
    this.running?.abort();
    this.computer.engine.stop();
    const left = this.partial ? cutShort(this.partial, this.made) : this.made;
    const rest = difference(left?.choices.options ?? this.wanted.options, this.wanted.options);
    if (left === this.made) this.notices = [];
    this.wanted = { ...this.wanted, isAsking: false, rest };
    this.settle(left, { kind: "cancelled", rest });
  }

  /** Puts away the notices, and a failure that left the report as it was. */
  dismiss(): void {
    this.notices = [];
    if (this.status.kind === "failed" && this.made) this.settle(this.made, { kind: "idle" });
    else this.events.fire("status");
  }

  /** Follows the file to its new name. */
  move(uri: vscode.Uri): void {
    const [before, after] = [nameOf(this.uri), nameOf(uri)];
    this.computer.move(uri);
    const { made } = this;
    if (made?.report.source && !this.isSaved) {
      const source = {
        ...made.report.source,
        name: made.report.source.name.replace(before, () => after),
      };
      this.made = { ...made, report: { ...made.report, source } };
    }
    const isFailed = this.status.kind === "failed" && !this.made;
    if (this.status.kind === "running" || isFailed) void this.pursue(this.wanted);
    else this.settle(this.made, this.status);
  }

  /** Some of the data behind the report on show. They are read again if need be. */
  async peek(peek: Peek): Promise<Peeked[Peek["kind"]]> {
    const { choices = this.wanted, stamp = null } = this.onShow ?? {};
    const options = withSettings(choices);
    const isHeld = (): boolean => this.computer.holds(options, stamp);
    while (!isHeld() && this.status.kind === "running") await this.nextChange();
    if (!isHeld() && !(await this.checkStale()) && this.status.kind !== "running") {
      this.reloading ??= this.reload(options);
      await this.reloading;
    }
    if (!isHeld()) throw new InputError("The file has changed. Rerun to see its data.");
    return this.computer.peek(peek, options);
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

  /** The names are those of the factors on show. Nothing runs for them, and a run in progress goes on. */
  private rename({ report, choices }: Made, factorNames: Options["factorNames"]): Promise<void> {
    const named = withNames(report, factorNames);
    const step = (choices: Choices, names = factorNames): Choices => ({
      ...withChanges(choices, { factorNames: names?.length ? names : null }),
      isSeen: choices.isSeen,
    });
    const take = (made: Made): Made => {
      const names = made.report === report ? factorNames : followNames(named, made.report).names;
      return { ...made, choices: step(made.choices, names), report: withNames(made.report, names) };
    };
    // Choices that are not on show yet get the names by their factors.
    this.wanted = { ...step(this.wanted), isSeen: areAlike(this.wanted, choices) };
    [this.made, this.partial] = [this.made && take(this.made), this.partial && take(this.partial)];
    this.notices = [];
    if (this.status.kind !== "running") this.settle(this.made, this.status);
    else for (const what of ["wanted", "shown", "status"] as const) this.events.fire(what);
    return this.settled;
  }

  private pursue(wanted: Choices): Promise<void> {
    this.wanted = this.made ? wanted : { ...wanted, rest: undefined };
    this.notices = [];
    this.events.fire("wanted");
    this.running?.abort();
    this.running = new AbortController();
    this.settled = this.perform(this.running.signal);
    return this.settled;
  }

  private async perform(signal: AbortSignal): Promise<void> {
    const secondsLeft = paceKeeper();
    const onProgress = (stage: string, done?: number): void => {
      if (signal.aborted) return;
      const changes = difference(this.shown.origin.options, this.wanted.options);
      this.status = {
        kind: "running",
        stage,
        done,
        secondsLeft: secondsLeft(stage, done),
        changes,
      };
      this.events.fire("status");
    };
    const onPartial = (report: Report): void => {
      const partial = !signal.aborted && this.madeOf(report, false);
      if (!partial || isBehind(partial, this.onShow)) return;
      this.take(partial);
      this.partial = partial;
      for (const what of ["wanted", "shown"] as const) this.events.fire(what);
    };
    this.error = undefined;
    onProgress("Starting");
    try {
      if ((await this.choices.outdates(this.uri, this.options.encoding)) && !signal.aborted)
        this.wanted = { ...this.wanted, options: changed(this.wanted.options, { encoding: null }) };
      const report = await (this.isSaved
        ? this.readSaved()
        : this.computer.run(
            this.options,
            signal,
            { onProgress, onPartial },
            !this.wanted.isAsking,
          ));
      if (signal.aborted) return;
      const made = this.madeOf(report, true);
      this.take(made);
      this.settle(made, { kind: "idle" });
    } catch (error) {
      await this.fail(error, signal);
    }
  }

  /** A report of the choices that are wanted, whose factors have the names that they had. */
  private madeOf(raw: Report, isComplete: boolean): Made {
    const { wanted, computer, report: before } = this;
    if (this.isSaved) return { choices: wanted, stamp: null, report: raw, isComplete, places: {} };
    const names =
      wanted.isSeen || !before ? wanted.options.factorNames : followNames(before, raw).names;
    const made = {
      choices: wanted,
      stamp: computer.stamp,
      isComplete,
      places: computer.placesOf(raw),
    };
    const report = withEarlierCheck({ ...made, report: withNames(raw, names) }, this.onShow);
    return { ...made, choices: asTaken(wanted, report, isComplete), report };
  }

  /** Says what the report that goes on show has lost. */
  private take({ choices, report }: Made): void {
    const { wanted, report: before } = this;
    const lost = before && !wanted.isSeen && !this.isSaved ? followNames(before, report).lost : [];
    const cleared = lost.length > 1 ? "those names were cleared" : "the name was cleared";
    const names = listed(
      lost.map((name) => `“${name}”`),
      4,
      "or",
    );
    if (lost.length) this.notices.push(`No factor is plainly ${names} now, so ${cleared}.`);
    if (before?.reliability && wanted.options.reliability && !choices.options.reliability)
      this.notices.push("The reliability check was of the report as it was, and is put away.");
    this.wanted = choices;
  }

  private async fail(error: unknown, signal: AbortSignal): Promise<void> {
    const { partial, wanted } = this;
    // What is on show of an earlier change outlasts the refusal of a later one.
    const made = partial && !areAlike(partial.choices, wanted) ? partial : this.made;
    // A report of the file as it no longer is would only be in the way. That of a file that is gone is all that is left.
    const isOutdated = async ({ stamp }: Made): Promise<boolean> =>
      !!stamp && (await hasChanged(this.uri, stamp)) && (await isOnDisk(this.uri));
    const isKept = !!made && !(await isOutdated(made));
    if (signal.aborted) return;
    const refused = isKept ? difference(made.choices.options, wanted.options) : {};
    if (!this.computer.engine.hasPanel) this.computer.engine.stop();
    if (!(error instanceof UserError)) this.wanted = { ...wanted, isAsking: false };
    this.error = error;
    this.notices = [];
    // Undo passes over a step that cannot be run.
    const isUndo =
      isKept && wanted.past.length < made.choices.past.length && error instanceof UserError;
    const left = isUndo ? { ...made, choices: { ...made.choices, past: wanted.past } } : made;
    this.settle(isKept ? left : null, failureOf(error, refused, wanted));
  }

  /** The choices become those of the report that stands, and Undo's way back with them. */
  private settle(made: Made | null, status: Status): void {
    [this.made, this.partial, this.status] = [made, null, status];
    this.wanted = made?.choices ?? this.wanted;
    if (status.kind !== "failed") this.error = undefined;
    for (const what of ["wanted", "shown", "status", "finished"] as const) this.events.fire(what);
    void this.checkStale();
  }

  private async readSaved(): Promise<Report> {
    const { k } = this.wanted.options;
    const report = await reportFromBytes(await savedBytes(this.uri), nameOf(this.uri));
    return withK(report, typeof k === "number" ? k : null);
  }

  async checkStale(): Promise<boolean> {
    const stamp = this.onShow?.stamp;
    const check = ++this.staleChecks;
    const isStale = !!stamp && (await hasChanged(this.uri, stamp));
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
    this.events.dispose();
  }
}
