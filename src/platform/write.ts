// Writes a file as a shell's > does, but only once the whole content is ready.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname } from "node:path";
import { InputError } from "../core/base/errors";
import { failure, temporaryIn } from "./files";
import { writablePath } from "./windows-names";

export type Content = string | Uint8Array | Iterable<string | Uint8Array>;

export const piecesOf = (content: Content): Iterable<string | Uint8Array> =>
  typeof content === "string" || content instanceof Uint8Array ? [content] : content;

/** Whether the system allows it. */
function succeeds(call: () => unknown): boolean {
  try {
    return call() !== false;
  } catch {
    return false;
  }
}

/** A device or a pipe, which is written to and not replaced. */
export const isStream = (path: string): boolean => succeeds(() => !fs.statSync(path).isFile());

/** The same for every name of one file, links included. */
function identityOf(file: string | 0): string {
  const { dev, ino } =
    file === 0 ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true });
  return ino ? `${dev} ${ino}` : fs.realpathSync.native(String(file));
}

/** Where to write for `path`. It refuses a write-protected file, and the inputs, of which "-" is standard input. */
export function checkedTarget(path: string, inputs: readonly string[]): string {
  const place = writablePath(path);
  try {
    if (!succeeds(() => fs.statSync(place).isFile())) return place;
    const target = identityOf(place);
    if (inputs.some((input) => succeeds(() => identityOf(input === "-" ? 0 : input) === target)))
      throw new InputError(
        `Cannot write ${path}: it is the input, which is never overwritten. Choose another name.`,
      );
    fs.accessSync(place, fs.constants.W_OK);
    return place;
  } catch (error) {
    throw failure("write", path, error);
  }
}

/**
 * Writes a draft first, so a failure leaves what was there before. It awaits `pause` after each
 * piece; if that throws, the writing is undone.
 */
export async function writeWhole(
  path: string,
  content: Content,
  inputs: readonly string[],
  pause?: () => Promise<void>,
): Promise<void> {
  const place = checkedTarget(path, inputs);
  const fill = async (name: string, flags: string, mode?: number): Promise<void> => {
    const file = fs.openSync(name, flags, mode);
    try {
      for (const piece of piecesOf(content)) {
        fs.writeFileSync(file, piece);
        await pause?.();
      }
    } finally {
      fs.closeSync(file);
    }
  };
  let draft = "";
  try {
    if (isStream(place)) return await fill(place, "w");
    const old = fs.lstatSync(place, { throwIfNoEntry: false });
    const isBeside = !old || (old.isFile() && old.nlink === 1 && mayWriteIn(dirname(place)));
    draft = temporaryIn(isBeside ? dirname(place) : tmpdir());
    await fill(draft, "wx", old && 0o600);
    if (isBeside && (!old || passFor(draft, old)))
      await patiently(() => fs.renameSync(draft, place), pause);
    else await copyInto(place, draft);
  } catch (error) {
    throw failure("write", path, error);
  } finally {
    // If the draft cannot be removed either, the first failure is still the one to report.
    if (fs.existsSync(draft)) await patiently(() => fs.unlinkSync(draft)).catch(() => {});
  }
}

const mayWriteIn = (folder: string): boolean =>
  succeeds(() => fs.accessSync(folder, fs.constants.W_OK));

/** Gives the draft the old file's owner, group and mode. False if this user may not. */
const passFor = (draft: string, { uid, gid, mode }: fs.Stats): boolean =>
  succeeds(() => fs.chownSync(draft, uid, gid)) && succeeds(() => fs.chmodSync(draft, mode));

/** For a file that a new one cannot stand in for. It grows first, so a full disk finds its old content whole. */
async function copyInto(path: string, draft: string): Promise<void> {
  // A generator opens the draft only once the target is open.
  async function* from(start: number): AsyncGenerator<Uint8Array> {
    yield* fs.createReadStream(draft, { start });
  }
  const before = fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  await fs.promises.writeFile(path, from(before), { flag: "a" }).catch((error: unknown) => {
    fs.truncateSync(path, before);
    throw error;
  });
  await fs.promises.writeFile(path, from(0), { flag: fs.constants.O_WRONLY });
  fs.truncateSync(path, fs.statSync(draft).size);
}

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
