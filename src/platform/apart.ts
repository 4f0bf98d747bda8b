// Libraries that decode a whole file at once run in a process of their own. There they hold up no
// editor, can be cancelled, and have a limit on the memory and time that a damaged file can take.
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../core/base/errors";
import type { Decoding, Pause } from "../reader/source";
import { threadScript } from "./assets";
import { connect } from "./calls";
import { addressLimit } from "./failure";
import { type Receiver, receiver, send } from "./pieces";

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
  const whole: { result?: unknown } = {};
  const calls = connect<Receiver & { decode(): void }>(child, receiver(whole));
  // It waits to be stopped, so it ends by itself only when V8 or the system finds no more memory.
  child.on("exit", (code) => {
    const memory = [`${heap} MB of memory`, addressLimit()].filter(Boolean).join(" or ");
    calls.$close(code === 1 ? new Error("The decoder did not start.") : pastLimit(memory));
  });
  child.stdin?.on("error", () => {}).end(isCode ? script : "");
  const decoded = send(calls, job).then(() => calls.decode());
  try {
    for (let waited = 0; waited <= 1000 * seconds; waited += PAUSE_EVERY_MS) {
      const isBusy = await Promise.race([decoded, sleep(PAUSE_EVERY_MS, true, { ref: false })]);
      if (!isBusy) return whole.result;
      await pause();
    }
    throw pastLimit(`${seconds} seconds`);
  } finally {
    child.kill("SIGKILL");
  }
}
