// Libraries that decode a whole file at once run apart from the reader. There they hold up no editor,
// can be cancelled, and have a limit on the memory and time that a damaged file can take.
import { InputError } from "../core/base/errors";
import type { ByteSource, Decoding, Pause } from "../reader/source";
import { threadScript } from "./assets";
import { fromFailure } from "./failure";
import { Assembly, type Outcome, type Piece } from "./pieces";

const PAUSE_EVERY_MS = 50;

interface Listener {
  onOutcome(outcome: Outcome): void;
  onOutOfMemory(): void;
  onError(error: Error): void;
}

type Script = NonNullable<ReturnType<typeof threadScript>>;

/** Starts the decoder with a heap of so many megabytes, and returns what stops it. */
type Start = (
  script: Script,
  job: Decoding,
  heap: number,
  listener: Listener,
) => Promise<() => void>;

const inThread: Start = async ({ script, isCode }, job, heap, listener) => {
  const { Worker } = await import("node:worker_threads");
  const worker = new Worker(script, {
    eval: isCode,
    workerData: job,
    transferList: [job.bytes.buffer],
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: heap },
    // SheetJS prints what it makes of a damaged file.
    stdout: true,
    stderr: true,
  });
  worker.on("message", listener.onOutcome);
  worker.on("error", (error: NodeJS.ErrnoException) =>
    error.code === "ERR_WORKER_OUT_OF_MEMORY" ? listener.onOutOfMemory() : listener.onError(error),
  );
  return () => void worker.terminate();
};

const inProcess: Start = async ({ script }, { library, name, bytes }, heap, listener) => {
  const { fork } = await import("node:child_process");
  const child = fork(script, [library, name, String(bytes.length)], {
    execArgv: [`--max-old-space-size=${heap}`],
    serialization: "advanced",
    stdio: ["pipe", "ignore", "ignore", "ipc"],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
  });
  const assembly = new Assembly();
  child.on("message", (piece: Piece) => {
    try {
      const outcome = assembly.add(piece);
      if (outcome) listener.onOutcome(outcome);
    } catch (error) {
      listener.onError(error as Error);
    }
  });
  child.on("error", listener.onError);
  // It waits to be stopped, so it ends by itself only when V8 or the system finds no more memory.
  child.on("exit", (code) =>
    code === 1
      ? listener.onError(new Error("The decoder did not start."))
      : listener.onOutOfMemory(),
  );
  child.stdin?.on("error", () => {}).end(bytes);
  return () => child.kill("SIGKILL");
};

export const withThread = (source: ByteSource): ByteSource => ({
  ...source,
  decodeApart: (job, pause) => decodeApart(inThread, job, pause),
});

/** A thread's limit leaves out its buffers, and can end its whole process. An editor's is not ours to risk. */
export const withProcess = (source: ByteSource): ByteSource => ({
  ...source,
  decodeApart: (job, pause) => decodeApart(inProcess, job, pause),
});

/** A workbook's cells go with its size. A Parquet file of a few kilobytes can hold millions. */
function limitsOf({ library, bytes }: Decoding): { heap: number; seconds: number } {
  const megabytes = bytes.length / 2 ** 20;
  const [heap, seconds] = library === "hyparquet" ? [2048, 300] : [256 + 40 * megabytes, 60];
  return { heap: Math.min(4096, Math.ceil(heap)), seconds: Math.ceil(seconds + 2 * megabytes) };
}

async function decodeApart(start: Start, job: Decoding, pause: Pause): Promise<unknown> {
  const script = threadScript("decoder");
  // Run from the sources, there is no bundle to start.
  if (!script) return (await import("../reader/formats/apart")).decode(job);
  const { heap, seconds } = limitsOf(job);
  const pastLimit = (limit: string): Error =>
    new InputError(`${job.name}: decoding it went past the limit of ${limit}. Save it as CSV.`);
  let timer: ReturnType<typeof setInterval> | undefined;
  let started: ReturnType<Start> | undefined;
  try {
    return await new Promise((resolve, reject) => {
      started = start(script, job, heap, {
        onOutcome: ({ result, failure }) =>
          failure ? reject(fromFailure(failure)) : resolve(result),
        onOutOfMemory: () => reject(pastLimit(`${heap} MB of memory`)),
        onError: reject,
      });
      started.catch(reject);
      let waited = 0;
      timer = setInterval(() => {
        waited += PAUSE_EVERY_MS;
        if (waited > 1000 * seconds) reject(pastLimit(`${seconds} seconds`));
        Promise.resolve()
          .then(() => pause())
          .catch(reject);
      }, PAUSE_EVERY_MS);
    });
  } finally {
    clearInterval(timer);
    (await started)?.();
  }
}
