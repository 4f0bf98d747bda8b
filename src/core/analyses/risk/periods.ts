// The Gram matrix of a window's centred periods, carried from one refit to the next.

import { centreGram, type Held, hold, roomFor, viewOf } from "../../linalg/held";
import { block, type Matrix, trace, transpose } from "../../linalg/matrix";
import { gram } from "../../linalg/product";
import type { Workspace } from "../../linalg/workspace";

/** The periods that come into the next window, less the last window's means. */
export interface Entering {
  /** A row each, of the series in `moving`. */
  periods: Matrix;
  moving: readonly number[];
  /** Their products with the last window's periods. */
  cross: Matrix;
}

/** A trace under this share of its peak has lost too many digits, as when a wild period leaves the window. */
const LEAST_SHARE = 1e-3;

export class PeriodGram {
  private readonly matrix: Held;
  private entering: Entering | undefined;
  /** The largest trace since the matrix was formed afresh. Its rounding errors are in proportion to that. */
  private peak = 0;

  constructor(
    private readonly space: Workspace,
    window: number,
  ) {
    this.matrix = roomFor(space, window, window);
  }

  /** x' x over the window's length, where x is centred and has the series in `moving`. It lasts until the next call. */
  of(x: Held, moving: readonly number[]): Held {
    const { space, matrix, entering } = this;
    this.entering = undefined;
    if (entering && isSame(entering.moving, moving) && this.slide(entering)) return matrix;
    hold(space, gram(x, "columns", 1 / x.cols), matrix);
    this.peak = this.trace();
    return matrix;
  }

  /** Says how the window of the next call to `of` differs from that of the last. */
  expect(entering: Entering): void {
    this.entering = entering;
  }

  /** For a window that does not call `of`. */
  forget(): void {
    this.entering = undefined;
  }

  /** False if it would not pay, or has lost too many digits. */
  private slide({ periods, cross }: Entering): boolean {
    const { space, matrix } = this;
    const [T, step] = [matrix.rows, periods.rows];
    const kept = T - step;
    if (step > kept) return false;
    const corner = gram(periods, "rows", 1 / T);
    const view = viewOf(space, matrix);
    const { data } = view;
    data.copyWithin(0, step * T + step, T * T);
    for (let s = 0; s < step; s++) {
      const top = (kept + s) * T;
      for (let t = 0; t < kept; t++) data[top + t] = cross.data[s * cross.stride + step + t] / T;
      for (let t = 0; t < step; t++) data[top + kept + t] = corner.data[s * step + t];
    }
    transpose(block(view, kept, 0, step, kept), block(view, 0, kept, kept, step));
    this.peak = Math.max(this.peak, this.trace());
    centreGram(matrix);
    return this.trace() > LEAST_SHARE * this.peak;
  }

  private trace(): number {
    return trace(viewOf(this.space, this.matrix));
  }
}

const isSame = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((own, i) => own === b[i]);
