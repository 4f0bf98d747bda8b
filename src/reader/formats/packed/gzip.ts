import { type ByteSource, CHUNK_BYTES } from "../../source";
import type { Content, Opening } from "../content";
import { copiesOf, failUnpacking, unpacked } from "./inflate";

/** Node's zlib unpacks off the main thread, and checks the checksum. */
async function* gunzipped(source: ByteSource): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import("node:zlib");
  const { pipeline } = await import("node:stream");
  try {
    // A failure on either side reaches the loop, so the callback has nothing to do.
    yield* pipeline(copiesOf(source), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    failUnpacking(source.name, "gzip file", error);
  }
}

export async function openGzip(
  source: ByteSource,
  { pause, openInner }: Opening,
): Promise<Content> {
  return openInner(await unpacked(source.name, () => gunzipped(source), pause));
}
