import type { Report } from "../core/report";
import { reportFromJson } from "../present/render/json";
import { encodingOf } from "../reader/formats/text/encoding";
import { fromBytes } from "../reader/source";

/** A saved report's file. Windows PowerShell's `>` and Notepad's "Unicode" write UTF-16. */
export async function reportFromBytes(bytes: Uint8Array, name: string): Promise<Report> {
  const decoder = new TextDecoder(await encodingOf(fromBytes(name, bytes)));
  return reportFromJson(decoder.decode(bytes), name);
}
