import { binaryText } from "../../source";
import { damaged } from "../faults";

/** A position in a Stata file. Nothing is read, or made room for, unless the file has its bytes. */
export class StataBytes {
  at = 0;
  isLittleEndian = true;
  /** From format 117 on, the parts stand between tags. */
  isTagged = false;
  /** What is being read, for the message if it is not there. */
  part = "header";
  readonly view: DataView;

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  fault(cause = `its ${this.part} cannot be read`): Error {
    return damaged(this.name, "Stata file", cause);
  }

  /** Moves past `length` bytes, and returns where they start. */
  skip(length: number): number {
    if (!(length >= 0 && length <= this.left)) throw this.fault(`it ends inside its ${this.part}`);
    this.at += length;
    return this.at - length;
  }

  wholeAt(start: number, length: number): number {
    let value = 0;
    for (let i = 0; i < length; i++)
      value = 256 * value + this.bytes[start + (this.isLittleEndian ? length - 1 - i : i)];
    return value;
  }

  whole(length: number): number {
    return this.wholeAt(this.skip(length), length);
  }

  /** Up to its first zero byte, one character a byte. */
  textAt(start: number, length: number): string {
    const end = Math.min(start + length, this.bytes.length);
    let stop = start;
    while (stop < end && this.bytes[stop] !== 0) stop++;
    return binaryText(this.bytes.subarray(start, stop));
  }

  text(length: number): string {
    return this.textAt(this.skip(length), length);
  }

  texts(count: number, length: number): string[] {
    const start = this.skip(count * length);
    return Array.from({ length: count }, (_, i) => this.textAt(start + i * length, length));
  }

  /** Moves past the tag if it comes next. */
  takes(tag: string): boolean {
    const isNext = this.textAt(this.at, tag.length) === tag;
    if (isNext) this.at += tag.length;
    return isNext;
  }

  /** Where the format has tags. */
  expect(tag: string): void {
    if (this.isTagged && this.textAt(this.skip(tag.length), tag.length) !== tag) throw this.fault();
  }
}
