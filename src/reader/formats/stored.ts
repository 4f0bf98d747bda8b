import type { Log } from "../log";
import type { Pause } from "../source";
import { floatText } from "./cells";
import type { Cells, Column } from "./content";
import type { Mark, PlainRows, Records, Row } from "./records";

/** The cells between two pauses. */
const WINDOW_CELLS = 2 ** 14;
/** Offsets count this many bytes a cell, so that samples are as large as they are of text. */
const CELL_BYTES = 8;

/** The rows of a sheet or a data set. */
export class StoredRecords implements Records {
  readonly delimiter = "";
  readonly encoding = null;
  readonly size: number;
  anchor: Mark | null = null;
  private row = 0;
  private windowEnd = 0;
  private readonly rowBytes: number;
  private readonly numbers: Float64Array;
  private readonly texts: string[];

  constructor(
    private readonly cells: Cells,
    private readonly columns: Column[] | undefined,
    readonly log: Log,
    skip: number,
    private readonly pause: Pause,
  ) {
    this.rowBytes = CELL_BYTES * Math.max(1, cells.width);
    this.size = cells.height * this.rowBytes;
    this.numbers = new Float64Array(cells.width);
    this.texts = new Array<string>(cells.width).fill("");
    while (skip && !this.isAtEnd && cells.lineOf(this.row) <= skip) this.row++;
  }

  get mark(): Mark {
    const line = this.isAtEnd ? 0 : this.cells.lineOf(this.row);
    return { offset: this.row * this.rowBytes, line };
  }

  get isAtEnd(): boolean {
    return this.row >= this.cells.height;
  }

  get isLastChunk(): boolean {
    return this.windowEnd >= this.cells.height;
  }

  rewind({ offset }: Mark): void {
    this.row = offset / this.rowBytes;
  }

  async fill(): Promise<void> {
    const { height, width } = this.cells;
    await this.pause(this.row / height);
    this.windowEnd = Math.min(height, this.row + Math.ceil(WINDOW_CELLS / (width + 8)));
  }

  takeRow(): Row | null {
    if (this.row >= this.windowEnd) return null;
    const { offset, line } = this.mark;
    this.cells.read(this.row++, this.numbers, this.texts);
    const cells = this.texts.map((_, j) => this.textAt(j));
    return { offset, line, cells, numbers: this.numbers.slice() };
  }

  private textAt(column: number): string {
    const value = this.numbers[column];
    if (Number.isNaN(value)) return this.texts[column];
    return this.columns?.[column]?.type === "float" ? floatText(value) : String(value);
  }

  plainRows(isText: Uint8Array): PlainRows | null {
    const { numbers, texts, cells } = this;
    if (isText.length !== cells.width) return null;
    const labels = [...texts];
    const peek = (): boolean => {
      if (this.row >= this.windowEnd) return false;
      cells.read(this.row, numbers, texts);
      let hasNumber = false;
      for (let j = 0; j < isText.length; j++) {
        if (isText[j]) labels[j] = this.textAt(j);
        else if (texts[j] !== "") return false;
        else hasNumber ||= !Number.isNaN(numbers[j]);
      }
      return hasNumber;
    };
    return { cells: numbers, labels, peek, take: () => cells.lineOf(this.row++) };
  }
}
