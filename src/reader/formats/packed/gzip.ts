import type { ByteSource } from "../../source";
import type { Content, Opening } from "../content";
import { copiesOf, inflated, unpacked } from "./inflate";

export async function openGzip(source: ByteSource, opening: Opening): Promise<Content> {
  const unpack = (): AsyncIterable<Uint8Array> =>
    inflated(copiesOf(source), "createGunzip", source.name, "gzip file");
  return opening.openInner(await unpacked(source.name, unpack, opening.pause));
}
