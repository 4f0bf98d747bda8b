import type { CellReader } from "../formats/cells";
import type { PlainRows, Row } from "../formats/records";
import type { Head } from "./head";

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
  /** Row by row, each followed by its line. A wide panel is made from it in place. */
  cells: Float64Array;
  readonly stride: number;

  /** Room that is never written to costs no memory, so `expectedRows` should err on the high side. */
  constructor(
    readonly head: Head,
    expectedRows: number,
  ) {
    this.width = head.names.length;
    this.stride = this.width + 1;
    this.cells = new Float64Array(Math.ceil(expectedRows) * this.stride);
    head.isText.forEach((isText, column) => {
      if (!isText) return;
      this.labels.set(column, []);
      this.codes.set(column, new Map());
    });
  }

  at(row: number, column: number): number {
    return this.cells[row * this.stride + column];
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

  /** Adds a row, and returns where its cells go. */
  private append(line: number): number {
    const offset = this.rows++ * this.stride;
    if (offset === this.cells.length) {
      const larger = new Float64Array((2 * this.rows + 8) * this.stride);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[offset + this.width] = line;
    return offset;
  }

  addPlain({ cells, labels }: PlainRows, line: number): void {
    const offset = this.append(line);
    this.cells.set(cells, offset);
    for (const column of this.codes.keys())
      this.cells[offset + column] = this.intern(column, labels[column]);
  }

  add({ cells, line }: Row, reader: CellReader): void {
    const offset = this.append(line);
    for (let column = 0; column < this.width; column++) {
      const text = cells[column] ?? "";
      const percents = reader.percents;
      const value = this.head.isText[column] ? this.intern(column, text) : reader.read(text);
      this.cells[offset + column] = value ?? NaN;
      if (reader.percents > percents)
        this.percents.set(column, (this.percents.get(column) ?? 0) + 1);
      if (value !== undefined) continue;
      const bad = this.bad.get(column) ?? { count: 0, first: [] };
      if (bad.count++ < MOST_BAD_CELLS_KEPT) bad.first.push({ line, text });
      this.bad.set(column, bad);
    }
  }

  countNumbers(column: number): number {
    let count = 0;
    for (let row = 0; row < this.rows; row++) if (!Number.isNaN(this.at(row, column))) count++;
    return count;
  }
}
