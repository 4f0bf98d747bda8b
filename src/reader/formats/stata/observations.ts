// The cells of a Stata data set.
import type { StataBytes } from "./bytes";
import type { Dataset, Variable } from "./dataset";

const TYPES = ["double", "float", "long", "int", "byte"];

export class Observations {
  private readonly types: Int8Array;
  private readonly offsets: Float64Array;
  /** Before format 113 only the very highest whole number is missing. */
  private readonly spare: number;

  constructor(
    private readonly file: StataBytes,
    readonly dataset: Dataset,
  ) {
    this.types = Int8Array.from(dataset.variables, ({ type }) => TYPES.indexOf(type));
    this.offsets = Float64Array.from(dataset.variables, ({ offset }) => offset);
    this.spare = dataset.release < 113 ? 26 : 0;
  }

  isString(column: number): boolean {
    return this.types[column] < 0;
  }

  /** The 27 highest values of each type are the missing values: "." and .a to .z. */
  readNumbers(row: number, numbers: Float64Array): void {
    const { view, isLittleEndian } = this.file;
    const { types, offsets, spare } = this;
    const start = this.dataset.dataStart + row * this.dataset.rowBytes;
    for (let j = 0; j < numbers.length; j++) {
      const at = start + offsets[j];
      let value = NaN;
      let missing = 0;
      if (types[j] === 0) {
        value = view.getFloat64(at, isLittleEndian);
        // Before format 108, a missing double is 2^333.
        missing = this.dataset.release < 108 ? 2 ** 333 : 2 ** 1023;
      } else if (types[j] === 1) {
        value = view.getFloat32(at, isLittleEndian);
        missing = 2 ** 127;
      } else if (types[j] === 2) {
        value = view.getInt32(at, isLittleEndian);
        missing = 2147483621 + spare;
      } else if (types[j] === 3) {
        value = view.getInt16(at, isLittleEndian);
        missing = 32741 + spare;
      } else if (types[j] === 4) {
        value = view.getInt8(at);
        missing = 101 + spare;
      }
      numbers[j] = value < missing && value > -Infinity ? value : NaN;
    }
  }

  stringAt(row: number, column: number): string {
    const { file } = this;
    const { dataStart, rowBytes, variables, release, strLs } = this.dataset;
    const { type, offset, size }: Variable = variables[column];
    const at = dataStart + row * rowBytes + offset;
    if (type === "str") return file.textAt(at, size);
    const split = release === 117 ? 4 : release === 118 ? 2 : 3;
    const key = `${file.wholeAt(at, split)} ${file.wholeAt(at + split, 8 - split)}`;
    const text = key === "0 0" ? "" : strLs.get(key);
    if (text === undefined) throw file.fault("some of its long strings are missing");
    return text;
  }
}
