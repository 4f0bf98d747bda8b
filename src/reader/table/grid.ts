import type { CellReader } from "../text/cells";
import type { Row } from "../text/cursor";
import type { Head } from "./head";

const BLOCK_CELLS = 2 ** 17;
const MOST_BAD_CELLS_KEPT = 20;

export interface BadCell {
  line: number;
  text: string;
}

/** A table's cells as numbers. A text column holds codes into its list of labels. */
export class Grid {
  rows = 0;
  readonly width: number;
  readonly labels = new Map<number, string[]>();
  /** By column: the cells that are not numbers, which are stored as NaN. */
  readonly bad = new Map<number, { count: number; first: BadCell[] }>();
  /** By column: how many cells had a percent sign. */
  readonly percents = new Map<number, number>();
  private readonly codes = new Map<number, Map<string, number>>();
  private readonly blocks: Float64Array[] = [];
  /** A row's cells are followed by its line. */
  private readonly stride: number;
  private readonly blockRows: number;

  constructor(readonly head: Head) {
    this.width = head.names.length;
    this.stride = this.width + 1;
    this.blockRows = Math.ceil(BLOCK_CELLS / this.stride);
    head.isText.forEach((isText, column) => {
      if (!isText) return;
      this.labels.set(column, []);
      this.codes.set(column, new Map());
    });
  }

  /** The block that holds a row. It exists for the row after the last too. */
  blockOf(row: number): Float64Array {
    const index = Math.floor(row / this.blockRows);
    this.blocks[index] ??= new Float64Array(this.blockRows * this.stride);
    return this.blocks[index];
  }

  offsetOf(row: number): number {
    return (row % this.blockRows) * this.stride;
  }

  at(row: number, column: number): number {
    return this.blockOf(row)[this.offsetOf(row) + column];
  }

  lineOf(row: number): number {
    return this.at(row, this.width);
  }

  /** A cell as text; "" if it is missing. */
  textAt(row: number, column: number): string {
    const value = this.at(row, column);
    return this.labels.get(column)?.[value] ?? (Number.isNaN(value) ? "" : String(value));
  }

  nameOf(column: number): string {
    return this.head.names[column] || `column ${column + 1}`;
  }

  intern(column: number, label: string): number {
    const codes = this.codes.get(column);
    const code = codes?.get(label);
    if (code !== undefined || !codes) return code ?? NaN;
    codes.set(label, codes.size);
    this.labels.get(column)?.push(label);
    return codes.size - 1;
  }

  /** Takes the row after the last, whose cells have been written. */
  commit(line: number): void {
    this.blockOf(this.rows)[this.offsetOf(this.rows) + this.width] = line;
    this.rows++;
  }

  add({ cells, line }: Row, reader: CellReader): void {
    const block = this.blockOf(this.rows);
    const offset = this.offsetOf(this.rows);
    for (let column = 0; column < this.width; column++) {
      const text = cells[column] ?? "";
      const percents = reader.percents;
      const value = this.head.isText[column] ? this.intern(column, text) : reader.read(text);
      block[offset + column] = value ?? NaN;
      if (reader.percents > percents)
        this.percents.set(column, (this.percents.get(column) ?? 0) + 1);
      if (value !== undefined) continue;
      const bad = this.bad.get(column) ?? { count: 0, first: [] };
      if (bad.count++ < MOST_BAD_CELLS_KEPT) bad.first.push({ line, text });
      this.bad.set(column, bad);
    }
    this.commit(line);
  }

  countNumbers(column: number): number {
    let count = 0;
    for (let row = 0; row < this.rows; row++) if (!Number.isNaN(this.at(row, column))) count++;
    return count;
  }
}
