// Libraries that decode a whole file at once run in a process of their own. There they hold up no
// editor, can be cancelled, and have a limit on the memory and time that a damaged file can take.
import { InputError } from "../core/base/errors";
import type { Decoding, Pause } from "../reader/source";
import { threadScript } from "./assets";
import type { Outcome } from "./decoder";
import { addressLimit, fromFailure } from "./failure";
import { receive, send } from "./pieces";

const PAUSE_EVERY_MS = 50;

/** A workbook's cells go with its size. A Parquet file of a few kilobytes can hold millions. */
function limitsOf({ library, bytes }: Decoding): { heap: number; seconds: number } {
  const megabytes = bytes.length / 2 ** 20;
  const [heap, seconds] = library === "hyparquet" ? [2048, 300] : [256 + 40 * megabytes, 60];
  return { heap: Math.min(4096, Math.ceil(heap)), seconds: Math.ceil(seconds + 2 * megabytes) };
}

export async function decodeApart(job: Decoding, pause: Pause): Promise<unknown> {
  const decoder = threadScript("decoder");
  // Run from the sources, there is no bundle to start.
  if (!decoder) return (await import("../reader/formats/apart")).decode(job);
  const { spawn } = await import("node:child_process");
  const { heap, seconds } = limitsOf(job);
  const pastLimit = (limit: string): Error =>
    new InputError(`${job.name}: decoding it went past the limit of ${limit}. Save it as CSV.`);
  const { script, isCode } = decoder;
  const child = spawn(process.execPath, [`--max-old-space-size=${heap}`, isCode ? "-" : script], {
    serialization: "advanced",
    stdio: ["pipe", "ignore", "ignore", "ipc"],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
    windowsHide: true,
  });
  let timer: ReturnType<typeof setInterval> | undefined;
  return new Promise((resolve, reject) => {
    receive<Outcome>(child).then(
      ({ result, failure }) => (failure ? reject(fromFailure(failure)) : resolve(result)),
      reject,
    );
    // It waits to be stopped, so it ends by itself only when V8 or the system finds no more memory.
    child.on("exit", (code) =>
      reject(
        code === 1
          ? new Error("The decoder did not start.")
          : pastLimit([`${heap} MB of memory`, addressLimit()].filter(Boolean).join(" or ")),
      ),
    );
    child.stdin?.on("error", () => {}).end(isCode ? script : "");
    void send(child, job);
    let waited = 0;
    timer = setInterval(() => {
      waited += PAUSE_EVERY_MS;
      if (waited > 1000 * seconds) reject(pastLimit(`${seconds} seconds`));
      Promise.resolve()
        .then(() => pause())
        .catch(reject);
    }, PAUSE_EVERY_MS);
  }).finally(() => {
    clearInterval(timer);
    child.kill("SIGKILL");
  });
}
