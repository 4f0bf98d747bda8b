// With W_st = 1 / |z_s - z_t|², the sum over pairs of d d' / d'd is Z'(diag(W 1) - W)Z. That is H + H'
// for H = Z'(diag(W 1) / 2 - the lower half of W)Z, so each pair is met once and W is never held whole.
// The two products of T² terms run in single precision, whose errors average out over the pairs. The
// pairs that are close enough for it to matter are taken one by one, in double precision.
import type { Runner } from "../../base/tasks";
import { addScaled, dot, type Matrix, row, rowsOf, zeros } from "../../linalg/matrix";
import { type Workspace, withWorkspace } from "../../linalg/workspace";

/** Periods this close, against their squared lengths, are the same period repeated. */
const TIE = 1e-10;
const NEAR = 1 / 32;
const STRIP = 128;
const BLOCK = 256;
/** The periods between two pauses. */
const CHUNK = 2048;

const inEights = (n: number): number => 8 * Math.ceil(n / 8);

/** The matrix that Z' multiplies in H. `z` has one row a period, and numbers near 1 in size. */
export async function halfLaplacian(z: Matrix, runner: Runner): Promise<Matrix> {
  const sums = new PairSums(z);
  for (let first = 0; first < z.rows; first += CHUNK) {
    await runner.pause("Kendall's matrix", (first / z.rows) ** 2);
    withWorkspace((space) => sums.add(space, first, Math.min(z.rows, first + CHUNK)));
  }
  for (const [t, period] of sums.periods.entries())
    addScaled(row(sums.half, t), period, sums.degrees[t] / 2);
  return sums.half;
}

class PairSums {
  readonly periods: Float64Array[];
  readonly half: Matrix;
  readonly degrees: Float64Array;
  private readonly squares: Float64Array;
  private readonly difference: Float64Array;

  constructor(z: Matrix) {
    this.periods = rowsOf(z);
    this.half = zeros(z.rows, z.cols);
    this.degrees = new Float64Array(z.rows);
    this.squares = Float64Array.from(this.periods, (period) => dot(period, period));
    this.difference = new Float64Array(z.cols);
  }

  /** The pairs of each period from `first` to before `past` with the periods before it. */
  add(space: Workspace, first: number, past: number): void {
    const { kernels } = space;
    const [T, m] = [inEights(past), inEights(this.half.cols)];
    const sizes = [T * m, T * m, T, T, STRIP * m, STRIP * m, STRIP * BLOCK, BLOCK];
    const [byPeriod, bySeries, squares, degrees, strip, product, weights, close] = sizes.map(
      (size) => space.zeros(size / 2),
    );
    const [stripSums, allDegrees] = [space.reserve(STRIP * m), space.zeros(T)];
    const singles = new Float32Array(space.heap.buffer);
    const indices = new Int32Array(space.heap.buffer, close, BLOCK);
    singles.set(this.squares.subarray(0, past), squares / 4);
    for (let t = 0; t < past; t++)
      pack(
        this.periods[t],
        singles,
        byPeriod / 4 + (t & ~7) * m + (t & 7),
        bySeries / 4 + 8 * t,
        T,
      );

    for (let top = first; top < past; top += STRIP) {
      const rows = Math.min(STRIP, past - top);
      for (let a = 0; a < rows; a++) singles.set(this.periods[top + a], strip / 4 + a * m);
      space.view(stripSums, STRIP * m).fill(0);
      for (let left = 0; left < top + rows; left += BLOCK) {
        const cols = Math.min(BLOCK, inEights(top + rows - left));
        kernels.singleProduct(weights, rows, cols, strip, byPeriod + 4 * left * m, 8 * m, m);
        for (let s = top; s < top + rows; s++) {
          const count = kernels.toWeights(
            weights + 4 * (s - top) * cols,
            cols,
            s - left,
            this.squares[s],
            squares + 4 * left,
            NEAR,
            degrees + 4 * left,
            allDegrees + 8 * s,
            close,
          );
          for (let n = 0; n < count; n++) this.addClose(s, left + indices[n]);
        }
        kernels.singleProduct(product, rows, m, weights, bySeries + 32 * left, 8 * T, cols);
        kernels.addSingles(stripSums, product, rows * m);
      }
      kernels.addSingles(allDegrees, degrees, T);
      space.view(degrees, T / 2).fill(0);
      for (let a = 0; a < rows; a++)
        addScaled(row(this.half, top + a), space.view(stripSums + 8 * a * m, m), -1);
    }
    addScaled(this.degrees.subarray(0, past), space.view(allDegrees, past), 1);
  }

  /** Adds d d' / (2 d'd) to H. */
  private addClose(s: number, t: number): void {
    const { difference, half, periods, squares } = this;
    const [later, earlier] = [periods[s], periods[t]];
    for (let i = 0; i < difference.length; i++) difference[i] = later[i] - earlier[i];
    const distance = dot(difference, difference);
    if (distance <= TIE * (squares[s] + squares[t])) return;
    for (let i = 0; i < difference.length; i++) {
      const part = difference[i] / (2 * distance);
      half.data[s * half.stride + i] += part;
      half.data[t * half.stride + i] -= part;
    }
  }
}

/** Writes a period into its panel of eight periods, and into each panel of eight series over T periods. */
function pack(
  period: Float64Array,
  singles: Float32Array,
  own: number,
  first: number,
  T: number,
): void {
  for (let i = 0; i < period.length; i++) {
    singles[own + 8 * i] = period[i];
    singles[first + (i & ~7) * T + (i & 7)] = period[i];
  }
}
