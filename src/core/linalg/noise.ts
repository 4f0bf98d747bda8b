// Figures of a panel's noise, from the kernels. The noise is never held whole.
import { editorOf, type Filter, firstShrink } from "./filter";
import { block, type Matrix } from "./matrix";
import { padded, type Workspace, withWorkspace } from "./workspace";

/** x, through its filter if it has one, less weights times factors. `weights` has one row a series, and `factors` one row a factor. */
export interface Noise {
  x: Matrix;
  filter: Filter | null;
  weights: Matrix;
  factors: Matrix;
}

const STRIP_CELLS = 2 ** 14;

/** Copies the values in, followed by zeros up to the kernels' length. */
function place(space: Workspace, values: Float64Array): number {
  const address = space.zeros(padded(values.length));
  space.heap.set(values, address / 8);
  return address;
}

/** Calls `pass` with each strip's first series and the arguments that the kernels begin with. */
function byStrips(
  space: Workspace,
  { x, filter, weights, factors }: Noise,
  pass: (top: number, shared: number[]) => void,
): void {
  const stride = padded(x.cols);
  const most = Math.min(x.rows, Math.ceil(STRIP_CELLS / x.cols));
  const k = factors.rows;
  const cells = space.zeros(most * stride);
  const f = space.zeros(k * stride);
  const w = space.reserve(k * x.rows);
  const e = space.reserve(stride);
  const editor = filter && editorOf(space, x, filter);
  space.write(f, factors, stride);
  space.write(w, weights, k);
  for (let top = 0; top < x.rows; top += most) {
    const rows = Math.min(most, x.rows - top);
    space.write(cells, block(x, top, 0, rows, x.cols), stride);
    editor?.edit(cells, top, 0, rows, x.cols, stride);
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

/** Each period's sum of squares, once the series have their gains and are quasi-differenced. */
export function periodSquares(noise: Noise, bySeries: Float64Array, rho: number): Float64Array {
  return withWorkspace((space) => {
    const gains = place(space, bySeries);
    const sums = space.zeros(padded(noise.x.cols));
    byStrips(space, noise, (top, shared) =>
      space.kernels.sumNoiseByPeriod(...shared, gains + 8 * top, rho, firstShrink(rho), sums),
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
