// Evens out a panel's noise, as biwhitening does (Landa, Zhang and Kluger). Each step multiplies the
// panel by a matrix on one side, so the factors keep their number.
import { median } from "../../base/numbers";
import { type Eigen, leadingEigen, ROUGH } from "../../linalg/eigen";
import { type Filter, filteredProducts, filteredSums, holdFilteredGram } from "../../linalg/filter";
import { copy, type Matrix, row, scaleBy, transpose } from "../../linalg/matrix";
import { type Noise, periodSquares, seriesSums, squaredAutocorrelations } from "../../linalg/noise";
import { innerProducts, multiply } from "../../linalg/product";
import { shortSide } from "../../linalg/spectrum";
import { withWorkspace } from "../../linalg/workspace";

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
export function whitening(x: Matrix, eigen: Eigen, g: number, isRough = false): Filter {
  const first = evening(noiseProxy(x, null, eigen, g));
  const evened = withWorkspace((space) => {
    const gram = holdFilteredGram(space, x, first, shortSide(x), { isRough });
    return leadingEigen(gram, g + 1, isRough ? ROUGH : TOLERANCE);
  });
  const noise = noiseProxy(x, first, evened, g);
  const second = evening(noise, first);
  const memory = persistence(noise, second.byPeriod);
  return {
    rho: first.rho,
    bySeries: first.bySeries.map((gain, i) => (gain * second.bySeries[i]) / damped(memory[i])),
    byPeriod: first.byPeriod.map((gain, t) => gain * second.byPeriod[t]),
  };
}

/** The panel with its first g components shrunk to the size of the next. Unlike residuals, it survives too large a g. */
function noiseProxy(
  x: Matrix,
  filter: Filter | null,
  { values, vectors }: Eigen,
  g: number,
): Noise {
  const unit = vectors(g);
  const shrunk = copy(unit);
  for (let j = 0; j < g; j++)
    scaleBy(row(shrunk, j), 1 - Math.sqrt(Math.max(0, values[g]) / values[j]));
  if (shortSide(x) === "rows") {
    const factors = filter ? filteredSums(unit, x, filter) : multiply(unit, x);
    return { x, filter, factors, weights: transpose(shrunk) };
  }
  const weights = filter
    ? filteredProducts(x, filter, shrunk)
    : innerProducts(x, "rows", shrunk, "rows");
  return { x, filter, factors: unit, weights };
}

/** Gives each series' noise the same size, then each period's. The first round also removes their pooled AR(1). */
function evening(noise: Noise, before?: Filter): Filter {
  const { rows: N, cols: T } = noise.x;
  const sums = seriesSums(noise);
  const squares = new Float64Array(N).map((_, i) => sums[3 * i]);
  const bySeries = gains(squares, T, SERIES_FLOOR, before?.bySeries);
  const pooled = (at: number): number => {
    let total = 0;
    for (let i = 0; i < N; i++) total += bySeries[i] * bySeries[i] * sums[3 * i + at];
    return total;
  };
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
