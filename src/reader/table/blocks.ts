/** The size of each further block, once the rows outrun the room that was expected. */
const BLOCK_CELLS = 2 ** 21;

/** Rows of numbers, each followed by its line in the file. */
export class Blocks {
  rows = 0;
  readonly stride: number;
  /** The first rows. If that is all, a wide panel is made in it. */
  readonly cells: Float64Array;
  /** The rest, in blocks: one array for all could pass the 2 GiB that an editor allows. */
  private readonly blocks: Float64Array[] = [];
  private readonly blockRows: number;

  /** Room that is never written to costs no memory, so `firstRows` should err on the high side. */
  constructor(
    readonly width: number,
    readonly firstRows: number,
  ) {
    this.stride = width + 1;
    this.blockRows = Math.ceil(BLOCK_CELLS / this.stride);
    this.cells = new Float64Array(firstRows * this.stride);
  }

  at(row: number, column: number): number {
    if (row < this.firstRows) return this.cells[row * this.stride + column];
    return this.blockOf(row)[this.offsetOf(row) + column];
  }

  set(row: number, column: number, value: number): void {
    this.blockOf(row)[this.offsetOf(row) + column] = value;
  }

  lineOf(row: number): number {
    return this.at(row, this.width);
  }

  protected blockOf(row: number): Float64Array {
    if (row < this.firstRows) return this.cells;
    return this.blocks[Math.floor((row - this.firstRows) / this.blockRows)];
  }

  protected offsetOf(row: number): number {
    return (row < this.firstRows ? row : (row - this.firstRows) % this.blockRows) * this.stride;
  }

  /** Adds a row, and returns its index. */
  protected append(line: number): number {
    if (this.rows >= this.firstRows && this.offsetOf(this.rows) === 0)
      this.blocks.push(new Float64Array(this.blockRows * this.stride));
    this.set(this.rows, this.width, line);
    return this.rows++;
  }
}
