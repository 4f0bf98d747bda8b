// gzip, and what zip shares with it. Both unpack as a stream, in memory.

import { messageOf, UserError } from "../../../core/base/errors";
import { type ByteSource, CHUNK_BYTES, fromBytes, MAX_FILE_BYTES, type Pause } from "../../source";
import type { Content, Opening } from "../content";
import { damaged, pastLimit } from "../faults";

/** For a stream, which keeps a chunk after it has asked for the next. */
export async function* copiesOf(
  source: ByteSource,
  start = 0,
  end = source.size,
): AsyncGenerator<Uint8Array> {
  let left = end - start;
  for await (const chunk of source.chunks(start)) {
    yield new Uint8Array(chunk.subarray(0, left));
    left -= chunk.length;
    if (left <= 0) return;
  }
}

export function failUnpacking(name: string, kind: string, error: unknown): never {
  if (error instanceof UserError) throw error;
  throw damaged(name, kind, `it does not unpack (${messageOf(error)})`);
}

/** Node's zlib works off the main thread, and checks a gzip's checksum. Without a `method`, the chunks are stored as they are. */
export async function* inflated(
  chunks: AsyncIterable<Uint8Array>,
  method: "createGunzip" | "createInflateRaw" | null,
  name: string,
  kind: string,
): AsyncGenerator<Uint8Array> {
  const [zlib, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  try {
    // A failure on either side reaches the loop, so the callback has nothing to do.
    yield* method ? pipeline(chunks, zlib[method]({ chunkSize: CHUNK_BYTES }), () => {}) : chunks;
  } catch (error) {
    failUnpacking(name, kind, error);
  }
}

/** A packed file up to this size is kept in memory. A larger one is unpacked anew for each reading. */
const MOST_KEPT_BYTES = 2 ** 26;

/** Unpacks a file once to its end, so that damage and size are known before any of it is believed. */
export async function unpacked(
  name: string,
  unpack: () => AsyncIterable<Uint8Array>,
  pause: Pause,
): Promise<ByteSource> {
  let kept: Uint8Array | null = new Uint8Array(MOST_KEPT_BYTES);
  let size = 0;
  for await (const chunk of unpack()) {
    if (size + chunk.length > MOST_KEPT_BYTES) kept = null;
    kept?.set(chunk, size);
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw pastLimit(name, "it unpacks", "1 GiB");
    await pause();
  }
  if (kept) return fromBytes(name, kept.subarray(0, size));
  return {
    name,
    size,
    async *chunks(from = 0) {
      let at = 0;
      for await (const chunk of unpack()) {
        if (at + chunk.length > from) yield chunk.subarray(Math.max(0, from - at));
        else await pause();
        at += chunk.length;
      }
    },
  };
}

export async function openGzip(source: ByteSource, opening: Opening): Promise<Content> {
  const unpack = (): AsyncIterable<Uint8Array> =>
    inflated(copiesOf(source), "createGunzip", source.name, "gzip file");
  return opening.openInner(await unpacked(source.name, unpack, opening.pause));
}
