import Papa from "papaparse";
import { grouped } from "../../../core/base/words";
import type { Log } from "../../log";
import type { Pause } from "../../source";
import type { Decimal } from "../cells";
import type { Mark, PlainRows, Records, Row } from "../records";
import { askEncoding, CR, decodeUtf8, LF } from "./encoding";
import { PlainReader } from "./plain";

const SPACE = 32;
const QUOTE = 34;
const HEAD_BYTES = 2048;
const MAX_FIELD_BYTES = 2 ** 20;
const MAX_FIELDS = 2_000_000;

const TOO_LONG =
  "is past the limit of 1 MiB. Look for a quote that is never closed, or a wrong delimiter.";
const UNCLOSED =
  "opens a quote that is never closed. Close it, or get the whole file if it was cut short.";
const TOO_MANY = `the line is past the limit of ${grouped(MAX_FIELDS)} fields. Check that the file has line ends.`;

/** Where a record ends, the line ends inside it, and whether spaces stand around its quotes. */
interface Extent {
  end: number;
  lines: number;
  isPadded: boolean;
}

/** A window on a stream of UTF-8. It finds where records end; papaparse splits those with quotes. */
export class Cursor implements Records {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  line = 1;
  isLastChunk = false;
  /** Bytes from here on are kept, so that the cursor can go back. */
  anchor: Mark | null = null;
  private store = new Uint8Array(0);
  private hasLineFeed = false;
  private dropped = 0;
  delimiter = "\n";

  constructor(
    private readonly chunks: AsyncIterator<Uint8Array>,
    readonly size: number,
    /** What the chunks were decoded from. */
    readonly encoding: string,
    readonly log: Log,
    readonly pause: Pause,
  ) {}

  get mark(): Mark {
    return { offset: this.dropped + this.position, line: this.line };
  }

  get isAtEnd(): boolean {
    return this.isLastChunk && this.position >= this.bytes.length;
  }

  rewind({ offset, line }: Mark): void {
    this.position = offset - this.dropped;
    this.line = line;
  }

  /** Reads on. The window at least doubles, so a very long record is not scanned too often. */
  async fill(): Promise<void> {
    await this.pause();
    const from = this.anchor ? this.anchor.offset - this.dropped : this.position;
    const kept = this.bytes.length - from;
    this.store.copyWithin(0, from, from + kept);
    let size = kept;
    while (!this.isLastChunk && size <= 2 * kept) {
      const next = await this.chunks.next();
      this.isLastChunk = next.done === true;
      if (next.done) break;
      if (size + next.value.length > this.store.length) {
        const larger = new Uint8Array(2 * (size + next.value.length));
        larger.set(this.store.subarray(0, size));
        this.store = larger;
      }
      this.store.set(next.value, size);
      size += next.value.length;
    }
    this.bytes = this.store.subarray(0, size);
    if (this.dropped + from === 0) this.refuseBinary();
    this.hasLineFeed = this.bytes.includes(LF);
    this.dropped += from;
    this.position -= from;
  }

  private refuseBinary(): void {
    const nul = this.bytes.subarray(0, HEAD_BYTES).indexOf(0);
    if (nul < 0) return;
    const line = this.bytes.subarray(0, nul).filter((byte) => byte === LF).length + 1;
    const fault = `line ${line} has a NUL byte, as UTF-16 and binary data do`;
    throw askEncoding(this.log.name, fault, true);
  }

  plainRows(isText: Uint8Array, decimal: Decimal): PlainRows | null {
    if (this.delimiter === " ") return null;
    const plain = new PlainReader(this.delimiter.charCodeAt(0), decimal.charCodeAt(0), isText);
    let end = -1;
    return Object.assign(plain, {
      peek: (): boolean => {
        end = plain.read(this.bytes, this.position);
        return end >= 0;
      },
      take: (): number => (this.finishLine(end, 0) ? this.line - 1 : 0),
    });
  }

  /** Passes over one line, whatever quotes it holds. */
  async skipLine(): Promise<void> {
    while (!this.isAtEnd) {
      const rest = this.bytes.subarray(this.position);
      const length = rest.findIndex((byte) => byte === LF || byte === CR);
      this.position += length < 0 ? rest.length : length;
      if (this.finishLine(this.position, 0)) return;
      await this.fill();
    }
  }

  /** Moves past the line end at `end`. False if the window ends before that is certain. */
  finishLine(end: number, linesInside: number): boolean {
    const { bytes } = this;
    if (end + 1 >= bytes.length && !this.isLastChunk) return false;
    const length = bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1;
    this.position = Math.min(bytes.length, end + length);
    this.line += 1 + linesInside;
    return true;
  }

  /** The next record; null if the window ends inside it. */
  takeRow(): Row | null {
    const { offset, line } = this.mark;
    const start = this.position;
    const found = this.unquotedLine() ?? this.scan();
    if (!found || !this.finishLine(found.end, found.lines)) return null;
    let text = decodeUtf8(this.bytes.subarray(start, found.end));
    if (text === null) throw askEncoding(this.log.name, `line ${line} is not ${this.encoding}`);
    if (found.isPadded) text = withoutPadding(text, this.delimiter);
    const cells = cellsOf(text, this.delimiter);
    // Columns lined up with spaces have any number of them between.
    const kept = this.delimiter === " " && text.trim() ? cells.filter(Boolean) : cells;
    return { offset, line, cells: kept.map((cell) => cell.trim()) };
  }

  /** Most records are one short line without quotes, which the built-in searches find faster. */
  private unquotedLine(): Extent | null {
    const { bytes, position } = this;
    const feed = this.hasLineFeed ? bytes.indexOf(LF, position) : -1;
    if (feed < 0 || feed - position > MAX_FIELD_BYTES) return null;
    const end = feed > position && bytes[feed - 1] === CR ? feed - 1 : feed;
    const line = bytes.subarray(position, end);
    return line.includes(QUOTE) || line.includes(CR) ? null : { end, lines: 0, isPadded: false };
  }

  private scan(): Extent | null {
    const { bytes } = this;
    const delimiter = this.delimiter.charCodeAt(0);
    let at = this.position;
    let lines = 0;
    let isPadded = false;
    for (let field = 1; field <= MAX_FIELDS; field++, at++) {
      const start = at;
      while (bytes[at] === SPACE && delimiter !== SPACE) at++;
      let isOpen = bytes[at] === QUOTE;
      isPadded ||= isOpen && at > start;
      for (at += +isOpen; isOpen && at < bytes.length; at++) {
        if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) lines++;
        else if (bytes[at] === QUOTE && bytes[at + 1] === QUOTE) at++;
        else if (bytes[at] === QUOTE) isOpen = false;
      }
      const closed = at;
      while (at < bytes.length && bytes[at] !== delimiter && bytes[at] !== LF && bytes[at] !== CR)
        at++;
      isPadded ||= bytes[closed] === SPACE && bytes[closed - 1] === QUOTE;
      if (at - start > MAX_FIELD_BYTES) throw this.fault(field, `field ${field} ${TOO_LONG}`);
      if (isOpen && this.isLastChunk) throw this.fault(field, `field ${field} ${UNCLOSED}`);
      if (at >= bytes.length && !this.isLastChunk) return null;
      if (bytes[at] !== delimiter) return { end: at, lines, isPadded };
    }
    throw this.fault(1, TOO_MANY);
  }

  private fault(field: number, message: string): Error {
    return this.log.errorAt({ line: this.line, field }, message);
  }
}

function cellsOf(text: string, delimiter: string): string[] {
  if (!text.includes('"')) return text.split(delimiter);
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  const { data, errors } = parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
  // A stray quote, as in a title, is text: the record is split as if nothing were quoted.
  return errors.length || data.length > 1 ? text.split(delimiter) : data[0];
}

/** Removes spaces around quoted fields, which would hide the quotes from papaparse. */
function withoutPadding(text: string, delimiter: string): string {
  const d = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return text.replace(new RegExp(`(^|${d}) *("[^"]*(?:""[^"]*)*") *(?=${d}|$)`, "g"), "$1$2");
}
