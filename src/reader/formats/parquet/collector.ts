import type { Labeller } from "../../../core/data/periods/serial";
import type { Page } from "./pages";

export interface Cells {
  /** Numbers, or codes into the texts. NaN is a missing cell. */
  values: Float64Array;
  texts?: string[];
}

/** What a string and its place in a list take, beside its characters. */
const STRING_BYTES = 32;

/** Gathers a column's pages. */
export class Collector {
  readonly cells: Cells;
  private count = 0;
  private textBytes = 0;
  private readonly codes = new Map<unknown, number>();

  constructor(
    rows: number,
    /** For a column whose numbers stand for periods or times of day. */
    private readonly label: Labeller | undefined,
  ) {
    this.cells = { values: new Float64Array(rows), ...(label && { texts: [] }) };
  }

  /** Returns the bytes of text that the page added. */
  add({ values, levels }: Page): number {
    const { cells } = this;
    this.textBytes = 0;
    const rows = levels.length || values.length;
    for (let row = 0, i = 0; row < rows; row++) {
      const stored = levels.length === 0 || levels[row] ? values[i++] : undefined;
      const cell = typeof stored === "bigint" ? this.whole(stored) : (stored ?? NaN);
      const isPlain = typeof cell === "number" && (!cells.texts || Number.isNaN(cell));
      cells.values[this.count++] = isPlain ? cell : this.codeOf(cell);
    }
    return this.textBytes;
  }

  /** Past 2^53 neighbouring ids would be one number, so such a column keeps its digits as text. */
  private whole(cell: bigint): number | bigint {
    const { cells } = this;
    const value = Number(cell);
    if (Number.isSafeInteger(value)) return value;
    if (!cells.texts) {
      cells.texts = [];
      for (let row = 0; row < this.count; row++)
        if (!Number.isNaN(cells.values[row])) cells.values[row] = this.codeOf(cells.values[row]);
    }
    return cell;
  }

  private codeOf(cell: unknown): number {
    const key = typeof cell === "object" ? "(binary)" : cell;
    const known = this.codes.get(key);
    if (known !== undefined) return known;
    this.cells.texts ??= [];
    const text = typeof key === "number" && this.label ? this.label(key) : String(key).trim();
    const code = this.cells.texts.push(text) - 1;
    this.textBytes += text.length + STRING_BYTES;
    if (this.codes.size < 2 ** 20) this.codes.set(key, code);
    return code;
  }
}
