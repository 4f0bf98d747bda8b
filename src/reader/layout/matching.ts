// One period under two labels: clock times, a month's first and last day, or firms' year ends. The
// series then take turns, and half the panel would be filled.
//
//     date,Chile,Peru
//     2015-01-01,0.3,
//     2015-01-31,,0.5

import { plural, quoted } from "../../core/base/words";
import { PERIODS } from "../../core/data/periods/frequency";
import { DAY_MS } from "../../core/data/periods/label";
import {
  calendarPeriods,
  frequencyOfRuns,
  periodLabel,
  periodStart,
  runsOf,
} from "../../core/data/periods/units";
import { inSlices } from "../source";
import { throughOrigins } from "./fill";
import type { Assembled, Reading } from "./layout";

/** A firm that moves its year end has two in one year. More than this share is another frequency. */
const MOST_DOUBLED = 0.02;
/** Below this many labels a period, they are not split, and a doubled one is the data's own. */
const LEAST_SPLIT = 1.2;

export async function joinSplitPeriods(
  panel: Assembled,
  { grid, log }: Reading,
): Promise<Assembled> {
  const { values, series, order } = panel;
  if (order.timeline?.kind !== "dates" || order.periods.length < 4) return panel;
  const { positions } = order.timeline;
  const N = series.length;
  const runs = runsOf(values, N);
  const frequency = frequencyOfRuns(runs, positions);
  if (!frequency || (frequency === "daily" && !order.periods.some((label) => label.includes(":"))))
    return panel;
  const unit = PERIODS[frequency];
  const least = unit.days[0] * DAY_MS;
  if (positions.every((position, t) => t === 0 || position - positions[t - 1] >= least))
    return panel;
  const periods = calendarPeriods(order.periods, positions, frequency, runs);
  const distinct = [...new Set(periods)].sort((a, b) => a - b);
  if (distinct.length === periods.length) return panel;

  const slotOf = new Map(distinct.map((period, slot) => [period, slot]));
  const matched = new Float64Array(N * distinct.length).fill(NaN);
  /** For each cell, the period that it had. */
  const origins = new Int32Array(matched.length).fill(-1);
  const doubled = { count: 0, series: 0, period: 0 };
  let filled = 0;
  await inSlices(periods.length, 2 * N, grid.pause, (from, to) => {
    for (let t = from; t < to; t++) {
      const start = (slotOf.get(periods[t]) ?? 0) * N;
      for (let i = 0; i < N; i++) {
        if (Number.isNaN(values[t * N + i])) continue;
        if (origins[start + i] < 0) filled++;
        else if (doubled.count++ === 0) Object.assign(doubled, { series: i, period: periods[t] });
        matched[start + i] = values[t * N + i];
        origins[start + i] = t;
      }
    }
  });
  if (doubled.count && periods.length < LEAST_SPLIT * distinct.length) return panel;
  const second = periods.findIndex((period, t) => period === periods[t - 1]);
  const pair = second < 0 ? [] : order.periods.slice(second - 1, second + 1);
  const example = pair.length ? `, such as ${pair.map(quoted).join(" and ")}` : "";
  const twice = `${quoted(series[doubled.series])} has two values in ${periodLabel(doubled.period, frequency)}`;
  if (doubled.count > MOST_DOUBLED * filled) {
    log.warn(
      "split-periods",
      `Most series have one value a ${unit.noun}, but the file has several periods in one${example}. They were not matched, since ${twice}. Give every series the same dates.`,
    );
    return panel;
  }
  log.note(
    `Periods with different labels${example}${example && ","} were matched by ${unit.noun}: ${plural(periods.length, "label")} make ${plural(distinct.length, "period")}.`,
  );
  if (doubled.count)
    log.warn(
      "split-periods",
      `${twice}. There and in any other such period (${doubled.count} in all), the later value was kept.`,
    );
  const labels = distinct.map((index) => periodLabel(index, frequency));
  const starts = distinct.map((index) => periodStart(index, frequency));
  return {
    ...panel,
    values: matched,
    order: { ...order, periods: labels, timeline: { kind: "dates", positions: starts } },
    locate: throughOrigins(panel.locate, origins, N),
  };
}
