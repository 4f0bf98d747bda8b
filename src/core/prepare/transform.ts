import { hasLogs, hasRatios, PERIODS_LOST, RETURN } from "./codes";

export interface Transformed {
  /** Periods whose value has no logarithm, or is a zero divisor. They become missing. */
  undefinedAt: number[];
  /** Differences smaller than this are rounding error. */
  rounding: number;
}

/** Applies a transformation code to one series, in place. */
export function transform(x: Float64Array, code: number): Transformed {
  const undefinedAt: number[] = [];
  if (hasRatios(code)) {
    for (let t = x.length - 1; t > 0; t--) {
      if (x[t - 1] === 0) undefinedAt.unshift(t - 1);
      x[t] = x[t - 1] === 0 ? NaN : x[t] / x[t - 1] - +(code === RETURN);
    }
    x[0] = NaN;
  } else if (hasLogs(code)) {
    for (let t = 0; t < x.length; t++) {
      if (x[t] <= 0) undefinedAt.push(t);
      x[t] = x[t] > 0 ? Math.log(x[t]) : NaN;
    }
  }
  const differences = PERIODS_LOST[code] - +hasRatios(code);
  let largest = +(code === RETURN);
  for (let round = 0; round < differences; round++) {
    for (let t = x.length - 1; t > 0; t--) {
      if (Math.abs(x[t]) > largest) largest = Math.abs(x[t]);
      x[t] -= x[t - 1];
    }
    x[0] = NaN;
  }
  return { undefinedAt, rounding: 16 * Number.EPSILON * largest };
}
