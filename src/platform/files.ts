import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, sep } from "node:path";
import { InputError, messageOf } from "../core/base/errors";
import { type ByteSource, CHUNK_BYTES, fromBytes, MAX_FILE_BYTES } from "../reader/source";
import { decodeApart } from "./apart";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "part of the path is not a folder. Check the path.",
  ELOOP: "its links go round in a circle. Check the path.",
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

/** A name that no other file in the folder has. */
export const temporaryIn = (folder: string): string =>
  `${folder}${sep}.panel-factors-${crypto.randomUUID()}.tmp`;

/** A file, or a pipe; "-" is standard input. A file that changes while it is read is an error. */
export async function fileSource(path: string): Promise<ByteSource> {
  try {
    if (path === "-") return await drained("standard input", process.stdin);
    const before = fs.statSync(path);
    if (!before.isFile()) return await drained(basename(path), fs.createReadStream(path));
    const chunks = (from = 0): Iterable<Uint8Array> => chunksOf(path, before, from);
    return { name: basename(path), size: before.size, chunks, decodeApart };
  } catch (error) {
    throw failure("read", path, error);
  }
}

export const bytesSource = (name: string, bytes: Uint8Array): ByteSource => ({
  ...fromBytes(name, bytes),
  decodeApart,
});

function* chunksIn(file: number, size: number, from: number): Generator<Uint8Array> {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let done = from; done < size; ) {
    const length = fs.readSync(file, chunk, 0, Math.min(CHUNK_BYTES, size - done), done);
    if (length === 0) break;
    done += length;
    yield chunk.subarray(0, length);
  }
}

function* chunksOf(path: string, before: fs.Stats, from: number): Generator<Uint8Array> {
  let file: number | undefined;
  try {
    file = fs.openSync(path, "r");
    yield* chunksIn(file, before.size, from);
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

const MOST_HELD_BYTES = 2 ** 25;
const closeWhenUnused = new FinalizationRegistry<number>(fs.closeSync);

/** A pipe can be read only once, so it is kept: a short one in memory, and a long one in a file without a name. */
async function drained(name: string, stream: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  const held: Uint8Array[] = [];
  const spool = temporaryIn(tmpdir());
  let file = -1;
  let size = 0;
  const chunks = (from = 0): Iterable<Uint8Array> => chunksIn(file, size, from);
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) break;
    held.push(chunk);
    if (size <= MOST_HELD_BYTES) continue;
    try {
      if (file < 0) {
        file = fs.openSync(spool, "wx+", 0o600);
        closeWhenUnused.register(chunks, file);
        fs.unlinkSync(spool);
      }
      for (const piece of held.splice(0)) fs.writeFileSync(file, piece);
    } catch (error) {
      throw failure(`keep ${name} in`, `the folder for temporary files, ${tmpdir()}`, error);
    }
  }
  return file < 0 ? bytesSource(name, Buffer.concat(held)) : { name, size, chunks, decodeApart };
}
