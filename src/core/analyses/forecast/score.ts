// Whether the factors helped, and which forecast to give. The k that did best is never chosen: it does worse than the mean of them all.

import { InputError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { argmin, mean, quantile, range, sum } from "../../base/numbers";
import { plural } from "../../base/words";
import { blockMeans, blocksOf, T_95, tiedWith, tRatio } from "../blocks";
import { firstOrigin, type Made, nearExtreme, type Target } from "./replay";

/** Errors and forecasts are of the transformed series, summed over the horizon as often as it was differenced. */
export interface Score {
  /** Each k's mean squared error over the autoregression's, for k = 0 to kmax. */
  relative: number[];
  /** The same for the mean of the forecasts with k ≥ 1; and for it in the earlier and the later half of the origins. */
  mean: number;
  halves: [number, number];
  /** The k's that cannot be told from the one that did best. */
  tied: number[];
  /** By how many standard errors that mean beats the autoregression. With no evidence, the forecast is the autoregression's. */
  t: number;
  evidence: "clear" | "some" | "none";
  /** The autoregression's root mean squared error. */
  rmse: number;
  /** How many past forecasts were scored, and how many were not for lying near an extreme period. */
  scored: number;
  setAside: number;
  /** The next forecast: its own lags, its value for k = 0 to kmax, the one that is given, and the half-width of its 80% interval. */
  lags: number;
  byK: number[];
  forecast: number;
  halfWidth: number;
  /** Its lags hold an extreme period. */
  isAfterExtreme: boolean;
}

/** The t ratio from which the factors are used. */
const SOME_EVIDENCE = 1;
/** The interval holds this share of so many of the latest errors. */
const [COVERAGE, RECENT] = [0.8, 120];

export const HORIZON = remedy("horizon", "the horizon");

/** Fails unless so many forecasts are enough. */
export function requireScored(count: number, horizon: number, more = ""): void {
  const least = Math.max(40, 10 * horizon);
  if (count >= least) return;
  throw new InputError(
    say`it takes ${plural(least, "past forecast")} to score, and there are ${more}${Math.max(0, count)}. Use a longer sample${horizon > 1 ? say`, or shorten ${HORIZON}` : ""}.`,
  );
}

/** `made` has an entry for each origin. */
export function scoreOf(
  { ahead, horizon }: Target,
  made: readonly (Made | null)[],
  extreme: readonly number[],
  mostLags: number,
): Score & { firstScored: number } {
  const T = ahead.length;
  const known = made.flatMap((one, n) => {
    const t = firstOrigin(T) + n;
    return one && !Number.isNaN(ahead[t])
      ? { t, errors: one.byK.map((own) => ahead[t] - own) }
      : [];
  });
  const isNear = nearExtreme(extreme, T, mostLags, horizon);
  const scored = known.filter(({ t }) => !isNear[t]);
  if (known.length === 0)
    throw new InputError(
      say`no regression could be run: the sample is too short or too gappy, the series follows its own past exactly, or the panel has too few components. Use a longer sample or another series, or lower ${remedy("kmax", "kmax")}.`,
    );
  requireScored(scored.length, horizon);
  const last = made.at(-1);
  if (!last)
    throw new InputError(
      say`its regression is singular in the last period. Choose an earlier ${remedy("to", "last period")}.`,
    );
  const averaged = last.byK.length - 1;
  const losses = range(averaged + 1).map((k) =>
    Float64Array.from(scored, ({ errors }) => errors[k] ** 2),
  );
  const [mse, means] = [losses.map(mean), losses.map(blockMeans)];
  const [early, late] = blocksOf(scored.length, 2).map(
    (half) => sum(losses[averaged].subarray(...half)) / sum(losses[0].subarray(...half)),
  );
  const t = tRatio(means[0], means[averaged]);
  if (![early, late, t].every(Number.isFinite))
    throw new InputError("its own past forecasts it without error. Choose another series.");
  const chosen = t > SOME_EVIDENCE ? averaged : 0;
  const recent = Float64Array.from(scored.slice(-RECENT), ({ errors }) => Math.abs(errors[chosen]));
  return {
    relative: mse.slice(0, -1).map((own) => own / mse[0]),
    mean: mse[averaged] / mse[0],
    halves: [early, late],
    tied: tiedWith(argmin(mse.slice(0, -1)), means.slice(0, -1)),
    t,
    evidence: t > T_95 ? "clear" : chosen ? "some" : "none",
    rmse: Math.sqrt(mse[0]),
    scored: scored.length,
    setAside: known.length - scored.length,
    firstScored: scored[0].t,
    lags: last.lags,
    byK: last.byK.slice(0, -1),
    forecast: last.byK[chosen],
    // As R and NumPy do, this puts the least error at 0 and the greatest at 1.
    halfWidth: quantile(recent.sort(), (COVERAGE * (recent.length - 1) + 0.5) / recent.length),
    isAfterExtreme: extreme.some((period) => period >= T - mostLags),
  };
}
