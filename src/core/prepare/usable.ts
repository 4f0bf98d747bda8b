// Drops the series and periods that cannot be used, each with its true reason.

import { InputError } from "../base/errors";
import { type Message, remedy, say } from "../base/message";
import { range } from "../base/numbers";
import { listed, plural } from "../base/words";
import { nameOf } from "../data/panel";
import type { Warning } from "../data/warning";
import type { Draft } from "./draft";
import * as findings from "./findings";
import type { Preparation } from "./preparation";

export const LEAST_SIDE = 3;

export const isSparse = (count: number, T: number): boolean => 4 * count < T || count < 2;

export function dropUnusable(draft: Draft, missing: Preparation["missing"]): Warning[] {
  const dropConstants = (): ReturnType<Draft["dropSeries"]> =>
    draft.dropSeries(({ summary: { count, min, max }, rounding }) => {
      const noise = Math.max(rounding, 4 * Number.EPSILON * Math.abs(max));
      return count >= 2 && !(max - min > noise) && "it is constant";
    });
  const dropPeriods = (mostGaps: number): string[] => {
    const gaps = draft.gapsByPeriod();
    return draft.keepPeriods((t) => gaps[t] <= mostGaps);
  };
  const T = draft.periods.length;
  if (T < LEAST_SIDE) return [];
  const constant = dropConstants();
  const { frequency } =
    draft.series.find((one) => one.frequency && one.emptied && isSparse(one.summary.count, T)) ??
    {};
  const emptied = draft.dropSeries(
    ({ summary, emptied }) => (isSparse(summary.count, T) && emptied) || false,
  );
  const sparse = draft.dropSeries(({ summary: { count } }) => {
    if (count === 0) return "it is empty";
    return isSparse(count, T) && `it is seen in only ${count} of ${plural(T, "period")}`;
  });
  const thin = dropPeriods(0.75 * draft.series.length);
  const gappy = draft.dropSeries(
    ({ summary, values }) =>
      missing === "drop-series" && summary.count < values.length && "it has missing cells",
  );
  const incomplete = missing === "drop-periods" ? dropPeriods(0) : [];
  // Losing periods can leave a series without cells, or without any variation.
  const isLeft = draft.periods.length >= LEAST_SIDE;
  const stranded = draft.dropSeries(
    ({ summary }) => isLeft && summary.count < 2 && "it is seen only in periods that were dropped",
  );
  if (isLeft) constant.push(...dropConstants());
  return [
    ...findings.droppedSeries("constant-series", "with no variation", constant),
    ...findings.emptiedSeries(emptied, draft.keptTimeline(), frequency),
    ...findings.droppedSeries(
      "sparse-series",
      "empty or seen in under a quarter of the periods",
      sparse,
    ),
    ...findings.droppedPeriods("sparse-periods", "with under a quarter of the series", thin),
    ...findings.droppedSeries("sparse-series", "seen only in periods that were dropped", stranded),
    ...findings.droppedSeries("incomplete-series", "with missing cells", gappy),
    ...findings.droppedPeriods("incomplete-periods", "with missing cells", incomplete),
  ];
}

/** `later` is the advice to start later, if there is such. */
export function requireSize({ panel, series, periods, records }: Draft, later?: Message): void {
  if (Math.min(series.length, periods.length) >= LEAST_SIDE) {
    const wild = series.find(({ summary }) => !Number.isFinite(summary.sd));
    if (!wild) return;
    throw new InputError(
      `${nameOf(panel)}: ${wild.record.name} is too large to compute with. Rescale it.`,
    );
  }
  const size = (N: number, T: number): string =>
    `${plural(N, "series")} and ${plural(T, "period")}`;
  const dropped = range(records.length).filter((i) => records[i].dropped);
  const reasons = listed(
    dropped.map((i) => `${records[i].name} (${records[i].dropped})`),
    3,
  );
  const read = size(records.length, panel.periods.length);
  const left = size(series.length, periods.length);
  const check = say`Check ${remedy("layout", "the layout")}, ${remedy("from", "the first period")}, ${remedy("to", "the last")} and ${remedy("missing", "the treatment of missing cells")}.`;
  const found =
    `${nameOf(panel)}: found ${read}${left === read ? "" : `, and preparation leaves ${left}`}. ` +
    `Counting factors needs at least ${size(LEAST_SIDE, LEAST_SIDE)}. ` +
    (reasons ? `Dropped: ${reasons}. ` : "");
  throw new InputError(say`${found}${later ?? check}`);
}
