import gammainc from "@stdlib/math-base-special-gammainc";
import studentCdf from "@stdlib/stats-base-dists-t-cdf";
import { power } from "../base/numbers";

/** The normal's 97.5% point. */
export const Z_95 = 1.959963984540054;

/** The chance that a standard normal is further from 0 than z. */
export const twoSidedP = (z: number): number => gammainc((z * z) / 2, 0.5, true, true);

/** The same for Student's t. */
export const twoSidedT = (t: number, freedom: number): number =>
  2 * studentCdf(-Math.abs(t), freedom);

export const normalCdf = (z: number): number => (z < 0 ? twoSidedP(z) / 2 : 1 - twoSidedP(z) / 2);

/** Newey and West's rule for the lags of a long-run variance. */
export const neweyWestLags = (T: number): number => Math.floor(4 * power(T / 100, 2 / 9) + 1e-9);
