// Evens out a panel's noise, as biwhitening does (Landa, Zhang and Kluger). Each step multiplies the
// panel by a matrix on one side, so the factors keep their number.
import { median } from "../../base/numbers";
import { components } from "../../linalg/components";
import { type Eigen, leadingEigen } from "../../linalg/eigen";
import { type Matrix, row, scaleBy, transpose, zeros } from "../../linalg/matrix";
import {
  applyFilter,
  type Filter,
  type Noise,
  periodSquares,
  seriesSums,
  squaredAutocorrelations,
} from "../../linalg/noise";
import { shortGram } from "../../linalg/spectrum";

/** Of the median scale. Without the floors, holidays of zero returns become a factor. */
export const SERIES_FLOOR = 0.4;
const PERIOD_FLOOR = 0.6;
/**
 * Without this division, a few series near a unit root become a factor. It is the power
 * 0.75, by roots, since `**` differs in its last digit between versions of Node.
 */
const damped = (persistence: number): number => Math.sqrt(persistence * Math.sqrt(persistence));
const MOST_LAGS = 12;
/** Of the eigenvalues. Those slowest to settle are the noise's own, which are hardly shrunk. */
const TOLERANCE = 1e-7;

/** x is centred, with one row a series. Its first g components are taken to hold the factors. */
export function whiten(x: Matrix, eigen: Eigen, g: number): Matrix {
  const first = evening(noiseProxy(x, eigen, g));
  const evened = applyFilter(x, first, false, zeros(x.rows, x.cols));
  const noise = noiseProxy(evened, leadingEigen(shortGram(evened), g + 1, TOLERANCE), g);
  const second = evening(noise, first);
  const memory = persistence(noise, second.byPeriod);
  const bySeries = second.bySeries.map((gain, i) => gain / damped(memory[i]));
  return applyFilter(evened, { ...second, bySeries }, true, evened);
}

/** x with its first g components shrunk to the size of the next. Unlike residuals, it survives too large a g. */
function noiseProxy(x: Matrix, eigen: Eigen, g: number): Noise {
  const { factors, loadings } = components(x, eigen, g);
  const next = Math.max(0, eigen.values[g]);
  for (let j = 0; j < g; j++) scaleBy(row(loadings, j), 1 - Math.sqrt(next / eigen.values[j]));
  return { x, factors, weights: transpose(loadings) };
}

/** Gives each series' noise the same size, then each period's. The first round also removes their pooled AR(1). */
function evening(noise: Noise, before?: Filter): Filter {
  const { rows: N, cols: T } = noise.x;
  const sums = seriesSums(noise);
  const squares = new Float64Array(N).map((_, i) => sums[3 * i]);
  const bySeries = gains(squares, T, SERIES_FLOOR, before?.bySeries);
  const pooled = (at: number): number =>
    bySeries.reduce((total, gain, i) => total + gain * gain * sums[3 * i + at], 0);
  const rho = before ? 0 : (pooled(2) / pooled(1) || 0) + 1 / T;
  const byPeriod = gains(periodSquares(noise, bySeries, rho), N, PERIOD_FLOOR, before?.byPeriod);
  return { bySeries, rho, byPeriod };
}

/** One over each root mean square, held so that no scale over both rounds is under the floor. */
function gains(
  squares: Float64Array,
  cells: number,
  floor: number,
  before?: Float64Array,
): Float64Array {
  const scales = squares.map((total, i) => Math.sqrt(total / cells) / (before?.[i] ?? 1));
  // Where over half have no noise, the median is rounding error.
  const least =
    Math.max(floor * median(scales), 1e-6 * scales.reduce((a, b) => Math.max(a, b))) || 1;
  return scales.map((scale, i) => 1 / (Math.max(scale, least) * (before?.[i] ?? 1)));
}

/** For each series, how much its own serial correlation inflates its chance correlations. */
function persistence(noise: Noise, byPeriod: Float64Array): Float64Array {
  const T = noise.x.cols;
  const lags = Math.min(MOST_LAGS, Math.floor(T / 6));
  const byChance = (lags + 2 * Math.sqrt(2 * lags)) / T;
  return squaredAutocorrelations(noise, byPeriod, lags).map(
    (squares) => 1 + 2 * Math.max(0, squares - byChance),
  );
}
