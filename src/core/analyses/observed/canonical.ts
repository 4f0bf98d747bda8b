// Bai and Ng (2006): how close observed series are to the space of the factors.
import { clamp, mean, range } from "../../base/numbers";
import { symmetricEigen } from "../../linalg/eigen";
import { addScaled, copy, dot, type Matrix, row, rowsOf, scaleBy } from "../../linalg/matrix";
import { gram, innerProducts, multiply } from "../../linalg/product";
import { neweyWestLags, Z_95 } from "../normal";

export interface Closeness {
  /** A squared canonical correlation; for one series, its R² on the factors. */
  rSquared: number;
  /** At 95%, allowing for persistence and shared volatility. It is ours. */
  interval: [number, number];
  /** Bai and Ng's, for independent normal periods. */
  paperInterval: [number, number];
}

export function centred(values: Float64Array): Float64Array {
  const middle = mean(values);
  return values.map((value) => value - middle);
}

/**
 * Centred, uncorrelated rows of mean square 1 that span the same space; or the index of the first
 * row that is constant, or a combination of those before it.
 */
export function whitened(x: Matrix): Matrix | number {
  const rows = rowsOf(x);
  const z = copy(x);
  for (const j of range(z.rows)) {
    const own = row(z, j);
    own.set(centred(rows[j]));
    const spread = dot(own, own);
    // The second pass takes out what rounding left of the first.
    for (const i of [...range(j), ...range(j)])
      addScaled(own, row(z, i), -dot(own, row(z, i)) / z.cols);
    const left = dot(own, own);
    if (left <= 1e-14 * spread || left <= 1e-26 * dot(rows[j], rows[j])) return j;
    scaleBy(own, Math.sqrt(z.cols / left));
  }
  return z;
}

/** Largest first, for two whitened sets of rows. */
export function canonical(f: Matrix, g: Matrix): Closeness[] {
  const [few, many] = f.rows <= g.rows ? [f, g] : [g, f];
  const cross = innerProducts(few, "rows", many, "rows");
  const turn = symmetricEigen(gram(cross, "rows")).vectors(few.rows);
  const fitted = rowsOf(multiply(multiply(turn, cross), many));
  return rowsOf(multiply(turn, few)).map((u, j) => {
    const v = fitted[j];
    scaleBy(v, Math.sqrt(v.length / dot(v, v)) || 0);
    return closeness(u, Number.isFinite(v[0]) ? v : v.fill(0));
  });
}

function closeness(u: Float64Array, v: Float64Array): Closeness {
  const T = u.length;
  const rho = dot(u, v) / T;
  const rSquared = rho ** 2;
  if (rSquared > 1 - 1e-10) return { rSquared: 1, interval: [1, 1], paperInterval: [1, 1] };
  const influence = u.map((a, t) => a * v[t] - (rho * (a ** 2 + v[t] ** 2)) / 2);
  const spread = Math.sqrt(longRunVariance(influence)) / (1 - rSquared);
  const ends = (at: (step: number) => number): [number, number] => [
    at(-Z_95 / Math.sqrt(T)),
    at(Z_95 / Math.sqrt(T)),
  ];
  return {
    rSquared,
    interval: ends((step) => Math.max(0, Math.tanh(Math.atanh(rho) + step * spread)) ** 2),
    paperInterval: ends((step) => clamp(rSquared + step * 2 * rho * (1 - rSquared), 0, 1)),
  };
}

/** Newey and West's, of a series with a mean of 0. */
function longRunVariance(s: Float64Array): number {
  const lags = neweyWestLags(s.length);
  let total = dot(s, s);
  for (const h of range(lags, 1)) total += 2 * (1 - h / (lags + 1)) * dot(s.subarray(h), s);
  return Math.max(0, total) / s.length;
}
