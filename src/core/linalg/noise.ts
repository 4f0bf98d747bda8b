// Figures of a panel's noise, from the kernels. The noise is never held whole.
import { block, type Matrix } from "./matrix";
import { padded, type Workspace, withWorkspace } from "./workspace";

/** x - weights factors. `weights` has one row a series, and `factors` one row a factor. */
export interface Noise {
  x: Matrix;
  weights: Matrix;
  factors: Matrix;
}

/** Gains to multiply by, and the AR(1) coefficient to quasi-difference with between the two. */
export interface Filter {
  bySeries: Float64Array;
  rho: number;
  byPeriod: Float64Array;
}

const STRIP_CELLS = 2 ** 14;

const stripRows = (x: Matrix): number => Math.min(x.rows, Math.ceil(STRIP_CELLS / x.cols));

/** Copies the values in, followed by zeros up to the kernels' length. */
function place(space: Workspace, values: Float64Array): number {
  const address = space.zeros(padded(values.length));
  space.heap.set(values, address / 8);
  return address;
}

/** Calls `pass` with each strip's first series and the arguments that the kernels begin with. */
function byStrips(
  space: Workspace,
  { x, weights, factors }: Noise,
  pass: (top: number, shared: number[]) => void,
): void {
  const stride = padded(x.cols);
  const most = stripRows(x);
  const k = factors.rows;
  const cells = space.zeros(most * stride);
  const f = space.zeros(k * stride);
  const w = space.reserve(k * x.rows);
  const e = space.reserve(stride);
  space.write(f, factors, stride);
  space.write(w, weights, k);
  for (let top = 0; top < x.rows; top += most) {
    const rows = Math.min(most, x.rows - top);
    space.write(cells, block(x, top, 0, rows, x.cols), stride);
    pass(top, [cells, rows, x.cols, stride, f, k, w + 8 * top * k, e]);
  }
}

/** For series i, at 3i: the sum of squares, that without the last period, and the products at lag 1. */
export function seriesSums(noise: Noise): Float64Array {
  return withWorkspace((space) => {
    const out = space.reserve(3 * noise.x.rows);
    byStrips(space, noise, (top, shared) => space.kernels.measureNoise(...shared, out + 24 * top));
    return space.view(out, 3 * noise.x.rows).slice();
  });
}

/** Each period's sum of squares, after the first two steps of a filter. */
export function periodSquares(noise: Noise, bySeries: Float64Array, rho: number): Float64Array {
  return withWorkspace((space) => {
    const gains = place(space, bySeries);
    const sums = space.zeros(padded(noise.x.cols));
    byStrips(space, noise, (top, shared) =>
      space.kernels.sumNoiseByPeriod(...shared, gains + 8 * top, rho, sums),
    );
    return space.view(sums, noise.x.cols).slice();
  });
}

/** Each series' squared autocorrelations up to `lags`, summed, once the periods have their gains. */
export function squaredAutocorrelations(
  noise: Noise,
  byPeriod: Float64Array,
  lags: number,
): Float64Array {
  return withWorkspace((space) => {
    const gains = place(space, byPeriod);
    const out = space.reserve(noise.x.rows);
    byStrips(space, noise, (top, shared) =>
      space.kernels.sumNoiseMemory(...shared, gains, lags, out + 8 * top),
    );
    return space.view(out, noise.x.rows).slice();
  });
}

/** Writes the filtered x to `result`, which may be x. Quasi-differences are centred. */
export function applyFilter(
  x: Matrix,
  { bySeries, rho, byPeriod }: Filter,
  centre: boolean,
  result: Matrix,
): Matrix {
  const stride = padded(x.cols);
  const most = stripRows(x);
  return withWorkspace((space) => {
    const [series, periods] = [place(space, bySeries), place(space, byPeriod)];
    const cells = space.zeros(most * stride);
    for (let top = 0; top < x.rows; top += most) {
      const rows = Math.min(most, x.rows - top);
      space.write(cells, block(x, top, 0, rows, x.cols), stride);
      space.kernels.reweighRows(
        cells,
        rows,
        x.cols,
        stride,
        series + 8 * top,
        rho,
        periods,
        +centre,
      );
      space.read(cells, block(result, top, 0, rows, x.cols), stride);
    }
    return result;
  });
}
