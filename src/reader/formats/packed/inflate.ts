// Unpacks as a stream, in memory. Node's zlib does it off the main thread, and checks the checksum.
import { messageOf, UserError } from "../../../core/base/errors";
import { type ByteSource, CHUNK_BYTES, fromBytes, type Pause } from "../../source";
import { damaged } from "../faults";

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export async function* gunzipped(
  chunks: Chunks,
  name: string,
  kind: string,
): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([
    import("node:zlib"),
    import("node:stream"),
  ]);
  async function* copies(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) yield new Uint8Array(chunk);
  }
  try {
    // A failure on either side reaches the loop, so the callback has nothing to do.
    yield* pipeline(copies(), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw damaged(name, kind, `it does not unpack (${messageOf(error)})`);
  }
}

/** A packed file up to this size is kept in memory. A larger one is unpacked anew for each reading. */
const MOST_KEPT_BYTES = 2 ** 26;

/**
 * Unpacks a file once to its end, so that damage and size are known before any of it is believed.
 * `check` is given the count of bytes so far, and throws to stop.
 */
export async function unpacked(
  name: string,
  unpack: () => AsyncIterable<Uint8Array>,
  check: (size: number) => void,
  pause: Pause,
): Promise<ByteSource> {
  let kept: Uint8Array | null = new Uint8Array(MOST_KEPT_BYTES);
  let size = 0;
  for await (const chunk of unpack()) {
    if (size + chunk.length > MOST_KEPT_BYTES) kept = null;
    kept?.set(chunk, size);
    size += chunk.length;
    check(size);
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
