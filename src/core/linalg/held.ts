// Matrices that stay in the kernels' memory, so that several products can read one without copying it in.

import { block, type Matrix, total, trace } from "./matrix";
import { type Workspace, withWorkspace } from "./workspace";

/** Entry (i, j) is at `address` + 8 (i * stride + j), until the `withWorkspace` that reserved it returns. */
export interface Held {
  readonly rows: number;
  readonly cols: number;
  readonly stride: number;
  readonly address: number;
}

export type Stored = Matrix | Held;

export const isHeld = (a: Stored): a is Held => "address" in a;

/** Room for a matrix with no gaps between its rows. It has whatever was there. */
export function roomFor(space: Workspace, rows: number, cols: number): Held {
  return { rows, cols, stride: cols, address: space.reserve(rows * cols) };
}

/** A held matrix stays where it is. */
export function hold(space: Workspace, a: Stored, room?: Held): Held {
  if (isHeld(a)) return a;
  const held = room ?? roomFor(space, a.rows, a.cols);
  space.write(held.address, a, held.stride);
  return held;
}

/** As a plain matrix, until the workspace next reserves. */
export function viewOf({ heap }: Workspace, a: Stored): Matrix {
  if (!isHeld(a)) return a;
  return { rows: a.rows, cols: a.cols, stride: a.stride, data: heap.subarray(a.address / 8) };
}

export const traceOf = (a: Stored): number => withWorkspace((space) => trace(viewOf(space, a)));

export const rowAt = (a: Held, i: number): number => a.address + 8 * i * a.stride;

/** A rectangular part, as a view. */
export function partOf(a: Stored, top: number, left: number, rows: number, cols: number): Stored {
  if (!isHeld(a)) return block(a, top, left, rows, cols);
  return { rows, cols, stride: a.stride, address: rowAt(a, top) + 8 * left };
}

/** Multiplies each row by its own factor, in place. */
export function scaleRows({ kernels }: Workspace, a: Held, factors: Float64Array): void {
  for (let i = 0; i < a.rows; i++) kernels.scale(rowAt(a, i), rowAt(a, i), factors[i], a.cols);
}

export function sumOfSquares({ kernels }: Workspace, a: Held): number {
  let sum = 0;
  for (let i = 0; i < a.rows; i++) sum += kernels.dot(rowAt(a, i), rowAt(a, i), a.cols);
  return sum;
}

/** Turns the Gram matrix of some vectors into that of the vectors less their mean, in place. */
export function centreGram(a: Held): void {
  const n = a.rows;
  withWorkspace((space) => {
    const { kernels } = space;
    const [ones, means] = [space.reserve(n), space.reserve(n)];
    space.view(ones, n).fill(1);
    const own = space.view(means, n);
    for (let i = 0; i < n; i++) own[i] = kernels.dot(rowAt(a, i), ones, n) / n;
    const overall = total(own) / n;
    for (let i = 0; i < n; i++) {
      const cells = rowAt(a, i);
      kernels.combine(cells, cells, means, -1, n);
      kernels.combine(cells, cells, ones, overall - own[i], n);
    }
  });
}

/** Each column's sum of squares. */
export function columnSquares({ heap }: Workspace, a: Held): Float64Array {
  const sums = new Float64Array(a.cols);
  for (let i = 0; i < a.rows; i++) {
    const start = rowAt(a, i) / 8;
    for (let t = 0; t < sums.length; t++) sums[t] += heap[start + t] * heap[start + t];
  }
  return sums;
}
