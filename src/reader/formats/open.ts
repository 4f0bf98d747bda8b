// Tells a file's format by its bytes, whatever its name. Each format's code runs only if needed.

import { InputError } from "../../core/base/errors";
import { type ByteSource, binaryText, bytesAt, MAX_FILE_BYTES } from "../source";
import type { Content, Opening, Settings } from "./content";
import { pastLimit } from "./faults";
import { refuseOtherFormats, refuseProgramFiles, startsWith, UNPACK } from "./refused";

type Opener = (source: ByteSource, opening: Opening) => Promise<Content>;

const isXls = (head: string): boolean =>
  head.startsWith("\xd0\xcf\x11\xe0") ||
  /^.{0,3}<\?xml.*urn:schemas-microsoft-com:office:spreadsheet/s.test(head);

/** Before format 117: the format's number, the byte order, and a 1. */
const isStata = (head: string): boolean =>
  head.startsWith("<stata_dta>") ||
  (/^[f-s]/.test(head) && head.charCodeAt(1) <= 2 && head[2] === "\x01" && head.includes("\0"));

const isParquet = (head: string): boolean =>
  /^PAR[1E][^\t\n\r -~]/.test(head) || (/^PAR[1E]/.test(head) && head.includes("\0\0\0"));

const FORMATS: [matches: (head: string) => boolean, load: () => Promise<Opener>][] = [
  [startsWith("PK\x03\x04", "PK\x05\x06"), async () => (await import("./packed/zip")).openZip],
  [startsWith("\x1f\x8b"), async () => (await import("./packed/inflate")).openGzip],
  [isXls, async () => (await import("./workbook/xls")).openXls],
  [isStata, async () => (await import("./stata/open")).openStata],
  [isParquet, async () => (await import("./parquet/open")).openParquet],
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
  settings: Settings,
  depth = 0,
): Promise<Content> {
  const { name } = source;
  if (source.size > MAX_FILE_BYTES) throw pastLimit(name, "the file is", "1 GiB");
  if (depth > MOST_DEPTH)
    throw new InputError(`${name}: it is packed more than ${MOST_DEPTH} times over. ${UNPACK}`);
  const head = await headOf(source);
  refuseProgramFiles(name, head);
  const format = FORMATS.find(([matches]) => matches(head));
  if (format) {
    const openInner = (inner: ByteSource): Promise<Content> =>
      openContent({ ...inner, decodeApart: source.decodeApart }, settings, depth + 1);
    return (await format[1]())(source, { ...settings, openInner });
  }
  refuseOtherFormats(name, head);
  return { kind: "text", source };
}
