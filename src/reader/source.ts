/** A file's bytes. The reader may open it more than once. */
export interface ByteSource {
  name: string;
  size: number;
  /** A chunk may be written over once the next is asked for. */
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** Called between pieces of work with the share read. The caller can yield there, or cancel. */
export type Pause = (done?: number) => Promise<void> | void;

export const CHUNK_BYTES = 2 ** 18;
export const MAX_FILE_BYTES = 2 ** 30;

export function fromBytes(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
        yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

const SLICE_STEPS = 2 ** 17;

/** Runs a long loop in slices, with a pause between them. `cost` is the steps of one index. */
export async function inSlices(
  count: number,
  cost: number,
  pause: Pause,
  slice: (from: number, to: number) => void,
): Promise<void> {
  const length = Math.ceil(SLICE_STEPS / Math.max(1, cost));
  for (let from = 0; from < count; from += length) {
    if (from > 0) await pause();
    slice(from, Math.min(count, from + length));
  }
}
