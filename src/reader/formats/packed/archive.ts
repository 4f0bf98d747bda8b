// A zip's directory and files, after PKWARE's APPNOTE. Workbooks are zips too.
import { InputError } from "../../../core/base/errors";
import { quoted } from "../../../core/base/words";
import { type ByteSource, binaryText, bytesAt, MAX_FILE_BYTES, type Pause } from "../../source";
import { damaged, encrypted, pastLimit } from "../faults";
import { gunzipped } from "./inflate";

export interface Entry {
  path: string;
  /** Unpacked, as the directory has it. More than this is never taken. */
  size: number;
  packedSize: number;
  offset: number;
  method: number;
  checksum: number;
  isEncrypted: boolean;
}

const KIND = "workbook or zip archive";
const MOST_DIRECTORY_BYTES = 2 ** 22;
const STORED = 0;
const DEFLATED = 8;
/** A field that holds this has its value among the entry's Zip64 extras. */
const SEE_ZIP64 = 0xffffffff;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export class Archive {
  private constructor(
    private readonly source: ByteSource,
    readonly entries: Entry[],
    private readonly pause: Pause,
  ) {}

  static async open(source: ByteSource, pause: Pause): Promise<Archive> {
    try {
      return new Archive(source, await readDirectory(source), pause);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw damaged(source.name, KIND, "its list of files is broken");
    }
  }

  get name(): string {
    return this.source.name;
  }

  find(path: string): Entry | undefined {
    return this.entries.find((entry) => entry.path.toLowerCase() === path.toLowerCase());
  }

  async *chunks(entry: Entry): AsyncGenerator<Uint8Array> {
    const { name } = this;
    const file = quoted(entry.path);
    if (entry.isEncrypted) throw encrypted(name, "zip archive");
    if (entry.size > MAX_FILE_BYTES) throw pastLimit(name, `${file} unpacks`, "1 GiB");
    if (entry.method !== STORED && entry.method !== DEFLATED)
      throw new InputError(
        `${name}: ${file} is packed by a method other than Deflate. Unpack it first.`,
      );
    let size = 0;
    for await (const chunk of gunzipped(this.asGzip(entry), name, KIND)) {
      size += chunk.length;
      if (size > entry.size)
        throw damaged(name, KIND, `${file} unpacks past the limit that its own stated size sets`);
      yield chunk;
      await this.pause();
    }
  }

  /** A zip's file is a gzip's body. Given gzip's head and tail, zlib checks its size and checksum. */
  private async *asGzip({
    offset,
    method,
    packedSize,
    checksum,
    size,
    path,
  }: Entry): AsyncGenerator<Uint8Array> {
    const header = await bytesAt(this.source, offset, 30);
    if (header.length < 30 || !binaryText(header).startsWith("PK\x03\x04"))
      throw damaged(this.name, KIND, `${quoted(path)} is not where it is listed`);
    const start =
      offset + 30 + viewOf(header).getUint16(26, true) + viewOf(header).getUint16(28, true);
    yield Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);
    let left = packedSize;
    for await (const chunk of this.source.chunks(start)) {
      const piece = chunk.subarray(0, left);
      yield* method === STORED ? storedBlocks(piece) : [piece];
      left -= piece.length;
      if (left === 0) break;
    }
    if (method === STORED) yield Uint8Array.of(1, 0, 0, 0xff, 0xff);
    yield Uint8Array.from([checksum, size].flatMap((n) => [n, n >>> 8, n >>> 16, n >>> 24]));
  }
}

/** Bytes as Deflate's blocks without compression. */
function* storedBlocks(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += 0xffff) {
    const block = bytes.subarray(at, at + 0xffff);
    const n = block.length;
    yield* [Uint8Array.of(0, n, n >> 8, ~n, ~n >> 8), block];
  }
}

async function readDirectory(source: ByteSource): Promise<Entry[]> {
  const tail = await bytesAt(source, Math.max(0, source.size - 66_000), 66_000);
  const text = binaryText(tail);
  const end = text.lastIndexOf("PK\x05\x06");
  if (end < 0) throw damaged(source.name, KIND, "the list of files at its end is missing");
  const view = viewOf(tail);
  const end64 = text.startsWith("PK\x06\x07", end - 20) ? text.lastIndexOf("PK\x06\x06", end) : -1;
  const [length, start] =
    end64 < 0
      ? [12, 16].map((at) => view.getUint32(end + at, true))
      : [40, 48].map((at) => Number(view.getBigUint64(end64 + at, true)));
  if (start + length > source.size) throw new RangeError();
  if (length > MOST_DIRECTORY_BYTES) throw pastLimit(source.name, "its list of files is", "4 MiB");
  const directory = await bytesAt(source, start, length);
  const entries: Entry[] = [];
  for (let at = 0; at < length; ) {
    const [entry, next] = entryAt(directory, at);
    if (!entry.path.endsWith("/")) entries.push(entry);
    at = next;
  }
  return entries;
}

const utf8 = new TextDecoder();

function entryAt(directory: Uint8Array, at: number): [Entry, next: number] {
  const view = viewOf(directory);
  const short = (from: number): number => view.getUint16(from, true);
  if (view.getUint32(at, true) !== 0x02014b50) throw new RangeError();
  const extras = at + 46 + short(at + 28);
  const comment = extras + short(at + 30);
  let zip64 = extras;
  while (zip64 < comment && short(zip64) !== 1) zip64 += 4 + short(zip64 + 2);
  let taken = 0;
  const [size, packedSize, offset] = [24, 20, 42].map((field) => {
    const value = view.getUint32(at + field, true);
    return value === SEE_ZIP64 && zip64 < comment
      ? Number(view.getBigUint64(zip64 + 4 + 8 * taken++, true))
      : value;
  });
  const entry = {
    path: utf8.decode(directory.subarray(at + 46, extras)).replaceAll("\\", "/"),
    size,
    packedSize,
    offset,
    method: short(at + 10),
    checksum: view.getUint32(at + 16, true),
    isEncrypted: (short(at + 8) & 1) === 1,
  };
  return [entry, comment + short(at + 32)];
}
