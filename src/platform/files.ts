import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, messageOf } from "../core/base/errors";
import { type ByteSource, CHUNK_BYTES, fromBytes, MAX_FILE_BYTES } from "../reader/source";
import type { PageAssets } from "../report/html";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "part of the path is not a folder. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  EACCES: "permission is denied. Check its permissions, or choose another place.",
  EPERM: "permission is denied. Close any program that has it open, or choose another place.",
  EBUSY: "another program has it open. Close it there.",
  EROFS: "the disk is read-only. Choose another place.",
  ENOSPC: "the disk is full. Free some space, or choose another disk.",
  EDQUOT: "the disk quota is used up. Free some space, or choose another disk.",
  EFBIG: "the file would be larger than the system allows. Choose another disk.",
};

export function failure(action: string, path: string, error: unknown): Error {
  const code = (error as NodeJS.ErrnoException | null)?.code;
  if (code === undefined && error instanceof Error) return error;
  return new InputError(`Cannot ${action} ${path}: ${CAUSES[code ?? ""] ?? messageOf(error)}`);
}

/** A file, or a pipe; "-" is standard input. A file that changes while it is read is an error. */
export async function fileSource(path: string): Promise<ByteSource> {
  try {
    if (path === "-") return await drained("standard input", process.stdin);
    const before = fs.statSync(path);
    if (!before.isFile()) return await drained(basename(path), fs.createReadStream(path));
    return { name: basename(path), size: before.size, chunks: () => chunksOf(path, before) };
  } catch (error) {
    throw failure("read", path, error);
  }
}

function* chunksOf(path: string, before: fs.Stats): Generator<Uint8Array> {
  let file: number | undefined;
  try {
    file = fs.openSync(path, "r");
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let done = 0; done < before.size; ) {
      const size = fs.readSync(file, chunk, 0, Math.min(CHUNK_BYTES, before.size - done), done);
      if (size === 0) break;
      done += size;
      yield chunk.subarray(0, size);
    }
    const after = fs.fstatSync(file);
    if (after.size !== before.size || after.mtimeMs !== before.mtimeMs) {
      throw new InputError(
        `${basename(path)} changed while it was being read. Run again once it is saved.`,
      );
    }
  } catch (error) {
    throw failure("read", path, error);
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

/** A pipe can be read only once, so it is held in memory. */
async function drained(name: string, stream: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) return { name, size, chunks: () => [] };
    chunks.push(chunk);
  }
  return fromBytes(name, Buffer.concat(chunks));
}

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

/** Writes beside the target and then renames, so a failure leaves what was there before. */
export function writeWhole(path: string, content: Content, inputs: readonly string[]): void {
  refuseToOverwrite(path, inputs);
  let draft: string | undefined;
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    const target = existing?.isFile() ? fs.realpathSync(path) : path;
    // A device or a pipe is written to, not replaced.
    if (!existing || existing.isFile())
      draft = join(dirname(target), `.panel-factors-${process.pid}.tmp`);
    const file = fs.openSync(draft ?? target, "w", existing?.mode);
    try {
      for (const piece of piecesOf(content)) fs.writeFileSync(file, piece);
    } finally {
      fs.closeSync(file);
    }
    if (draft) fs.renameSync(draft, target);
  } catch (error) {
    if (draft && fs.existsSync(draft)) fs.rmSync(draft);
    throw failure("write", path, error);
  }
}

/** The page's files are built into the same folder as every bundle. */
export function pageAssets(): PageAssets {
  const read = (name: string): string => fs.readFileSync(join(__dirname, name), "utf8");
  return { script: read("webview.js"), style: read("webview.css") };
}
