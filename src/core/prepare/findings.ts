// The warnings that preparation gives.

import { joined, remedy, say } from "../base/message";
import { listed, percent, plural } from "../base/words";
import type { Frequency } from "../data/options/types";
import { PERIODS } from "../data/periods/frequency";
import type { Timeline } from "../data/time";
import { type Cell, costing, type Warning, warning } from "../data/warning";
import type { WarningCode } from "../data/warning-codes";
import { OUTLIER_RANGES } from "../linalg/summaries";
import { everyOf } from "./aggregate";
import { findDuplicates } from "./checks";
import { rangeInWords } from "./choices";
import type { DraftSeries } from "./draft";
import { EM_STEPS } from "./em";
import type { Filling } from "./filling";
import { GROW_STEPS } from "./grow";
import type { OutlierFate, SeriesSummary } from "./summary";

export const MAX_CELLS_NAMED = 200;

export function droppedSeries(
  code: WarningCode,
  what: string,
  dropped: SeriesSummary[],
): Warning[] {
  if (dropped.length === 0) return [];
  const names = listed(dropped.map(({ name }) => name));
  const cells = dropped
    .slice(0, MAX_CELLS_NAMED)
    .map(({ name, dropped }) => ({ series: name, message: `${name} was dropped: ${dropped}.` }));
  return [
    { code, message: `Dropped ${plural(dropped.length, "series")} ${what}: ${names}.`, cells },
  ];
}

/** `frequency` is that of such a series, if it is seen less often than the panel. */
export function emptiedSeries(
  dropped: SeriesSummary[],
  timeline: Timeline | null,
  frequency?: Frequency,
): Warning[] {
  if (dropped.length === 0) return [];
  const [{ name, dropped: cause }] = dropped;
  const [plain] = droppedSeries("sparse-series", "that the transformation emptied", dropped);
  const isShared = dropped.every((series) => series.dropped === cause);
  const why = `${isShared ? `The reason${dropped.length > 1 ? " for each" : ""}` : `The reason for ${name}`}: ${cause}.`;
  const [every, dates] = [everyOf(frequency), timeline?.positions ?? []];
  // The first such period is lost to the difference.
  const left = frequency ? new Set(dates.map(PERIODS[frequency].index)).size - 1 : 0;
  const fixes = every
    ? costing({ label: `Use ${every}s`, options: { every } }, dates.length, left, every)
    : [];
  const advice = fixes.length
    ? say`To keep them, take the panel to ${remedy("every", `${every}s`, every)}.`
    : "Transform such series another way, or put them in a file of their own.";
  const { cells } = plain;
  return [
    warning(plain.code, say`${plain.message} ${why} ${advice}`, {
      cells,
      fixes: fixes.length ? fixes : undefined,
      weight: "doubt",
    }),
  ];
}

export function periodsOmitted(count: number, ranges: string[]): Warning[] {
  if (count === 0) return [];
  const message = `Left out ${plural(count, "period")} by request: ${listed(ranges.map(rangeInWords))}.`;
  return [
    warning("omitted-periods", message, {
      fixes: [{ label: "Put them back", options: { omit: [] } }],
    }),
  ];
}

export function seasonsRemoved(kind: string | null): Warning[] {
  if (!kind) return [];
  const fixes = [{ label: "Keep the seasons", options: { seasonal: "none" as const } }];
  return [
    warning("seasonal-means", `Took each series' mean for each ${kind} out of it.`, { fixes }),
  ];
}

export function droppedPeriods(code: WarningCode, what: string, labels: string[]): Warning[] {
  if (labels.length === 0) return [];
  const message = `Dropped ${plural(labels.length, "period")} ${what}: ${listed(labels, 4)}.`;
  return [{ code, message }];
}

export function undefinedCells(count: number, cells: Cell[]): Warning[] {
  if (count === 0) return [];
  const places = listed(cells.slice(0, 5).map(({ series, period }) => `${series} in ${period}`));
  const message =
    `${plural(count, "value")} cannot be transformed, being zero or negative under a logarithm ` +
    `or zero as a divisor: ${places}${count > 5 ? ", among others" : ""}. The cells that ` +
    "depend on them count as missing. Correct them, or choose another transformation.";
  return [{ code: "log-of-non-positive", message, cells }];
}

/** Stock and Watson's (2005) rule: how many interquartile ranges make an outlier, and how many earlier values replace it. */
export const REPLACED = { ranges: 6, window: 5 };

export function outlierWarning(count: number, cells: Cell[], fate: OutlierFate): Warning[] {
  if (count === 0) return [];
  const ranges = fate === "replaced" ? REPLACED.ranges : OUTLIER_RANGES;
  const what = `${plural(count, "outlier")} (over ${ranges} interquartile ranges from the median), first in ${cells[0].series}`;
  const message = {
    kept: `Kept ${what}.`,
    removed: `Removed ${what}; they count as missing.`,
    replaced: `Replaced ${what}; each is now the median of the ${REPLACED.window} values before it.`,
  }[fate];
  const fix =
    fate === "kept"
      ? { label: "Remove outliers", options: { outliers: "remove" as const } }
      : { label: "Keep outliers", options: { outliers: "keep" as const } };
  return [warning("outliers", message, { cells, fixes: [fix] })];
}

export function filledWarning(
  count: number,
  cells: number,
  { method, factors, settled }: Filling,
): Warning {
  const share = count / cells;
  const [name, steps] = method === "em" ? ["EM", EM_STEPS] : ["our grown fill", GROW_STEPS];
  const source = factors
    ? `from ${plural(factors, "factor")}`
    : "with the series' means, as it found no factor";
  const message =
    `Filled ${plural(count, "missing cell")} (${percent(share)} of the panel) by ${name}, ${source}.` +
    (settled ? "" : ` It stopped at its limit of ${steps} steps before settling.`);
  const doubt = say` EM can make a factor of the filled cells: compare with ${remedy("missing", "the grown fill", "grow")}.`;
  if (method === "grow" || share < 0.1) return warning("filled-cells", message);
  const fixes = [{ label: "Use the grown fill", options: { missing: "grow" as const } }];
  return warning("filled-cells", joined([message, doubt]), { fixes, weight: "doubt" });
}

export function duplicateWarning(series: readonly DraftSeries[], excluded: string[]): Warning[] {
  const name = (i: number): string => series[i].record.name;
  const pairs = findDuplicates(series);
  if (pairs.length === 0) return [];
  const sentences = pairs.map(([copy, original]) => `${name(copy)} repeats ${name(original)}`);
  const message = say`${listed(sentences, 4)}, up to level and scale. Copies are kept, and can pass for a factor: leave them out with ${remedy("exclude", "their tick boxes")}.`;
  const cells = pairs
    .slice(0, MAX_CELLS_NAMED)
    .map(([copy], i) => ({ series: name(copy), message: `${sentences[i]}.` }));
  const exclude = [...excluded, ...pairs.map(([copy]) => name(copy))];
  const fixes = [{ label: "Exclude the copies", options: { exclude } }];
  return [warning("duplicate-series", message, { cells, fixes })];
}
