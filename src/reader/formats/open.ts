// Tells a file's format by its bytes, whatever its name. Each format's code runs only if needed.
import { InputError } from "../../core/base/errors";
import { type ByteSource, binaryText, bytesAt, MAX_FILE_BYTES } from "../source";
import type { Content, Opening } from "./content";
import { NoTable, pastLimit } from "./faults";

type Opener = (source: ByteSource, opening: Opening) => Promise<Content>;

const startsWith =
  (...signatures: string[]) =>
  (head: string): boolean =>
    signatures.some((signature) => head.startsWith(signature));

/** Before format 117: the format's number, the byte order, and a 1. */
const isOldStata = (head: string): boolean =>
  /^[f-s]/.test(head) && head.charCodeAt(1) <= 2 && head[2] === "\x01" && head.includes("\0");

const FORMATS: [matches: (head: string) => boolean, load: () => Promise<Opener>][] = [
  [startsWith("PK\x03\x04", "PK\x05\x06"), async () => (await import("./packed/zip")).openZip],
  [startsWith("\x1f\x8b"), async () => (await import("./packed/gzip")).openGzip],
  [
    (head) =>
      head.startsWith("\xd0\xcf\x11\xe0") ||
      /^.{0,3}<\?xml.*urn:schemas-microsoft-com:office:spreadsheet/s.test(head),
    async () => (await import("./workbook/xls")).openXls,
  ],
  [
    (head) => head.startsWith("<stata_dta>") || isOldStata(head),
    async () => (await import("./stata/open")).openStata,
  ],
  [
    (head) =>
      /^PAR[1E][^\t\n\r -~]/.test(head) || (/^PAR[1E]/.test(head) && head.includes("\0\0\0")),
    async () => (await import("./parquet/open")).openParquet,
  ],
];

const EXPORT = "Export it as CSV, Parquet or a Stata file.";
const UNPACK = "Unpack it first.";

const REFUSED: [matches: (head: string) => boolean, kind: string, remedy: string][] = [
  [startsWith("%PDF"), "a PDF", "Get the data as CSV or a workbook."],
  [
    (head) => /^(?:\xef\xbb\xbf)?\s*<(?:!doctype|html|table)/i.test(head),
    "a web page",
    "If the download failed, get the raw file. If Excel opens it, save it from there as .xlsx.",
  ],
  [startsWith("\xff\xfe\0\0"), "UTF-32", "Save it as UTF-8."],
  [startsWith("7z\xbc\xaf", "Rar!\x1a"), "a 7-Zip or RAR archive", UNPACK],
  [startsWith("\xfd7zXZ", "\x28\xb5\x2f\xfd"), "compressed with xz or Zstandard", UNPACK],
  [(head) => /^BZh\d1AY&SY/.test(head), "compressed with bzip2", UNPACK],
  [(head) => head.startsWith("ustar", 257) && head.includes("\0"), "a tar archive", UNPACK],
  [startsWith("RDX2\n", "RDX3\n", "X\n\0\0"), "an R data file", EXPORT],
  [startsWith("$FL2", "$FL3"), "an SPSS file", EXPORT],
  [(head) => head.startsWith("\xc2\xea\x81\x60", 12), "a SAS file", EXPORT],
  [startsWith("MATLAB 5.0 MAT", "MATLAB 7.3 MAT"), "a MATLAB file", EXPORT],
  [startsWith("ARROW1\0", "\x89HDF"), "an Arrow or HDF5 file", EXPORT],
];

/** A workbook in a zip in a gzip is as deep as files go, unless one holds itself. */
const MOST_DEPTH = 3;

const headOf = async (source: ByteSource): Promise<string> =>
  binaryText(await bytesAt(source, 0, 1024));

export async function isDelimitedText(source: ByteSource): Promise<boolean> {
  const head = await headOf(source);
  return !FORMATS.some(([matches]) => matches(head));
}

export async function openContent(
  source: ByteSource,
  settings: Omit<Opening, "openInner">,
  depth = 0,
): Promise<Content> {
  const { name } = source;
  if (source.size > MAX_FILE_BYTES) throw pastLimit(name, "the file is", "1 GiB");
  if (depth > MOST_DEPTH)
    throw new InputError(`${name}: it is packed more than ${MOST_DEPTH} times over. ${UNPACK}`);
  const head = await headOf(source);
  const format = FORMATS.find(([matches]) => matches(head));
  if (format) {
    const openInner = (inner: ByteSource): Promise<Content> =>
      openContent({ ...inner, decodeApart: source.decodeApart }, settings, depth + 1);
    return (await format[1]())(source, { ...settings, openInner });
  }
  const other = REFUSED.find(([matches]) => matches(head));
  if (other) throw new NoTable(`${name}: this is ${other[1]}, which cannot be read. ${other[2]}`);
  return { kind: "text", source };
}
