// Matrices that stay in the kernels' memory, so that several products can read one without copying it in.

import { block, type Matrix } from "./matrix";
import type { Workspace } from "./workspace";

/** Entry (i, j) is at `address` + 8 (i * stride + j), until the `withWorkspace` that reserved it returns. */
export interface Held {
  readonly rows: number;
  readonly cols: number;
  readonly stride: number;
  readonly address: number;
}

export type Stored = Matrix | Held;

export const isHeld = (a: Stored): a is Held => "address" in a;

/** A rectangular part, as a view. */
export function partOf(a: Stored, top: number, left: number, rows: number, cols: number): Stored {
  if (!isHeld(a)) return block(a, top, left, rows, cols);
  return { rows, cols, stride: a.stride, address: a.address + 8 * (top * a.stride + left) };
}

/** Multiplies each row by its own factor, in place. */
export function scaleRows({ kernels }: Workspace, a: Held, factors: Float64Array): void {
  for (let i = 0; i < a.rows; i++) {
    const own = a.address + 8 * i * a.stride;
    kernels.scale(own, own, factors[i], a.cols);
  }
}

/** Each column's sum of squares. */
export function columnSquares({ heap }: Workspace, a: Held): Float64Array {
  const sums = new Float64Array(a.cols);
  for (let i = 0; i < a.rows; i++) {
    const start = a.address / 8 + i * a.stride;
    for (let t = 0; t < sums.length; t++) sums[t] += heap[start + t] * heap[start + t];
  }
  return sums;
}
