// From a transformed series to what is forecast, and back to the file's units.

import { range } from "../../base/numbers";
import { frequencyOf, PERIODS } from "../../data/periods/frequency";
import { DAY_MS, momentLabel } from "../../data/periods/label";
import { periodLabel } from "../../data/periods/units";
import type { Periods } from "../../data/time";
import { isDaily } from "../../prepare/absent";
import { GROWTH_DIFFERENCE, hasLogs, PERIODS_LOST } from "../../prepare/codes";

/** At each period: the value h later; with one difference, the change up to then; with two, that less h times the latest. */
export function aheadOf(y: Float64Array, differences: number, h: number): Float64Array {
  const steps = differences === 0 ? [h] : range(h, 1);
  return y.map((_, t) =>
    steps.reduce((all, step) => all + (differences === 2 ? h + 1 - step : 1) * y[t + step], 0),
  );
}

/** `before` and `last` are the file's last two values. Under code 7 it gives the mean growth rate over the h periods. */
export function levelOf(
  forecast: number,
  code: number,
  h: number,
  before: number,
  last: number,
): number {
  if (code === GROWTH_DIFFERENCE) return last / before - 1 + forecast / h;
  const differences = PERIODS_LOST[code];
  if (hasLogs(code)) {
    const trend = differences === 2 ? h * Math.log(last / before) : 0;
    return (differences ? last : 1) * Math.exp(forecast + trend);
  }
  return forecast + [0, last, last + h * (last - before)][differences];
}

/** The period h after the t-th. Trading days and uneven periods have no calendar, so those are only counted. */
export function periodAfter({ periods, timeline }: Periods, t: number, h: number): string {
  const frequency = frequencyOf(timeline);
  const positions = timeline?.positions.slice(0, t + 1) ?? [];
  if (frequency === "weekly") return momentLabel(positions[t] + 7 * h * DAY_MS);
  if (frequency && frequency !== "daily")
    return periodLabel(PERIODS[frequency].index(positions[t]) + h, frequency);
  const isCounter = periods[t] === `${positions[t]}` && positions[t] - positions[t - 1] === 1;
  return isCounter && !isDaily(timeline) ? `${positions[t] + h}` : `${periods[t]} + ${h}`;
}
