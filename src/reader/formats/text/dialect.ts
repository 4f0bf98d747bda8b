// Opens a text file at its first row, with its encoding and its delimiter.
import Papa from "papaparse";
import { OptionError } from "../../../core/base/errors";
import { remedy, say } from "../../../core/base/message";
import { argmax, spread, sum } from "../../../core/base/numbers";
import { quoted } from "../../../core/base/words";
import type { ReadOptions } from "../../../core/data/options/reading";
import { Log } from "../../log";
import type { ByteSource, Pause } from "../../source";
import { kindOf } from "../cells";
import type { Settings } from "../content";
import { Cursor } from "./cursor";
import { encodingOf, utf8Chunks } from "./encoding";

/** A tie goes to the earlier, since commas also stand inside numbers and names. */
const DELIMITERS = ["\t", ";", "|", ","];
const NAMES: Record<string, string> = {
  tab: "\t",
  "\\t": "\t",
  comma: ",",
  semicolon: ";",
  pipe: "|",
  space: " ",
};
const SAMPLE_LINES = 40;
const SAMPLE_WIDTH = 400;
const MOST_SAMPLE_BYTES = 2 ** 23;

function delimiterNamed(text: string): string {
  const delimiter = Object.hasOwn(NAMES, text.toLowerCase()) ? NAMES[text.toLowerCase()] : text;
  if (/^[\t -~]$/.test(delimiter) && !/[\w".+-]/.test(delimiter)) return delimiter;
  throw new OptionError(
    say`${remedy("delimiter", "The delimiter")} takes one punctuation character, tab or space, not ${quoted(text)}.`,
  );
}

/** Gives `use` a cursor on the text's first row, and closes the file afterwards. */
export async function withText<T>(
  source: ByteSource,
  { options, pause }: Settings,
  use: (cursor: Cursor) => Promise<T>,
): Promise<T> {
  const encoding = await encodingOf(source, options.encoding);
  let bytesRead = 0;
  const chunks = utf8Chunks(source, encoding, (bytes) => {
    bytesRead += bytes;
  });
  const withShare: Pause = () => pause(bytesRead / Math.max(1, source.size));
  const cursor = new Cursor(chunks, source.size, encoding, new Log(source.name), withShare);
  try {
    await findDialect(cursor, options);
    return await use(cursor);
  } finally {
    await chunks.return(undefined);
  }
}

/** Passes over a byte-order mark, Excel's sep= line and the lines to skip, and sets the delimiter. */
async function findDialect(cursor: Cursor, { skip, delimiter }: ReadOptions): Promise<void> {
  while (!cursor.isLastChunk && cursor.bytes.length < 16) await cursor.fill();
  if (String.fromCharCode(...cursor.bytes.subarray(0, 3)) === "\xef\xbb\xbf") cursor.position = 3;
  const start = String.fromCharCode(...cursor.bytes.subarray(cursor.position, cursor.position + 8));
  const named = /^"?sep=([\t,;|:])/i.exec(start);
  if (named) await cursor.skipLine();
  while (cursor.line <= (skip ?? 0) && !cursor.isAtEnd) await cursor.skipLine();
  const given = delimiter ? delimiterNamed(delimiter) : named?.[1];
  cursor.delimiter = given ?? (await guessDelimiter(cursor));
}

/** The delimiter that leaves the most of the text standing as numbers. */
async function guessDelimiter(cursor: Cursor): Promise<string> {
  let lines = sampleLines(cursor);
  while (lines.length < 5 && !cursor.isLastChunk && cursor.bytes.length < MOST_SAMPLE_BYTES) {
    await cursor.fill();
    lines = sampleLines(cursor);
  }
  const present = DELIMITERS.filter((delimiter) => lines.some((line) => line.includes(delimiter)));
  if (present.length === 0) return lines.some(isSpaced) ? " " : ",";
  if (present.length === 1) return present[0];
  const scores = present.map((delimiter) => {
    const rows = lines.map((line) => Papa.parse<string[]>(line, { delimiter }).data[0] ?? []);
    const cells = rows.filter((row) => row.length > 1).flat();
    return sum(cells.map((cell) => (kindOf(cell.trim()) === "number" ? cell.length + 1 : 0.01)));
  });
  return present[argmax(scores)];
}

/** Three fields with spaces between, and not one number with its thousands grouped. */
const isSpaced = (line: string): boolean =>
  /\d +\S+ +[-+.]*\d/.test(line) && kindOf(line.trim()) !== "number";

/** The starts of lines from all through the window, since the top may be prose. */
function sampleLines({ bytes, position }: Cursor): string[] {
  const lines = new TextDecoder()
    .decode(bytes.subarray(position))
    .split(/[\r\n]+/)
    .filter(Boolean);
  return spread(lines.length - 1, SAMPLE_LINES).map((n) => lines[n].slice(0, SAMPLE_WIDTH));
}
