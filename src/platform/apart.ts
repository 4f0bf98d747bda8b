// Libraries that decode a whole file at once run in a thread. It holds up no editor, can be
// cancelled, and has a limit on the memory and time that a damaged file can take.
import { InputError } from "../core/base/errors";
import type { ByteSource, Decoding, Pause } from "../reader/source";
import { threadScript } from "./assets";
import { type Failure, fromFailure } from "./failure";

const PAUSE_EVERY_MS = 50;

export const withThread = (source: ByteSource): ByteSource => ({ ...source, decodeApart });

async function decodeApart(job: Decoding, pause: Pause): Promise<unknown> {
  const thread = threadScript("decoder");
  // Run from the sources, there is no bundle to start.
  if (!thread) return (await import("../reader/formats/apart")).decode(job);
  const { Worker } = await import("node:worker_threads");
  const megabytes = job.bytes.length / 2 ** 20;
  const heap = Math.min(4096, Math.ceil(256 + 40 * megabytes));
  const seconds = Math.ceil(60 + 2 * megabytes);
  const worker = new Worker(thread.script, {
    eval: thread.isCode,
    workerData: job,
    transferList: [job.bytes.buffer],
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: heap },
    // SheetJS prints what it makes of a damaged file.
    stdout: true,
    stderr: true,
  });
  const pastLimit = (limit: string): Error =>
    new InputError(
      `${job.name}: decoding it went past the limit of ${limit}, so it is damaged or too large. Save it again, or as CSV.`,
    );
  let timer: ReturnType<typeof setInterval> | undefined;
  try {
    return await new Promise((resolve, reject) => {
      let waited = 0;
      timer = setInterval(() => {
        waited += PAUSE_EVERY_MS;
        if (waited > 1000 * seconds) reject(pastLimit(`${seconds} seconds`));
        Promise.resolve()
          .then(() => pause())
          .catch(reject);
      }, PAUSE_EVERY_MS);
      worker.on("message", ({ result, failure }: { result?: unknown; failure?: Failure }) =>
        failure ? reject(fromFailure(failure)) : resolve(result),
      );
      worker.on("error", (error: NodeJS.ErrnoException) =>
        reject(
          error.code === "ERR_WORKER_OUT_OF_MEMORY" ? pastLimit(`${heap} MB of memory`) : error,
        ),
      );
    });
  } finally {
    clearInterval(timer);
    void worker.terminate();
  }
}
