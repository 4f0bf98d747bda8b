// Bytes to text: by the file's mark, or else in the encoding that is named, or else as UTF-8.
import { InputError, OptionError } from "../../../core/base/errors";
import { remedy, say } from "../../../core/base/message";
import { capitalised, quoted } from "../../../core/base/words";
import { type ByteSource, binaryText, bytesAt } from "../../source";
import { NoTable } from "../faults";

export const LF = 10;
export const CR = 13;

/** The usual ones. The option takes any that iconv-lite knows. */
const USUAL = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  cp932: "Japanese",
  cp949: "Korean",
  macintosh: "Western European, from an old Mac",
  "utf-8": "Unicode",
};
const WITH_NULS = { "utf-16le": "Unicode, from Windows", "utf-16be": "Unicode, big-endian" };

/** `fault` is a clause that names the place, such as "line 3 is not utf-8". A file with NULs may hold no table. */
export function askEncoding(name: string, fault: string, hasNuls = false): InputError {
  const prompt = `${capitalised(fault)}, so the file may be in another encoding.`;
  const choices = Object.entries(hasNuls ? WITH_NULS : USUAL).map(([value, description]) => ({
    value,
    label: value,
    description,
  }));
  return new (hasNuls ? NoTable : InputError)(
    say`${name}: ${fault}. Name the file's encoding with ${remedy("encoding", "the Encoding field")}, or mend that text if the rest is right.`,
    { question: { option: "encoding", prompt, choices } },
  );
}

/** For a second file, where the option would change how the panel's own file is read. */
export function askToSave(name: string, error: unknown): never {
  if (!(error instanceof InputError && error.question?.option === "encoding")) throw error;
  throw new InputError(`${name}: ${error.question.prompt} Save it as UTF-8.`);
}

/** UTF-16 without a byte-order mark, as the IMF writes it, is marked by the zeros of its first two letters. */
const MARKS: [RegExp, string][] = [
  [/^\xef\xbb\xbf/, "utf-8"],
  [/^(?:\xff\xfe|[^\0]\0[^\0]\0)/, "utf-16le"],
  [/^(?:\xfe\xff|\0[^\0]\0[^\0])/, "utf-16be"],
];

export async function encodingOf(source: ByteSource, named?: string | null): Promise<string> {
  const head = binaryText(await bytesAt(source, 0, 4));
  return MARKS.find(([mark]) => mark.test(head))?.[1] ?? encodingNamed(named);
}

/** pandas calls UTF-8 with a mark utf-8-sig. */
export const encodingNamed = (name?: string | null): string =>
  (name || "utf-8").toLowerCase().replace(/^utf.?8(?:.sig)?$/, "utf-8");

/** Stands for bytes that the encoding does not have. Unicode keeps it out of every text. */
export const UNDECODED = "\uffff";

/** Decodes one text after another, each whole or in pieces. */
export async function decoderOf(
  encoding: string,
): Promise<(bytes: Uint8Array, isLast?: boolean) => string> {
  const { encodingExists, getDecoder } = await import("iconv-lite");
  if (!encodingExists(encoding))
    throw new OptionError(
      say`${remedy("encoding", "The encoding")} ${quoted(encoding)} is unknown. Try utf-8, utf-16le or windows-1252.`,
    );
  const decoder = getDecoder(encoding, { defaultCharUnicode: UNDECODED });
  return (bytes, isLast = true) => decoder.write(bytes) + ((isLast && decoder.end()) || "");
}

/** The file as UTF-8. What cannot be decoded comes as a byte that is not UTF-8, for the cursor to name its line. */
export async function* utf8Chunks(
  source: ByteSource,
  encoding: string,
  onRead?: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  const decode = encoding === "utf-8" ? null : await decoderOf(encoding);
  const encoder = new TextEncoder();
  const encoded = (text: string): Uint8Array[] =>
    text
      .split(UNDECODED)
      .flatMap((piece) => [Uint8Array.of(0xff), encoder.encode(piece)])
      .slice(1);
  for await (const chunk of source.chunks()) {
    onRead?.(chunk.length);
    yield* decode ? encoded(decode(chunk, false)) : [chunk];
  }
  if (decode) yield* encoded(decode(new Uint8Array()));
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Null if the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return utf8.decode(bytes);
  } catch {
    return null;
  }
}
