import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../core/base/errors";
import { failure } from "./files";
import { writablePath } from "./windows-names";

/** Refuses a path that is one of the inputs under any name, links included. */
export function refuseToOverwrite(path: string, inputs: readonly string[]): void {
  const identity = (file: string): string | undefined => {
    try {
      const stats = fs.statSync(file, { bigint: true });
      return stats.ino ? `${stats.dev} ${stats.ino}` : fs.realpathSync.native(file);
    } catch {
      return undefined;
    }
  };
  const target = identity(path);
  if (target !== undefined && inputs.some((input) => identity(input) === target)) {
    throw new InputError(
      `Cannot write ${path}: it is the input, which is never overwritten. Choose another name.`,
    );
  }
}

export type Content = string | Uint8Array | Iterable<string>;

export const piecesOf = (content: Content): Iterable<string | Uint8Array> =>
  typeof content === "string" || content instanceof Uint8Array ? [content] : content;

/** What Windows answers while a virus scanner or an indexer has a file open. */
const HELD_OPEN = ["EPERM", "EACCES", "EBUSY"];
const WAITS_MS = [10, 20, 40, 80, 160, 320, 640, 640];

/** Tries `change` again, for about two seconds, while another program holds its file. */
async function patiently(change: () => void, pause?: () => Promise<void>): Promise<void> {
  for (const wait of WAITS_MS) {
    try {
      return change();
    } catch (error) {
      if (!HELD_OPEN.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
    await new Promise((later) => setTimeout(later, wait));
    await pause?.();
  }
  change();
}

let drafts = 0;

/**
 * Writes beside the target and then renames, so a failure leaves what was there before. It awaits
 * `pause` after each piece; if that throws, the writing is undone.
 */
export async function writeWhole(
  path: string,
  content: Content,
  inputs: readonly string[],
  pause?: () => Promise<void>,
): Promise<void> {
  const place = writablePath(path);
  refuseToOverwrite(place, inputs);
  let draft = "";
  try {
    const existing = fs.statSync(place, { throwIfNoEntry: false });
    const target = existing?.isFile() ? fs.realpathSync(place) : place;
    if (!isStream(place))
      draft = join(dirname(target), `.panel-factors-${process.pid}-${drafts++}.tmp`);
    const file = fs.openSync(draft || target, "w", existing?.mode);
    try {
      for (const piece of piecesOf(content)) {
        fs.writeFileSync(file, piece);
        await pause?.();
      }
    } finally {
      fs.closeSync(file);
    }
    if (draft) await patiently(() => fs.renameSync(draft, target), pause);
  } catch (error) {
    // If the draft cannot be removed either, the first failure is still the one to report.
    if (fs.existsSync(draft)) await patiently(() => fs.unlinkSync(draft)).catch(() => {});
    throw failure("write", path, error);
  }
}

/** A device or a pipe, which is written to and not replaced. On Windows `existsSync` denies that a device exists. */
export function isStream(path: string): boolean {
  try {
    return !fs.statSync(path).isFile();
  } catch {
    return false;
  }
}
