// Results go to the descriptor itself, since process.stdout takes a short write to a full disk for a whole one.

import { fstatSync, writeSync } from "node:fs";
import { isRepair } from "../core/data/repairs";
import type { Report } from "../core/report";
import { failure } from "../platform/files";
import { pacer } from "../platform/runner";
import { type Content, isStream, piecesOf, writeWhole } from "../platform/write";
import { BYTE_ORDER_MARK } from "../present/render/csv";
import { printable } from "../present/render/text";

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

export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message?: string | null): void {
  if (message) tell(`Warning: ${message}`);
}

export interface Output {
  /** A file; or else standard output. */
  out?: string;
  /** The files that `out` may not be. */
  inputs?: readonly string[];
  bom?: boolean;
}

export async function deliver(given: Content, output: Output = {}): Promise<void> {
  const { out, inputs = [], bom } = output;
  const content = bom ? marked(given) : given;
  clearProgress();
  if (out !== undefined && out !== "-") return save(content, out, inputs);
  try {
    for (const piece of piecesOf(content)) await print(piece);
  } catch (error) {
    // A reader such as `head` may stop early, which is no fault.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE")
      throw failure("write", "the result", error);
  }
}

function* marked(content: Content): Generator<string | Uint8Array> {
  yield BYTE_ORDER_MARK;
  yield* piecesOf(content);
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

/** Ctrl-C takes the unfinished file away, and then ends the process as it would have. */
async function save(content: Content, out: string, inputs: readonly string[]): Promise<void> {
  // A pipe leaves nothing behind, and a write that blocks on one would never see the signal.
  if (isStream(out)) return writeWhole(out, content, inputs);
  const stop = new AbortController();
  const interrupt = (name: NodeJS.Signals): void => stop.abort(name);
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    await writeWhole(out, content, inputs, pacer(stop.signal));
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
    if (stop.signal.aborted)
      process.kill(process.pid, process.platform === "win32" ? "SIGINT" : stop.signal.reason);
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

/** For the outputs that have no room for them. */
export function tellWarnings({ warnings }: Pick<Report, "warnings">): void {
  for (const one of warnings) tell(`${isRepair(one) ? "Repair" : "Warning"}: ${one.message}`);
}
