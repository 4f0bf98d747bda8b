// The panel that PANIC starts from: complete, in levels, and then differenced.

import { InputError } from "../../base/errors";
import { plural } from "../../base/words";
import { type Counting, levelsOf } from "../../counted/levels";
import type { Timeline } from "../../data/time";
import { block, type Matrix, rowsOf } from "../../linalg/matrix";
import { centreRows, moments } from "../../linalg/summaries";
import { absentBefore } from "../../prepare/absent";
import { omittedPeriods } from "../../prepare/choices";
import { LOG } from "../../prepare/codes";
import type { Draft } from "../../prepare/draft";
import { removeSeasons } from "../../prepare/seasons";
import { transform } from "../../prepare/transform";

const LEAST_PERIODS = 50;
const LEAST_SERIES = 3;

export interface Sample {
  /** Of how many series logarithms were taken. */
  logs: "all" | "some" | "none";
  series: string[];
  /** Of the levels. */
  periods: string[];
  timeline: Timeline | null;
  /** PANIC fills nothing: these had gaps, or no variation in their changes. */
  droppedSeries: string[];
  droppedPeriods: string[];
}

/** One row a series, each over its standard deviation, and demeaned only with `trend`. */
export function scaledDifferences(args: Counting, trend: boolean): Sample & { d: Matrix } {
  const { preparation } = args.input;
  const { steps, data } = args.counted;
  const draft = levelsOf(args);
  const { panel } = draft;
  const isAbsent = absentBefore(draft.keptTimeline());
  const afterGap = new Set(draft.periods.filter((_, t) => isAbsent[t]));
  const dropped = dropGaps(draft);
  // These go by the changes: leaving out a period's level would keep its jump.
  const isOmitted = omittedPeriods(panel, draft.timeline, preparation);
  for (const period of steps.wild ?? []) isOmitted[period] = 1;
  draft.keepPeriods(
    (t) => t === 0 || !(isOmitted[draft.periods[t]] || afterGap.has(draft.periods[t])),
  );
  if (data.seasons && draft.series.length > 0) removeSeasons(draft);
  const [N, T] = [draft.series.length, draft.periods.length];
  if (N < LEAST_SERIES || T < LEAST_PERIODS) {
    throw new InputError(
      `it needs ${LEAST_SERIES} series without gaps over ${LEAST_PERIODS} periods, and the panel has ${plural(N, "series")} over ${plural(T, "period")}.`,
    );
  }
  const logged = draft.series.filter(({ record }) => record.code === LOG).length;
  const sample: Sample = {
    logs: logged === N ? "all" : logged > 0 ? "some" : "none",
    series: draft.series.map(({ record }) => record.name),
    periods: draft.periods.map((t) => panel.periods[t]),
    timeline: draft.keptTimeline(),
    ...dropped,
  };
  return { ...sample, d: overDeviations(block(draft.finish(), 0, 1, N, T - 1), trend) };
}

/** In place. */
export function overDeviations(d: Matrix, trend: boolean): Matrix {
  const { means, units } = centreRows(d, true);
  if (trend) return d;
  for (const [i, changes] of rowsOf(d).entries())
    for (let t = 0; t < changes.length; t++) changes[t] += means[i] / units[i];
  return d;
}

/** It leaves each series differenced, after its first cell. */
function dropGaps(draft: Draft): Pick<Sample, "droppedSeries" | "droppedPeriods"> {
  const dropPeriods = (mostGaps: number): string[] => {
    const gaps = draft.gapsByPeriod();
    return draft.keepPeriods((t) => gaps[t] <= mostGaps);
  };
  const dropSeries = (share: number): { name: string }[] =>
    draft.dropSeries(
      ({ values, summary }) => values.length - summary.count > share * values.length && "gaps",
    );
  const periods = dropPeriods(0.75 * draft.series.length);
  const series = dropSeries(0.05);
  const incomplete = draft.gapsByPeriod().filter((gaps) => gaps > 0).length;
  const more = incomplete <= 0.1 * draft.periods.length ? dropPeriods(0) : [];
  const gappy = dropSeries(0);
  const steady = draft.dropSeries(({ values }) => {
    transform(values, 2);
    const { sd, min, max } = moments(values);
    return !(sd > 1e-10 * Math.max(-min, max)) && "constant changes";
  });
  return {
    droppedSeries: [...series, ...gappy, ...steady].map(({ name }) => name),
    droppedPeriods: [...periods, ...more],
  };
}
