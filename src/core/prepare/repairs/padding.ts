// Dead or not yet listed series, padded with a constant.
import { power } from "../../base/numbers";
import { listed, plural } from "../../base/words";
import type { Made } from "../../data/repairs";
import { moments } from "../../linalg/summaries";
import type { Draft, DraftSeries } from "../draft";

/** The periods [from, past) of one end of a series. */
type Run = [from: number, past: number];

const LEAST_REPEATS = 5;
const LEAST_SHARE = 0.05;
/** A run is padding if the series' own habit of repeating gives it less chance than this. */
const CHANCE = 1e-5;
/** And if it is this much longer than any other run: a price that is set by hand has long ones. */
const TIMES_LONGEST = 3;

/** A quick test that most series fail. */
const mayBePadded = (x: Float64Array): boolean =>
  !(Math.abs(x[0] - x[1]) > 0 && Math.abs(x[x.length - 1] - x[x.length - 2]) > 0);

/**
 * The padding at each end. The cell beside the live part is the last price, and stays, unless the
 * padding is zeros. A rate that often stands still is not padded for standing still at the end.
 */
export function findPadding(x: Float64Array): Run[] {
  const least = Math.max(LEAST_REPEATS, LEAST_SHARE * x.length);
  const [head, tail] = [runFrom(x, 0, 1), runFrom(x, x.length - 1, -1)];
  if (Math.max(head.repeats, tail.repeats) < least || head.inner >= tail.inner) return [];
  const live = x.subarray(head.inner, tail.inner + 1).filter((value) => !Number.isNaN(value));
  let [repeated, run, longest] = [0, 0, 0];
  for (let t = 1; t < live.length; t++) {
    run = live[t] === live[t - 1] ? run + 1 : 0;
    repeated += Math.sign(run);
    longest = Math.max(longest, run);
  }
  const habit = (repeated + 1) / (live.length + 1);
  const isPadding = (repeats: number): boolean =>
    repeats >= Math.max(least, TIMES_LONGEST * longest) && power(habit, repeats) < CHANCE;
  const runs: Run[] = [];
  if (isPadding(head.repeats)) runs.push([0, head.inner + +(x[head.inner] === 0)]);
  if (isPadding(tail.repeats)) runs.push([tail.inner + +(x[tail.inner] !== 0), x.length]);
  return runs;
}

/** How often the outermost value repeats, and the innermost period that has it. */
function runFrom(x: Float64Array, start: number, step: number): { repeats: number; inner: number } {
  let repeats = -1;
  let inner = start;
  for (let t = start; t >= 0 && t < x.length; t += step) {
    if (Number.isNaN(x[t])) continue;
    if (repeats >= 0 && x[t] !== x[inner]) break;
    repeats++;
    inner = t;
  }
  return { repeats, inner };
}

/** The series whose padding reaches into the periods asked for. */
function paddingIn(draft: Draft): [series: DraftSeries, runs: Run[]][] {
  const [from, to] = draft.span();
  return draft.series.flatMap((series): [DraftSeries, Run[]][] => {
    const all =
      series.summary.repeats && mayBePadded(series.values) ? findPadding(series.values) : [];
    const runs = all.filter(([first, past]) => first < to && past > from);
    return runs.length ? [[series, runs]] : [];
  });
}

export const paddedSeries = (draft: Draft): string[] =>
  paddingIn(draft).map(([{ record }]) => record.name);

export function mendPadding(draft: Draft): Made | null {
  const items = paddingIn(draft).map(([series, runs]) => {
    for (const run of runs) series.values.fill(NaN, ...run);
    series.summary = moments(series.values);
    return series.record.name;
  });
  const message = `The constant that pads ${plural(items.length, "series")} counts as missing: ${listed(items)}.`;
  return items.length ? { id: "padding", count: items.length, items, message } : null;
}
