import type { Place } from "../../core/base/errors";
import { range } from "../../core/base/numbers";
import { readSequence } from "../../core/data/periods/sequence";
import { type CellReader, floatText } from "../formats/cells";
import type { PlainRows, Row } from "../formats/records";
import { remembered } from "../formats/remembered";
import { inSlices, type Pause } from "../source";
import { Blocks } from "./blocks";
import type { Head } from "./head";
import { nameOf } from "./names";
import { TIME } from "./vocabulary";

const MOST_BAD_CELLS_KEPT = 20;

export type BadCell = { place: Place; text: string };

interface BadCells {
  count: number;
  first: BadCell[];
  /** The first few different ones. */
  texts: Set<string>;
}

/** Rows that show what a column is. Whether it fits all of them comes out when it is used. */
export const PROBE_ROWS = 20_000;

/** A table's cells as numbers, and what they show of each column. A text column holds codes into its list of labels. */
export class Grid extends Blocks {
  readonly labels = new Map<number, string[]>();
  /** By column: the cells that are not numbers, which are stored as NaN. */
  readonly bad = new Map<number, BadCells>();
  /** By column: whether the cell on each line had a percent sign. */
  readonly percents: boolean[][] = [];
  private readonly codes = new Map<number, Map<string, number>>();

  constructor(
    readonly head: Head,
    expectedRows: number,
    readonly pause: Pause,
  ) {
    super(head.names.length, Math.ceil(expectedRows));
    for (const [column, isText] of head.isText.entries()) if (isText) this.startLabels(column);
  }

  get columns(): number[] {
    return range(this.width);
  }

  get textColumns(): number[] {
    return [...this.labels.keys()];
  }

  /** The text columns that hold no dates. */
  get wordColumns(): number[] {
    return this.textColumns.filter((j) => !this.holdsDates(j));
  }

  placeOf(row: number, column: number): Place {
    return { line: this.lineOf(row), field: column + 1 };
  }

  /** Goes down the rows, with pauses, until `visit` gives true. Returns that row, or -1. `cost` is the steps of one row. */
  async scan(cost: number, visit: (row: number) => unknown): Promise<number> {
    let found = -1;
    await inSlices(this.rows, cost, this.pause, (from, to) => {
      for (let row = from; row < to && found < 0; row++) if (visit(row) === true) found = row;
    });
    return found;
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

  isCalled(column: number, name: RegExp): boolean {
    return name.test(this.head.names[column]);
  }

  isCalledTime(column: number): boolean {
    return this.isCalled(column, TIME) || this.head.declared.columns?.[column]?.type === "period";
  }

  probe(column: number, most = PROBE_ROWS): number[] {
    return Array.from({ length: Math.min(this.rows, most) }, (_, row) => this.at(row, column));
  }

  isWhole(column: number): boolean {
    if (this.labels.has(column)) return false;
    let found = false;
    for (let row = 0; row < Math.min(this.rows, PROBE_ROWS); row++) {
      const value = this.at(row, column);
      if (Number.isInteger(value)) found = true;
      else if (!Number.isNaN(value)) return false;
    }
    return found;
  }

  /** Whether a column counts the rows, up or down. */
  countsRows(column: number): boolean {
    const first = this.at(0, column);
    const step = this.rows < 3 ? 0 : this.at(1, column) - first;
    if (this.labels.has(column) || Math.abs(step) !== 1 || !Number.isInteger(first)) return false;
    // A few rows of a real series can count up by chance, but rarely at the table's edge.
    if (this.rows < 6 && column > 0) return false;
    return this.probe(column).every((value, row) => value === first + row * step);
  }

  isEmpty(column: number): boolean {
    const labels = this.labels.get(column);
    if (labels) return labels.every((label) => label === "");
    return !this.bad.has(column) && this.countNumbers(column) === 0;
  }

  countNumbers(column: number): number {
    let count = 0;
    for (let row = 0; row < this.rows; row++) if (!Number.isNaN(this.at(row, column))) count++;
    return count;
  }

  countDistinct(column: number): number {
    return this.labels.get(column)?.length ?? new Set(this.probe(column)).size;
  }

  /** Whether `read` makes something of most of the column's first labels. */
  holdsMostly(column: number, read: (labels: string[]) => unknown[]): boolean {
    const labels = this.labels.get(column)?.slice(0, 30) ?? [];
    return labels.length > 1 && read(labels).filter(Boolean).length > 0.6 * labels.length;
  }

  holdsDates(column: number): boolean {
    return this.holdsMostly(column, (labels) => readSequence(labels).stamps);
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

  addPlain({ cells, labels }: PlainRows, line: number): void {
    const row = this.append(line);
    const block = this.blockOf(row);
    const offset = this.offsetOf(row);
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
    const row = this.append(line);
    for (let column = 0; column < this.width; column++) {
      const text = cells[column] ?? "";
      const percents = reader.percents;
      let value: number | undefined = numbers?.[column] ?? NaN;
      if (this.head.isText[column]) value = this.intern(column, text);
      else if (Number.isNaN(value)) value = reader.read(text);
      this.set(row, column, value ?? NaN);
      if (reader.percents > percents) {
        this.percents[column] ??= [];
        this.percents[column][line] = true;
      }
      if (value === undefined) this.addBad(column, { place: this.placeOf(row, column), text });
    }
  }

  private addBad(column: number, cell: BadCell): void {
    const bad: BadCells = this.bad.get(column) ?? { count: 0, first: [], texts: new Set() };
    if (bad.count++ < MOST_BAD_CELLS_KEPT) bad.first.push(cell);
    if (bad.texts.size < MOST_BAD_CELLS_KEPT) bad.texts.add(cell.text);
    this.bad.set(column, bad);
  }

  /** Makes a column of numbers one of labels. */
  relabel(column: number, labelOf: (value: number) => string): Promise<void> {
    const { head } = this;
    head.isText[column] = 1;
    head.numberColumns = head.numberColumns.filter((j) => j !== column);
    const label = remembered((value: number) => (Number.isNaN(value) ? "" : labelOf(value)));
    return this.rewrite(column, (row) => label(this.at(row, column)));
  }

  /** Gives a column new labels, from the top down. `labelAt` still finds its row's old code. */
  async rewrite(column: number, labelAt: (row: number) => string): Promise<void> {
    this.startLabels(column);
    await this.scan(32, (row) => this.set(row, column, this.intern(column, labelAt(row))));
  }

  /** Drops the other rows, and the labels and bad cells that only they had. */
  async keepRows(isKept: (row: number) => boolean): Promise<void> {
    const before = new Map(this.labels);
    for (const column of before.keys()) this.startLabels(column);
    const bad = [...this.bad.values()].flatMap(({ first }) => first);
    const badLines = new Set(bad.map(({ place }) => place.line));
    const dropped = new Set<number>();
    let kept = 0;
    await this.scan(this.width + 16 * before.size, (row) => {
      if (isKept(row)) {
        for (let j = 0; j < this.stride; j++) this.set(kept, j, this.at(row, j));
        for (const [j, labels] of before)
          this.set(kept, j, this.intern(j, labels[this.at(kept, j)]));
        kept++;
      } else if (badLines.has(this.lineOf(row))) dropped.add(this.lineOf(row));
    });
    this.rows = kept;
    // Over a copy, since a column that is put back would come round again.
    for (const [column, { count, first }] of [...this.bad]) {
      // Past the first few, nothing says in which rows the bad cells were.
      if (count > first.length) continue;
      this.bad.delete(column);
      for (const cell of first) if (!dropped.has(cell.place.line)) this.addBad(column, cell);
    }
  }
}
