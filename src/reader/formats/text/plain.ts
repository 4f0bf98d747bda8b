// The fast path: records of plain numbers and simple labels, read straight from the bytes with no
// string for each cell. The cursor splits any other record. A test holds the two paths equal.
import { ensure, instancesOf } from "../../../core/base/wasm";
import { decodeUtf8, LF } from "./encoding";
import { MODULE_BASE64 } from "./generated/module";

const newParser = instancesOf<{
  memory: WebAssembly.Memory;
  readRecord(...args: number[]): number;
}>(MODULE_BASE64);

// The memory holds the powers of ten, the count of spans, a record's cells, its spans, the kind of
// each column, and then the bytes.
const POWERS = 23;
const CELLS = 8 * (POWERS + 1);

export class PlainReader {
  /** The last record: its numbers, and its labels by column. */
  cells = new Float64Array(0);
  readonly labels: string[] = [];
  private readonly parser = newParser();
  private readonly spans: number;
  private readonly kinds: number;
  private readonly text: number;
  private words = new Int32Array(0);
  private loaded?: Uint8Array;

  constructor(
    private readonly delimiter: number,
    private readonly decimal: number,
    /** 1 for each column that holds labels. */
    private readonly isText: Uint8Array,
  ) {
    this.spans = CELLS + 8 * isText.length;
    this.kinds = this.spans + 12 * isText.length;
    this.text = this.kinds + isText.length;
    const buffer = ensure(this.parser.memory, this.text);
    new Float64Array(buffer).set(Array.from({ length: POWERS }, (_, n) => Number(`1e${n}`)));
    new Uint8Array(buffer).set(isText, this.kinds);
  }

  /**
   * Reads the record at `start`, and returns the index of its line end. Returns -1 if the record
   * is not plain, holds no number, or has no line end in these bytes.
   */
  read(bytes: Uint8Array, start: number): number {
    if (bytes !== this.loaded) this.load(bytes);
    const { parser, delimiter, decimal, isText, kinds, spans, text, words } = this;
    const width = isText.length;
    const end = parser.readRecord(text + start, delimiter, decimal, kinds, width, CELLS, spans);
    // A record that the window cuts off may end inside a character.
    if (end === 0 || end - text === bytes.length) return -1;
    for (let span = spans / 4, left = words[2 * POWERS]; left > 0; left--, span += 3) {
      const column = words[span];
      const field = textOf(bytes, words[span + 1] - text, words[span + 2] - text);
      if (field === null) return -1;
      if (isText[column]) this.labels[column] = field.trim();
      else this.cells[column] = Number(field.replace(",", "."));
    }
    return end - text;
  }

  private load(bytes: Uint8Array): void {
    const buffer = ensure(this.parser.memory, this.text + bytes.length + 1);
    new Uint8Array(buffer).set(bytes, this.text);
    new Uint8Array(buffer)[this.text + bytes.length] = LF;
    this.cells = new Float64Array(buffer, CELLS, this.isText.length);
    this.words = new Int32Array(buffer);
    this.loaded = bytes;
  }
}

function textOf(bytes: Uint8Array, from: number, to: number): string | null {
  let text = "";
  for (let at = from; at < to; at++) {
    if (bytes[at] > 127) return decodeUtf8(bytes.subarray(from, to));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}
