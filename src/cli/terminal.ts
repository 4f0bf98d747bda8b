// Results go to the descriptor itself: opening process.stdout takes a tenth of a small run.
import { fstatSync, writeSync } from "node:fs";
import { type Content, failure, piecesOf, writeWhole } from "../platform/files";
import { printable } from "../report/text";

const BAR = 24;
const QUIET_MS = 300;
const REDRAW_MS = 80;

let drawnAt = Date.now() + QUIET_MS;
let isDrawn = false;

/** A progress bar on standard error, if that is a terminal and the run is not over at once. */
export function showProgress(stage: string, done?: number): void {
  if (Date.now() - drawnAt < REDRAW_MS) return;
  drawnAt = Date.now();
  if (!fstatSync(2).isCharacterDevice() || !process.stderr.isTTY) return;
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
  try {
    for (const piece of piecesOf(content)) await print(piece);
  } catch (error) {
    // A reader such as `head` may stop early, which is no fault.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE")
      throw failure("write", "the result", error);
  }
}

async function print(piece: string | Uint8Array): Promise<void> {
  // A terminal on Windows needs the stream to convert the text.
  if (fstatSync(1).isCharacterDevice() && process.stdout.isTTY)
    return void process.stdout.write(piece);
  const bytes = Buffer.from(piece);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(1, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      await new Promise((later) => setTimeout(later, 1));
    }
  }
}
