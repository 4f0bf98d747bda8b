import { EventEmitter, once } from "node:events";
import type { Worker } from "node:worker_threads";
import { metered } from "../core/base/meter";
import { type Runner, type Task, WORK_PER_SECOND } from "../core/base/tasks";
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

type Workers = Map<Worker, Remote<Helper>>;

const MOST_THREADS = 8;
/** A thread takes about a tenth of a second to start and warm up, so it must have this to do. */
const SECONDS_PER_THREAD = 0.4;
const BREATH_MS = 20;

/** Runs `use` with a runner, and stops its threads afterwards. */
export async function withRunner<T>(
  control: Control,
  use: (runner: Runner) => Promise<T>,
): Promise<T> {
  const workers: Workers = new Map();
  try {
    return await use(runnerOf(control, workers));
  } finally {
    for (const worker of workers.keys()) void worker.terminate();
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

/** It keeps the threads that it starts in `workers`, for its caller to stop. */
function runnerOf({ threads, signal, onProgress }: Control, workers: Workers): Runner {
  const breathe = pacer(signal);
  let stage = "";
  let jobs = 0;
  /** The helpers' items, under the id of their job. */
  const items = new EventEmitter();

  /** Workers to make `wanted` threads with this one. A bundler may have left their script behind. */
  async function hire(wanted: number): Promise<Remote<Helper>[]> {
    const thread = wanted > 1 && threadScript("thread");
    if (!thread) return [];
    const { Worker } = await import("node:worker_threads");
    const { availableParallelism } = await import("node:os");
    const helpers = Math.min(wanted, threads ?? Math.min(MOST_THREADS, availableParallelism())) - 1;
    while (workers.size < helpers) {
      const worker = new Worker(thread.script, { eval: thread.isCode, execArgv: [] });
      const employer: Employer = { record: (...item) => void items.emit(...item) };
      const helper = connect<Helper>(worker, employer);
      worker.on("error", helper.$close);
      workers.set(worker, helper);
    }
    return [...workers.values()].slice(0, Math.max(0, helpers));
  }

  return {
    pause(name, done) {
      stage = name;
      onProgress?.(stage, done);
      return breathe();
    },
    advance(done) {
      onProgress?.(stage, done);
      signal?.throwIfAborted();
    },
    async map<I, O>(task: Task<I, O>, input: I, count: number, work: number, [from, to] = [0, 1]) {
      const worth = Math.floor(work / WORK_PER_SECOND / SECONDS_PER_THREAD);
      const helpers = await hire(Math.min(count, worth));
      const id = String(++jobs);
      const counter = new Int32Array(new SharedArrayBuffer(4));
      const results: O[] = [];
      let left = count;
      let shown = from;
      /** `begun` is the share done of this thread's own item. The whole never goes back. */
      const show = (begun = 0): void => {
        shown = Math.max(shown, to - ((to - from) * (left - begun)) / count);
        onProgress?.(stage, shown);
      };
      const record = (index: number, output: O): void => {
        results[index] = output;
        left--;
        show();
      };
      items.removeAllListeners().on(id, record);
      const common = helpers.length ? shared(input) : null;
      const helping = Promise.all(
        helpers.map(({ work }) => work(id, task.name, common, count, counter)),
      );
      // After a failure, no thread takes another item.
      helping.catch(() => Atomics.store(counter, 0, count));
      const next = (): number => Atomics.add(counter, 0, 1);
      for (let index = next(); index < count; index = next()) {
        const item = () => task.item(input, index);
        record(index, await metered({ advance: show }, work / count, item));
        await breathe();
      }
      while (left > 0) await Promise.race([helping, once(items, id, { signal })]).finally(breathe);
      return results;
    },
  };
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
