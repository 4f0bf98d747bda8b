import { OptionError } from "../../../core/base/errors";
import { remedy, say } from "../../../core/base/message";
import { quoted } from "../../../core/base/words";
import type { Log } from "../../log";
import type { ByteSource } from "../../source";

export const LF = 10;
export const CR = 13;

/** Thrown on bytes that are not UTF-8, so that the file can be read again in a legacy code page. */
export class NotUtf8 extends Error {}

const NOT_TEXT: [signature: string, kind: string, remedy: string][] = [
  ["PK\x03\x04", "an Excel workbook or a zip archive", "Save the sheet as CSV, or unpack it."],
  ["\xd0\xcf\x11\xe0", "an Excel workbook", "Save the sheet as CSV."],
  ["\x1f\x8b", "compressed with gzip", "Unpack it first."],
  ["%PDF", "a PDF", "Get the data as CSV."],
  ["PAR1", "a Parquet file", "Export it as CSV."],
  ["<stata_dta>", "a Stata file", "Export it with `export delimited`."],
  ["<!DOCTYPE", "a web page", "The download may have failed: get the raw file."],
  ["<html", "a web page", "The download may have failed: get the raw file."],
  ["\xff\xfe\x00\x00", "UTF-32", "Save it as UTF-8."],
];

export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label.replace(/^latin-/i, "latin").replace(/-sig$/i, "")).encoding;
  } catch {
    throw new OptionError(
      say`${remedy("encoding", "The encoding")} ${quoted(label)} is unknown. Try utf-8, utf-16le or windows-1252.`,
    );
  }
}

/** What the first bytes show: a byte-order mark, the zeros of UTF-16, or else UTF-8 for now. */
export async function markedEncoding(source: ByteSource, log: Log): Promise<string> {
  let head = "";
  for await (const chunk of source.chunks()) {
    head += String.fromCharCode(...chunk.subarray(0, 2048));
    if (head.length >= 2048) break;
  }
  const other = NOT_TEXT.find(([signature]) =>
    head.slice(0, 16).toLowerCase().startsWith(signature.toLowerCase()),
  );
  if (other)
    throw log.error(`this is ${other[1]}, not delimited text that can be read. ${other[2]}`);
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === "\0") zeros[i % 2]++;
  const [even, odd] = zeros;
  if (even + odd === 0) return "utf-8";
  if (Math.abs(even - odd) > head.length / 4) return odd > even ? "utf-16le" : "utf-16be";
  const line = head.slice(0, head.indexOf("\0")).split("\n").length;
  throw log.error(
    `line ${line} has a NUL byte, as binary data does. Remove it, or save the table as CSV.`,
  );
}

const EVIDENCE_BYTES = 2 ** 15;

/** The code page that best explains the words that are not ASCII. */
export async function legacyEncoding(source: ByteSource): Promise<string> {
  const words: string[] = [];
  let size = 0;
  for await (const chunk of source.chunks()) {
    let text = "";
    for (let at = 0; at < chunk.length; at += 8192)
      text += String.fromCharCode(...chunk.subarray(at, at + 8192));
    for (const word of text.split(/[,;\t\r\n"]+/)) {
      if (size < EVIDENCE_BYTES && /[\x80-\xff]/.test(word))
        size += words[words.push(word) - 1].length;
    }
    if (size >= EVIDENCE_BYTES) break;
  }
  const text = words.join(" ");
  // Western text has its accents alone among plain letters. Other scripts come in runs.
  const high = text.replace(/[^\x80-\xff]/g, "").length;
  const inRuns = (text.match(/[\x80-\xff]{3,}/g) ?? []).join("").length;
  const { analyse } = await import("chardet");
  const guesses = analyse(Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
  const isWestern = 2 * inRuns < high;
  const usable = guesses.find(({ name, confidence }) =>
    isWestern
      ? confidence >= 50 && /1250|1254|Shift_JIS|Big5|GB18030|EUC-KR/.test(name)
      : /125[1356]|KOI8|8859-[5-8]|Shift_JIS|Big5|EUC|GB18030/.test(name),
  );
  return usable ? encodingNamed(usable.name) : "windows-1252";
}

/** The file as UTF-8, whatever its encoding. */
export async function* utf8Chunks(
  source: ByteSource,
  encoding: string,
  onRead: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  const decoder = encoding === "utf-8" ? null : new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const chunk of source.chunks()) {
    onRead(chunk.length);
    yield decoder ? encoder.encode(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (decoder) yield encoder.encode(decoder.decode());
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function decodeUtf8(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    throw new NotUtf8();
  }
}
