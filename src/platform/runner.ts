import { EventEmitter, once } from "node:events";
import type { Worker } from "node:worker_threads";
import { metered } from "../core/base/meter";
import { type Runner, type Span, type Task, WORK_PER_SECOND } from "../core/base/tasks";
import { threadScript } from "./assets";
import { connect, type Remote } from "./calls";
import type { Employer, Helper } from "./serve";

/** How a run is watched and stopped. None of it changes the result. */
export interface Control {
  /** Threads to compute on. The default is one a core, up to 8. */
  threads?: number;
  signal?: AbortSignal;
  /** The stage, and the share of it that is done where that is known. */
  onProgress?(stage: string, done?: number): void;
}

const MOST_THREADS = 8;
/** A thread takes about a tenth of a second to start and warm up, so it must have this to do. */
const SECONDS_PER_THREAD = 0.4;
const BREATH_MS = 20;

/** Runs `use` with a runner, and stops its threads afterwards. */
export async function withRunner<T>(
  control: Control,
  use: (runner: Runner) => Promise<T>,
): Promise<T> {
  const runner = new ThreadRunner(control);
  try {
    return await use(runner);
  } finally {
    runner.stop();
  }
}

/** A pause that lets the event loop turn every few milliseconds. */
export function pacer(signal?: AbortSignal, everyMs = BREATH_MS): () => Promise<void> {
  let last = Date.now();
  return async () => {
    if (Date.now() - last >= everyMs) {
      await new Promise(setImmediate);
      last = Date.now();
    }
    signal?.throwIfAborted();
  };
}

class ThreadRunner implements Runner {
  private readonly workers = new Map<Worker, Remote<Helper>>();
  private readonly breathe: () => Promise<void>;
  private stage = "";
  private jobs = 0;
  /** The helpers' items, under the id of their job. */
  private readonly items = new EventEmitter();

  constructor(private readonly control: Control) {
    this.breathe = pacer(control.signal);
  }

  pause(stage: string, done?: number): Promise<void> {
    this.stage = stage;
    this.control.onProgress?.(stage, done);
    return this.breathe();
  }

  advance(done: number): void {
    this.control.onProgress?.(this.stage, done);
    this.control.signal?.throwIfAborted();
  }

  async map<I, O>(
    task: Task<I, O>,
    input: I,
    count: number,
    work: number,
    [from, to]: Span = [0, 1],
  ): Promise<O[]> {
    const helpers = await this.hire(
      Math.min(count, Math.floor(work / WORK_PER_SECOND / SECONDS_PER_THREAD)),
    );
    const id = String(++this.jobs);
    const counter = new Int32Array(new SharedArrayBuffer(4));
    const results: O[] = [];
    let left = count;
    let shown = from;
    /** `begun` is the share done of this thread's own item. The whole never goes back. */
    const show = (begun = 0): void => {
      shown = Math.max(shown, to - ((to - from) * (left - begun)) / count);
      this.control.onProgress?.(this.stage, shown);
    };
    const record = (index: number, output: O): void => {
      results[index] = output;
      left--;
      show();
    };
    this.items.removeAllListeners().on(id, record);
    const common = helpers.length ? shared(input) : null;
    const helping = Promise.all(
      helpers.map(({ work }) => work(id, task.name, common, count, counter)),
    );
    // After a failure, no thread takes another item.
    helping.catch(() => Atomics.store(counter, 0, count));
    const next = (): number => Atomics.add(counter, 0, 1);
    for (let index = next(); index < count; index = next()) {
      record(index, await metered({ advance: show }, work / count, () => task.item(input, index)));
      await this.breathe();
    }
    const { signal } = this.control;
    while (left > 0)
      await Promise.race([helping, once(this.items, id, { signal })]).finally(this.breathe);
    return results;
  }

  /** Workers to make `wanted` threads with this one. A bundler may have left their script behind. */
  private async hire(wanted: number): Promise<Remote<Helper>[]> {
    const thread = wanted > 1 && threadScript("thread");
    if (!thread) return [];
    const { Worker } = await import("node:worker_threads");
    const { availableParallelism } = await import("node:os");
    const helpers =
      Math.min(wanted, this.control.threads ?? Math.min(MOST_THREADS, availableParallelism())) - 1;
    while (this.workers.size < helpers) {
      const worker = new Worker(thread.script, { eval: thread.isCode, execArgv: [] });
      const employer: Employer = { record: (...item) => void this.items.emit(...item) };
      const helper = connect<Helper>(worker, employer);
      worker.on("error", helper.$close);
      this.workers.set(worker, helper);
    }
    return [...this.workers.values()].slice(0, Math.max(0, helpers));
  }

  stop(): void {
    for (const worker of this.workers.keys()) void worker.terminate();
  }
}

/** Moves large arrays to shared memory, so that they are copied once and not for each thread. */
function shared(value: unknown): unknown {
  if (value instanceof Float64Array) {
    if (value.buffer instanceof SharedArrayBuffer) return value;
    const copy = new Float64Array(new SharedArrayBuffer(value.byteLength));
    copy.set(value);
    return copy;
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, shared(field)]));
}
