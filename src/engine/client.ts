import { type ChildProcess, fork } from "node:child_process";
import { constants, setPriority } from "node:os";
import type { Options } from "../core/data/options/types";
import type { Panel } from "../core/data/panel";
import type { Report } from "../core/report";
import type { Design } from "../core/simulate/design";
import { fromFailure } from "../platform/failure";
import type { Peek, Peeked } from "./peek";
import type { Reply, Request } from "./protocol";

/** A request that was cancelled, or replaced by a newer one. */
export class Stopped extends Error {}

export interface Listener {
  onProgress?(stage: string, done?: number): void;
  onPartial?(report: Report): void;
}

interface Pending extends Listener {
  id: number;
  /** The report so far. */
  report?: Report;
  resolve(result: Report | string): void;
  reject(error: Error): void;
}

interface Answered {
  resolve(result: Peeked[Peek["kind"]]): void;
  reject(error: Error): void;
}

const PIECE_VALUES = 2 ** 16;

/** The host's side of one child process. Every request settles, whatever happens to the child. */
export class Engine {
  private child?: ChildProcess;
  private loaded?: ChildProcess;
  private pending?: Pending;
  private readonly peeks = new Map<number, Answered>();
  private requests = 0;

  constructor(private readonly script: string) {}

  get pid(): number | undefined {
    return this.child?.pid;
  }

  get hasPanel(): boolean {
    return this.child !== undefined && this.loaded === this.child;
  }

  /** Starts the child if there is none, so that it can warm up while the file is read. */
  start(): ChildProcess {
    if (this.child) return this.child;
    const child = fork(this.script, {
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
    });
    child.on("message", (reply: Reply) => this.receive(reply));
    child.on("error", (error) => this.lose(child, error.message));
    child.on("exit", (code, signal) => this.lose(child, signal ?? `exit code ${code}`));
    this.child = child;
    return child;
  }

  async load({ values, ...panel }: Panel): Promise<void> {
    const child = this.start();
    this.loaded = undefined;
    await this.send(child, { type: "panel", panel });
    for (let offset = 0; offset < values.length; offset += PIECE_VALUES) {
      await this.send(child, {
        type: "values",
        offset,
        values: values.subarray(offset, offset + PIECE_VALUES),
      });
    }
    this.loaded = child;
  }

  run(options: Options, listener: Listener = {}): Promise<Report> {
    return this.request({ type: "run", id: ++this.requests, options }, listener) as Promise<Report>;
  }

  /** A view of the panel that the child holds. It neither waits for a run nor replaces one. */
  peek(peek: Peek, options: Options): Promise<Peeked[Peek["kind"]]> {
    const id = ++this.requests;
    return new Promise<Peeked[Peek["kind"]]>((resolve, reject) => {
      this.peeks.set(id, { resolve, reject });
      this.send(this.start(), { type: "peek", id, peek, options }).catch(reject);
    }).finally(() => this.peeks.delete(id));
  }

  /** A simulated panel, as CSV. */
  simulate(design: Design, seed: number): Promise<string> {
    return this.request(
      { type: "simulate", id: ++this.requests, design, seed },
      {},
    ) as Promise<string>;
  }

  /** Kills the child, which stops its work at once and frees its memory. */
  stop(): void {
    const { child } = this;
    this.child = undefined;
    child?.kill("SIGKILL");
    this.rejectAll(new Stopped());
  }

  private request(request: Request & { id: number }, listener: Listener): Promise<Report | string> {
    this.take()?.reject(new Stopped());
    return new Promise((resolve, reject) => {
      this.pending = { ...listener, id: request.id, resolve, reject };
      this.send(this.start(), request).catch(reject);
    });
  }

  private send(child: ChildProcess, request: Request): Promise<void> {
    return new Promise((resolve, reject) => {
      child.send(request, (error) => {
        // A write that needed no waiting calls back at once, which would starve the event loop.
        if (!error) setImmediate(resolve);
        else reject(child.killed ? new Stopped() : died(error.message));
      });
    });
  }

  private receive(reply: Reply): void {
    const { pending } = this;
    const asked = this.peeks.get(reply.id);
    if (reply.type === "peeked") asked?.resolve(reply.result);
    if (reply.type === "failed") asked?.reject(fromFailure(reply.failure));
    if (reply.type === "peeked" || reply.id !== pending?.id) return;
    const updated = (changes: Partial<Report>): Report => {
      pending.report = { ...pending.report, ...changes } as Report;
      return pending.report;
    };
    if (reply.type === "progress") pending.onProgress?.(reply.stage, reply.done);
    else if (reply.type === "partial") {
      if (!pending.report) this.yieldToEditor();
      const report = updated(reply.changes);
      pending.onPartial?.(report);
    } else if (reply.type === "failed") this.take()?.reject(fromFailure(reply.failure));
    else
      this.take()?.resolve(typeof reply.result === "string" ? reply.result : updated(reply.result));
  }

  /** Once there is a verdict, painting it matters more than the slow methods. */
  private yieldToEditor(): void {
    try {
      if (this.pid) setPriority(this.pid, constants.priority.PRIORITY_BELOW_NORMAL);
    } catch {
      // It has ended already, or had a lower priority from the start.
    }
  }

  private lose(child: ChildProcess, cause: string): void {
    if (child !== this.child) return;
    this.child = undefined;
    this.rejectAll(died(cause));
  }

  private rejectAll(error: Error): void {
    for (const asked of [this.take(), ...this.peeks.values()]) asked?.reject(error);
  }

  private take(): Pending | undefined {
    const { pending } = this;
    this.pending = undefined;
    return pending;
  }
}

function died(cause: string): Error {
  return new Error(
    `the computing process stopped unexpectedly (${cause}), perhaps for lack of memory. Run again to start a new one.`,
  );
}
