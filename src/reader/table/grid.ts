import { type CellReader, floatText } from "../formats/cells";
import type { PlainRows, Row } from "../formats/records";
import { remembered } from "../formats/remembered";
import { inSlices, type Pause } from "../source";
import type { Head } from "./head";
import { nameOf } from "./names";

const MOST_BAD_CELLS_KEPT = 20;
/** The size of each further block, once the rows outrun the room that was expected. */
const BLOCK_CELLS = 2 ** 21;

interface BadCells {
  count: number;
  first: { line: number; text: string }[];
  /** The first few different ones. */
  texts: Set<string>;
}

/** A table's cells as numbers. A text column holds codes into its list of labels. */
export class Grid {
  rows = 0;
  readonly width: number;
  readonly labels = new Map<number, string[]>();
  /** By column: the cells that are not numbers, which are stored as NaN. */
  readonly bad = new Map<number, BadCells>();
  /** By column: whether the cell on each line had a percent sign. */
  readonly percents: boolean[][] = [];
  private readonly codes = new Map<number, Map<string, number>>();
  /** The first rows, each followed by its line. If that is all, a wide panel is made in it. */
  readonly cells: Float64Array;
  readonly stride: number;
  /** The rest, in blocks: one array for all could pass the 2 GiB that an editor allows. */
  private readonly blocks: Float64Array[] = [];
  private readonly firstRows: number;
  private readonly blockRows: number;

  /** Room that is never written to costs no memory, so `expectedRows` should err on the high side. */
  constructor(
    readonly head: Head,
    expectedRows: number,
  ) {
    this.width = head.names.length;
    this.stride = this.width + 1;
    this.firstRows = Math.ceil(expectedRows);
    this.blockRows = Math.ceil(BLOCK_CELLS / this.stride);
    this.cells = new Float64Array(this.firstRows * this.stride);
    for (const [column, isText] of head.isText.entries()) if (isText) this.startLabels(column);
  }

  at(row: number, column: number): number {
    if (row < this.firstRows) return this.cells[row * this.stride + column];
    return this.blockOf(row)[this.offsetOf(row) + column];
  }

  get isInOnePiece(): boolean {
    return this.rows <= this.firstRows;
  }

  private blockOf(row: number): Float64Array {
    return row < this.firstRows
      ? this.cells
      : this.blocks[Math.floor((row - this.firstRows) / this.blockRows)];
  }

  private offsetOf(row: number): number {
    return (row < this.firstRows ? row : (row - this.firstRows) % this.blockRows) * this.stride;
  }

  lineOf(row: number): number {
    return this.at(row, this.width);
  }

  /** A cell as text; "" if it is missing. */
  textAt(row: number, column: number): string {
    const value = this.at(row, column);
    if (Number.isNaN(value)) return "";
    return this.labels.get(column)?.[value] ?? (this.isFloat(column) ? floatText : String)(value);
  }

  /** Whether the file stores the column in 4 bytes, which hold about 7 digits. */
  isFloat(column: number): boolean {
    return this.head.declared.columns?.[column]?.type === "float";
  }

  nameOf(column: number): string {
    return nameOf(this.head.names, column);
  }

  namesOf(columns: readonly number[]): string[] {
    return columns.map((column) => this.nameOf(column));
  }

  private startLabels(column: number): void {
    this.labels.set(column, []);
    this.codes.set(column, new Map());
  }

  private intern(column: number, label: string): number {
    const codes = this.codes.get(column);
    const code = codes?.get(label);
    if (code !== undefined || !codes) return code ?? NaN;
    // An accent can be stored with its letter or after it. The two look alike, and are one label.
    const composed = label.normalize();
    const labels = this.labels.get(column) ?? [];
    const own = codes.get(composed) ?? labels.push(label) - 1;
    codes.set(label, own).set(composed, own);
    return own;
  }

  /** Adds a row, and returns the block that it is in. */
  private append(line: number): Float64Array {
    const row = this.rows++;
    if (row >= this.firstRows && this.offsetOf(row) === 0)
      this.blocks.push(new Float64Array(this.blockRows * this.stride));
    const block = this.blockOf(row);
    block[this.offsetOf(row) + this.width] = line;
    return block;
  }

  addPlain({ cells, labels }: PlainRows, line: number): void {
    const offset = this.offsetOf(this.rows);
    const block = this.append(line);
    // A call costs more than copying the few cells of a long table.
    if (this.width > 12) block.set(cells, offset);
    else for (let j = 0; j < this.width; j++) block[offset + j] = cells[j];
    // A long table's rows mostly have the id or the period of the row above.
    for (const [column, known] of this.labels) {
      const above = offset > 0 ? block[offset - this.stride + column] : 0;
      block[offset + column] =
        known[above] === labels[column] ? above : this.intern(column, labels[column]);
    }
  }

  add({ cells, numbers, line }: Row, reader: CellReader): void {
    const offset = this.offsetOf(this.rows);
    const block = this.append(line);
    for (let column = 0; column < this.width; column++) {
      const text = cells[column] ?? "";
      const stored = numbers?.[column] ?? NaN;
      const percents = reader.percents;
      const isText = this.head.isText[column];
      const value = isText
        ? this.intern(column, text)
        : Number.isNaN(stored)
          ? reader.read(text)
          : stored;
      block[offset + column] = value ?? NaN;
      if (reader.percents > percents) {
        this.percents[column] ??= [];
        this.percents[column][line] = true;
      }
      if (value === undefined) this.addBad(column, { line, text });
    }
  }

  private addBad(column: number, cell: BadCells["first"][number]): void {
    const bad: BadCells = this.bad.get(column) ?? { count: 0, first: [], texts: new Set() };
    if (bad.count++ < MOST_BAD_CELLS_KEPT) bad.first.push(cell);
    if (bad.texts.size < MOST_BAD_CELLS_KEPT) bad.texts.add(cell.text);
    this.bad.set(column, bad);
  }

  /** Makes a column of numbers one of labels. */
  relabel(column: number, labelOf: (value: number) => string, pause: Pause): Promise<void> {
    const { head } = this;
    head.isText[column] = 1;
    head.numberColumns = head.numberColumns.filter((j) => j !== column);
    const label = remembered((value: number) => (Number.isNaN(value) ? "" : labelOf(value)));
    return this.rewrite(column, (row) => label(this.at(row, column)), pause);
  }

  /** Gives a column new labels, from the top down. `labelAt` still finds its row's old code. */
  rewrite(column: number, labelAt: (row: number) => string, pause: Pause): Promise<void> {
    this.startLabels(column);
    return inSlices(this.rows, 32, pause, (from, to) => {
      for (let row = from; row < to; row++)
        this.set(row, column, this.intern(column, labelAt(row)));
    });
  }

  set(row: number, column: number, value: number): void {
    this.blockOf(row)[this.offsetOf(row) + column] = value;
  }

  /** Drops the other rows, and the labels and bad cells that only they had. */
  async keepRows(isKept: (row: number) => boolean, pause: Pause): Promise<void> {
    const before = new Map(this.labels);
    for (const column of before.keys()) this.startLabels(column);
    const badLines = new Set(
      [...this.bad.values()].flatMap(({ first }) => first.map(({ line }) => line)),
    );
    const dropped = new Set<number>();
    let kept = 0;
    await inSlices(this.rows, this.width + 16 * before.size, pause, (from, to) => {
      for (let row = from; row < to; row++) {
        if (!isKept(row)) {
          if (badLines.has(this.lineOf(row))) dropped.add(this.lineOf(row));
          continue;
        }
        const [block, offset] = [this.blockOf(kept), this.offsetOf(kept++)];
        for (let j = 0; j < this.stride; j++) block[offset + j] = this.at(row, j);
        for (const [j, labels] of before)
          block[offset + j] = this.intern(j, labels[block[offset + j]]);
      }
    });
    this.rows = kept;
    // Over a copy, since a column that is put back would come round again.
    for (const [column, { count, first }] of [...this.bad]) {
      // Past the first few, nothing says in which rows the bad cells were.
      if (count > first.length) continue;
      this.bad.delete(column);
      for (const cell of first) if (!dropped.has(cell.line)) this.addBad(column, cell);
    }
  }

  countNumbers(column: number): number {
    let count = 0;
    for (let row = 0; row < this.rows; row++) if (!Number.isNaN(this.at(row, column))) count++;
    return count;
  }
}
