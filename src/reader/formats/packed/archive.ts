// A zip's files, through yauzl, held to their checksums and our limits. Workbooks are zips too.
import { buf as crc32 } from "crc-32";
import type { Entry as ZipEntry, ZipFile } from "yauzl";
import { InputError } from "../../../core/base/errors";
import { quoted } from "../../../core/base/words";
import { type ByteSource, bytesAt, MAX_FILE_BYTES } from "../../source";
import { damaged, encrypted, pastLimit } from "../faults";
import { copiesOf, failUnpacking, inflated } from "./inflate";

export interface Entry {
  path: string;
  /** Unpacked, as the directory has it. More than this is never taken. */
  size: number;
  listed: ZipEntry;
}

const KIND = "workbook or zip archive";
const MOST_DIRECTORY_BYTES = 2 ** 22;

export class Archive {
  readonly entries: Entry[] = [];

  private constructor(
    readonly name: string,
    private readonly zip: ZipFile,
  ) {}

  static async open(source: ByteSource): Promise<Archive> {
    try {
      const archive = new Archive(source.name, await zipIn(source));
      let listBytes = 0;
      for await (const listed of archive.zip.eachEntry()) {
        listBytes +=
          46 + listed.fileNameLength + listed.extraFieldLength + listed.fileCommentLength;
        if (listBytes > MOST_DIRECTORY_BYTES)
          throw pastLimit(source.name, "its list of files is", "4 MiB");
        // macOS and Linux write UTF-8 names without the flag that says so.
        const path = listed.fileNameRaw.toString().replaceAll("\\", "/");
        if (!path.endsWith("/"))
          archive.entries.push({ path, size: listed.uncompressedSize, listed });
      }
      return archive;
    } catch (error) {
      return failUnpacking(source.name, KIND, error);
    }
  }

  find(path: string): Entry | undefined {
    return this.entries.find((entry) => entry.path.toLowerCase() === path.toLowerCase());
  }

  async *chunks({ path, size, listed }: Entry): AsyncGenerator<Uint8Array> {
    const { name } = this;
    const file = quoted(path);
    if (listed.isEncrypted()) throw encrypted(name, "zip archive");
    if (size > MAX_FILE_BYTES) throw pastLimit(name, `${file} unpacks`, "1 GiB");
    if (!listed.canDecodeFileData())
      throw new InputError(
        `${name}: ${file} is packed by a method other than Deflate. Unpack it first.`,
      );
    let [checksum, done] = [0, 0];
    const packed = await this.zip
      .openReadStreamPromise(listed, { decodeFileData: false })
      .catch((error: unknown) => failUnpacking(name, KIND, error));
    // yauzl's own inflating takes twice as long, in its small chunks.
    const method = listed.isCompressed() ? "createInflateRaw" : null;
    for await (const chunk of inflated(packed, method, name, KIND)) {
      done += chunk.length;
      if (done > size) throw damaged(name, KIND, `${file} unpacks past its stated size`);
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum >>> 0 !== listed.crc32) throw damaged(name, KIND, `${file} fails its checksum`);
  }
}

async function zipIn(source: ByteSource): Promise<ZipFile> {
  const { fromRandomAccessReaderPromise, RandomAccessReader } = await import("yauzl");
  const { Readable } = await import("node:stream");
  // The directory is at the end, and yauzl reads it a few bytes at a time.
  const tailStart = Math.max(0, source.size - MOST_DIRECTORY_BYTES - 2 ** 17);
  const tail = Buffer.from((await bytesAt(source, tailStart, source.size)).buffer);
  class Reader extends RandomAccessReader {
    override _readStreamForRange(start: number, end: number): InstanceType<typeof Readable> {
      const held = start >= tailStart && [tail.subarray(start - tailStart, end - tailStart)];
      return Readable.from(held || copiesOf(source, start, end), { objectMode: false });
    }
  }
  // Some servers add a line after the zip's last record, which has 22 bytes and its comment.
  const last = tail.lastIndexOf("PK\x05\x06", -22);
  const size = last < 0 ? source.size : tailStart + last + 22 + tail.readUint16LE(last + 20);
  return fromRandomAccessReaderPromise(new Reader(), size, {
    autoClose: false,
    decodeStrings: false,
  });
}
