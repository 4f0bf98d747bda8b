import { once } from "node:events";
import { type Content, piecesOf, writeWhole } from "../platform/files";
import { printable } from "../report/text";

const BAR = 24;
const QUIET_MS = 300;
const REDRAW_MS = 80;

let drawnAt = Date.now() + QUIET_MS;
let isDrawn = false;

/** A progress bar on standard error, if that is a terminal and the run is not over at once. */
export function showProgress(stage: string, done?: number): void {
  if (Date.now() - drawnAt < REDRAW_MS || !process.stderr.isTTY) return;
  drawnAt = Date.now();
  isDrawn = true;
  const bar =
    done === undefined
      ? ""
      : ` [${"#".repeat(Math.round(BAR * done)).padEnd(BAR, ".")}] ${Math.round(100 * done)}%`;
  process.stderr.write(`\r${`${stage}${bar}`.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
}

function clearProgress(): void {
  if (isDrawn) process.stderr.write("\r\x1b[K");
  isDrawn = false;
}

export function say(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

/** To the file `out`, which may not be one of the inputs, or else to standard output. */
export async function deliver(
  content: Content,
  out?: string,
  inputs: readonly string[] = [],
): Promise<void> {
  clearProgress();
  if (out !== undefined && out !== "-") return writeWhole(out, content, inputs);
  process.stdout.once("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may stop early, which is no fault.
    if (error.code !== "EPIPE") say(`Cannot write the result: ${error.message}`);
    process.exit(error.code === "EPIPE" ? 0 : 1);
  });
  for (const piece of piecesOf(content)) {
    if (!process.stdout.write(piece)) await once(process.stdout, "drain");
  }
}
