/** A row-major matrix, or a view into one: entry (i, j) is data[i * stride + j]. */
export interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly stride: number;
  readonly data: Float64Array;
}

export function zeros(rows: number, cols: number): Matrix {
  return { rows, cols, stride: cols, data: new Float64Array(rows * cols) };
}

/** Zeros that worker threads can read without a copy, if large: shared memory is slower to read. */
export function sharedZeros(rows: number, cols: number): Matrix {
  if (rows * cols < 2 ** 22) return zeros(rows, cols);
  const data = new Float64Array(new SharedArrayBuffer(8 * rows * cols));
  return { rows, cols, stride: cols, data };
}

export function fromRows(rows: readonly ArrayLike<number>[], cols = rows[0]?.length ?? 0): Matrix {
  const result = zeros(rows.length, cols);
  for (let i = 0; i < rows.length; i++) result.data.set(rows[i], i * cols);
  return result;
}

/** Row i, as a view. */
export function row(a: Matrix, i: number): Float64Array {
  return a.data.subarray(i * a.stride, i * a.stride + a.cols);
}

export function rowsOf(a: Matrix): Float64Array[] {
  const rows: Float64Array[] = [];
  for (let i = 0; i < a.rows; i++) rows.push(row(a, i));
  return rows;
}

/** As plain arrays, for a report. */
export const plainRows = (a: Matrix): number[][] => rowsOf(a).map((values) => Array.from(values));

/** A rectangular part, as a view. */
export function block(a: Matrix, top: number, left: number, rows: number, cols: number): Matrix {
  return { rows, cols, stride: a.stride, data: a.data.subarray(top * a.stride + left) };
}

export function copy(a: Matrix): Matrix {
  return fromRows(rowsOf(a), a.cols);
}

export function selectRows(
  a: Matrix,
  indices: readonly number[],
  result = zeros(indices.length, a.cols),
): Matrix {
  for (let i = 0; i < indices.length; i++) result.data.set(row(a, indices[i]), i * result.stride);
  return block(result, 0, 0, indices.length, a.cols);
}

/** The same rows and columns of a square matrix, in the given order. */
export function selectSquare(a: Matrix, indices: readonly number[], result: Matrix): Matrix {
  const order = Int32Array.from(indices);
  for (let i = 0; i < order.length; i++) gather(row(result, i), row(a, order[i]), order);
  return result;
}

/** The same for the lower triangle alone, in a corner of `room`. */
export function selectLower(a: Matrix, indices: readonly number[], room: Matrix): Matrix {
  const order = Int32Array.from(indices);
  for (let i = 0; i < order.length; i++)
    gather(row(room, i).subarray(0, i + 1), row(a, order[i]), order);
  return block(room, 0, 0, order.length, order.length);
}

function gather(to: Float64Array, from: Float64Array, order: Int32Array): void {
  for (let j = 0; j < to.length; j++) to[j] = from[order[j]];
}

export function transpose(a: Matrix, result: Matrix = zeros(a.cols, a.rows)): Matrix {
  // Strips of rows keep both the reads and the writes in cache.
  for (let top = 0; top < a.rows; top += 32) transposeStrip(a, result, top);
  return result;
}

function transposeStrip(a: Matrix, result: Matrix, top: number): void {
  const { data, stride, cols } = a;
  const out = result.data;
  const bottom = Math.min(a.rows, top + 32);
  for (let j = 0; j < cols; j++) {
    const start = j * result.stride;
    for (let i = top; i < bottom; i++) out[start + i] = data[i * stride + j];
  }
}

export function trace(a: Matrix): number {
  let sum = 0;
  for (let i = 0; i < a.rows; i++) sum += a.data[i * a.stride + i];
  return sum;
}

/** In two sums, since each waits for its own last term. */
export function dot(x: Float64Array, y: Float64Array): number {
  const last = x.length - 1;
  let even = 0;
  let odd = 0;
  for (let i = 0; i < last; i += 2) {
    even += x[i] * y[i];
    odd += x[i + 1] * y[i + 1];
  }
  return even + odd + (last % 2 ? 0 : x[last] * y[last]);
}

/** y += factor x. */
export function addScaled(y: Float64Array, x: Float64Array, factor: number): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** y += factor x², cell by cell. */
export function addSquares(y: Float64Array, x: Float64Array, factor: number): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i] * x[i];
}

/** For the inner loops, which a sum over any kind of array would slow. */
export function total(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i];
  return sum;
}

export function shift(x: Float64Array, by: number): void {
  for (let i = 0; i < x.length; i++) x[i] += by;
}

export function scaleBy(x: Float64Array, factor: number): void {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
}

const scratches = new WeakMap<object, Matrix>();

/** A matrix to write over, kept as long as its owner: touching fresh memory costs more than copying. */
export function scratchFor(owner: object, rows: number, cols: number): Matrix {
  const scratch = scratches.get(owner) ?? zeros(rows, cols);
  scratches.set(owner, scratch);
  return scratch;
}
