import { type ChildProcess, fork } from "node:child_process";
import { constants, setPriority } from "node:os";
import type { Options } from "../core/data/options/types";
import type { Panel } from "../core/data/panel";
import type { Report } from "../core/report";
import type { Design } from "../core/simulate/design";
import { connect, type Remote } from "../platform/calls";
import { send } from "../platform/pieces";
import type { Peek, Peeked } from "./peek";
import type { Child, Host, Known } from "./protocol";

/** A request that was cancelled, or replaced by a newer one. */
export class Stopped extends Error {}

export interface Listener {
  onProgress?(stage: string, done?: number): void;
  onPartial?(report: Report): void;
}

interface Run extends Listener {
  id: number;
  /** The report so far. */
  report?: Report;
}

/** The host's side of one child process. Every request settles, whatever happens to the child. */
export class Engine {
  hasPanel = false;
  private child?: { process: ChildProcess; calls: Remote<Child> };
  private latest?: Run;
  private runs = 0;

  constructor(private readonly script: string) {}

  get pid(): number | undefined {
    return this.child?.process.pid;
  }

  /** Starts the child if there is none, so that it can warm up while the file is read. */
  start(): NonNullable<Engine["child"]> {
    if (this.child) return this.child;
    const child = fork(this.script, {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
    });
    const lose = (cause: string): void => {
      if (child === this.child?.process) this.stop(died(cause));
    };
    child.on("error", (error) => lose(error.message));
    child.on("exit", (code, signal) => lose(signal ?? `exit code ${code}`));
    const host: Host = {
      progress: (id, stage, done) => {
        if (this.latest?.id === id) this.latest.onProgress?.(stage, done);
      },
      partial: (id, changes) => {
        const run = this.latest;
        if (run?.id !== id) return;
        if (!run.report) this.yieldToEditor();
        run.report = { ...run.report, ...changes } as Report;
        run.onPartial?.(run.report);
      },
    };
    this.child = { process: child, calls: connect<Child>(child, host) };
    return this.child;
  }

  async load({ values, ...panel }: Panel): Promise<void> {
    const { calls } = this.start();
    this.hasPanel = false;
    await send(calls, { values });
    await calls.take(panel);
    this.hasPanel = this.child?.calls === calls;
  }

  /** It adds the costly results that it makes to those that are `known`. */
  async run(
    options: Options,
    listener: Listener = {},
    known: Known = { costly: new Map(), isSparing: false },
  ): Promise<Report> {
    const run: Run = { ...listener, id: ++this.runs };
    this.latest = run;
    const [changes, costly] = await this.start()
      .calls.run(run.id, options, known)
      .finally(() => run.id !== this.runs && Promise.reject(new Stopped()));
    for (const [key, result] of costly) known.costly.set(key, result);
    return { ...run.report, ...changes } as Report;
  }

  /** A view of the panel that the child holds. It neither waits for a run nor replaces one. */
  peek(peek: Peek, options: Options): Promise<Peeked[Peek["kind"]]> {
    return this.start().calls.peek(peek, options);
  }

  /** A simulated panel, as CSV. */
  simulate(design: Design, seed: number): Promise<string> {
    return this.start().calls.simulate(design, seed);
  }

  /** Kills the child, which stops its work at once and frees its memory. */
  stop(reason: Error = new Stopped()): void {
    this.child?.process.kill("SIGKILL");
    this.child?.calls.$close(reason);
    [this.child, this.latest, this.hasPanel] = [undefined, undefined, false];
  }

  /** Once there is a verdict, painting it matters more than the slow methods. */
  private yieldToEditor(): void {
    try {
      if (this.pid) setPriority(this.pid, constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // It has ended already, or had a lower priority from the start.
    }
  }
}

function died(cause: string): Error {
  return new Error(
    `the computing process stopped unexpectedly (${cause}), perhaps for lack of memory. Run again to start a new one.`,
  );
}
