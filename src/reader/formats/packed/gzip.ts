import { type ByteSource, MAX_FILE_BYTES } from "../../source";
import type { Content, Opening } from "../content";
import { pastLimit } from "../faults";
import { gunzipped, unpacked } from "./inflate";

export async function openGzip(
  source: ByteSource,
  { pause, openInner }: Opening,
): Promise<Content> {
  const { name } = source;
  const check = (size: number): void => {
    if (size > MAX_FILE_BYTES) throw pastLimit(name, "it unpacks", "1 GiB");
  };
  return openInner(
    await unpacked(name, () => gunzipped(source.chunks(), name, "gzip file"), check, pause),
  );
}
