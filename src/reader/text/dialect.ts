import Papa from "papaparse";
import { OptionError } from "../../core/base/errors";
import { argmax, spread, sum } from "../../core/base/numbers";
import { quoted } from "../../core/base/words";
import type { Log } from "../log";
import { type Decimal, kindOf, readings } from "./cells";
import type { Cursor } from "./cursor";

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

export function delimiterNamed(text: string): string {
  const delimiter = Object.hasOwn(NAMES, text.toLowerCase()) ? NAMES[text.toLowerCase()] : text;
  if (/^[\t -~]$/.test(delimiter) && !/[\w".+-]/.test(delimiter)) return delimiter;
  throw new OptionError(
    `--delimiter takes one punctuation character, tab or space, not ${quoted(text)}.`,
  );
}

/** Passes over a byte-order mark and Excel's sep= line, and returns the delimiter that it names. */
export async function openText(cursor: Cursor): Promise<string | null> {
  while (!cursor.isLastChunk && cursor.bytes.length < 16) await cursor.fill();
  if (String.fromCharCode(...cursor.bytes.subarray(0, 3)) === "\xef\xbb\xbf") cursor.position = 3;
  const start = String.fromCharCode(...cursor.bytes.subarray(cursor.position, cursor.position + 8));
  const named = /^"?sep=([\t,;|:])/i.exec(start);
  if (named) await cursor.skipLine();
  return named ? named[1] : null;
}

/** The delimiter that leaves the most of the text standing as numbers. */
export async function guessDelimiter(cursor: Cursor): Promise<string> {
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

export interface DecimalGuess {
  decimal: Decimal;
  /** Whether some cell could be read in only that way. */
  isProven: boolean;
  /** A cell such as 1,234 that the file gives no way to read. */
  doubt?: string;
}

/** From cells that fit only one decimal mark; failing that, from what goes with the delimiter. */
export function guessDecimal(cells: Iterable<string>, delimiter: string): DecimalGuess {
  const votes = [0, 0];
  let twoWays: string | undefined;
  let hasWhole = false;
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) {
      hasWhole ||= /^-?\d{2,3}$/.test(cell);
      continue;
    }
    const [point, comma] = readings(cell);
    if ((point === undefined) !== (comma === undefined)) votes[point === undefined ? 1 : 0]++;
    else if (point !== undefined && !Object.is(point, comma)) twoWays ??= cell;
    if (votes[0] + votes[1] >= 50) break;
  }
  if (votes[0] + votes[1] > 0) return { decimal: votes[1] > votes[0] ? "," : ".", isProven: true };
  if (twoWays === undefined) return { decimal: delimiter === ";" ? "," : ".", isProven: false };
  const isDoubtful = twoWays.includes(",") ? delimiter !== "," : delimiter !== "," && hasWhole;
  return { decimal: ".", isProven: false, doubt: isDoubtful ? twoWays : undefined };
}

export function askDecimal(cell: string, log: Log): Error {
  const [point, comma] = readings(cell);
  return log.ask(
    {
      option: "decimal",
      prompt: `${quoted(cell)} could be ${point} or ${comma}, and no other number shows the decimal mark.`,
      choices: [
        { value: ".", label: `Decimal point: ${point}` },
        { value: ",", label: `Decimal comma: ${comma}` },
      ],
    },
    'Say which with --decimal . or --decimal ",".',
  );
}
