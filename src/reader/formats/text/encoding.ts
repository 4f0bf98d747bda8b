import { InputError, OptionError } from "../../../core/base/errors";
import { remedy, say } from "../../../core/base/message";
import { quoted } from "../../../core/base/words";
import type { Log } from "../../log";
import { type ByteSource, binaryText, bytesAt } from "../../source";
import { NoTable } from "../faults";
import { codePageOf, isUtf8 } from "./code-page";

export const LF = 10;
export const CR = 13;

/** Thrown on bytes that are not UTF-8, so that the file can be read again in a legacy code page. */
export class NotUtf8 extends Error {}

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
  const head = binaryText(await bytesAt(source, 0, 2048));
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === "\0") zeros[i % 2]++;
  const [even, odd] = zeros;
  if (even + odd === 0) return "utf-8";
  if (Math.abs(even - odd) > head.length / 4) return odd > even ? "utf-16le" : "utf-16be";
  const line = head.slice(0, head.indexOf("\0")).split("\n").length;
  throw new NoTable(
    `${log.name}: line ${line} has a NUL byte, as binary data does. Remove it, or save the table as CSV.`,
  );
}

const EVIDENCE_BYTES = 2 ** 15;

/** The code page that best explains the words that are not ASCII. */
export async function legacyEncoding(source: ByteSource): Promise<string> {
  if (source.legacyEncoding) return source.legacyEncoding;
  const words: string[] = [];
  let size = 0;
  for await (const chunk of source.chunks()) {
    for (const word of binaryText(chunk).split(/[,;\t\r\n"]+/)) {
      if (size < EVIDENCE_BYTES && /[\x80-\xff]/.test(word))
        size += words[words.push(word) - 1].length;
    }
    if (size >= EVIDENCE_BYTES) break;
  }
  const stray = words.filter((word) => !isUtf8(word));
  if (stray.length && 4 * stray.length < words.length) throw await strayByte(source, stray[0]);
  return codePageOf(words.join(" "));
}

/** In any code page, the rest of such a file's letters would be garbled. */
async function strayByte(source: ByteSource, word: string): Promise<InputError> {
  let line = 1;
  for await (const chunk of source.chunks()) {
    const [before, after] = binaryText(chunk).split(word);
    line += before.split("\n").length - 1;
    if (after !== undefined) break;
  }
  return new InputError(
    say`${source.name}, line ${line}: the file is UTF-8, but a byte here is not. Retype the cell, or name another encoding with ${remedy("encoding", "the Encoding field")}.`,
  );
}

export const legacyNote = (encoding: string): string =>
  `The file is not UTF-8, and was read as ${encoding}. If names look wrong, set the encoding.`;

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
