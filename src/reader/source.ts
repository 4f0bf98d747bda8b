/** A file's bytes. The reader may open it more than once. */
export interface ByteSource {
  name: string;
  size: number;
  /** From the start, or from a byte. A chunk may be written over once the next is asked for. */
  chunks(from?: number): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Runs a library that never pauses, somewhere that it holds nothing up. */
  decodeApart?(job: Decoding, pause: Pause): Promise<unknown>;
}

/** A whole file, for a library to decode. The bytes are given away. */
export interface Decoding {
  library: "sheetjs" | "hyparquet";
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Called between pieces of work with the share read. The caller can yield there, or cancel. */
export type Pause = (done?: number) => Promise<void> | void;

export const CHUNK_BYTES = 2 ** 18;
export const MAX_FILE_BYTES = 2 ** 30;

export function fromBytes(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    *chunks(from = 0) {
      for (let at = from; at < bytes.length; at += CHUNK_BYTES)
        yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

/** A copy of `length` bytes, or of fewer if the file ends first. */
export async function bytesAt(
  source: ByteSource,
  from: number,
  length: number,
  pause?: Pause,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - from)));
  let size = 0;
  for await (const chunk of bytes.length ? source.chunks(from) : []) {
    const piece = chunk.subarray(0, bytes.length - size);
    bytes.set(piece, size);
    size += piece.length;
    if (size === bytes.length) break;
    await pause?.();
  }
  return bytes.subarray(0, size);
}

/** One character for each byte. */
export const binaryText = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");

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
