// A panel that is fitted up to one date, and its later periods as that fit sees them.

import { OptionError } from "../base/errors";
import { remedy, say } from "../base/message";
import { range, sum } from "../base/numbers";
import { listed, plural, quoted } from "../base/words";
import type { Formulas } from "../data/formulas";
import type { Options } from "../data/options/types";
import type { Panel } from "../data/panel";
import { omittedRange, periodRange, periodsUpTo } from "../data/periods/bounds";
import { type Warning, warning } from "../data/warning";
import { fromRows, type Matrix } from "../linalg/matrix";
import { moments } from "../linalg/summaries";
import { asRanges } from "../prepare/choices";
import { type Draft, type DraftSeries, timelineOf } from "../prepare/draft";
import { REPLACED } from "../prepare/findings";
import { blankOutside, fenceOf } from "../prepare/outliers";
import { seasonsOf, takeSeasonalMeans } from "../prepare/seasons";
import { type DataSummary, outlierFate, type SetAside } from "../prepare/summary";
import { unscreened } from "../prepare/transformed";
import { isSparse, LEAST_SIDE } from "../prepare/usable";
import type { Counted } from "./counted";
import { inputOf } from "./input";
import { somePeriods } from "./preparations";

const FIT_TO = remedy("fitTo", "The last period to fit on");

/** The panel without its periods after the date, and the options without those that only concern them. */
export function upTo(
  panel: Panel,
  date: string,
  options: Options,
): { panel: Panel; options: Options } {
  if (panel.regressors)
    throw new OptionError(
      say`${FIT_TO} does not go with ${remedy("regress", "regressors")}. Give one.`,
    );
  const { preparation } = inputOf(panel, options);
  const { periods } = panel;
  const timeline = timelineOf(panel);
  const [first, last] = periodRange(periods, timeline, preparation);
  const cut = periodsUpTo(date, "to", { periods, timeline }, preparation);
  if (!(cut - first >= LEAST_SIDE)) {
    const cause = Number.isNaN(cut)
      ? "is not a period of this panel"
      : "leaves too few periods to fit on";
    throw new OptionError(
      say`${FIT_TO} ${quoted(date)} ${cause}. The panel runs from ${quoted(periods[first])} to ${quoted(periods[last - 1])}; give a period like these, well after the first.`,
    );
  }
  const past = Math.min(cut, last);
  const omitted = preparation.omit.flatMap((entry) => {
    const [from, to] = omittedRange(entry, periods, timeline, { ...preparation, every: null });
    return asRanges(range(Math.min(to, past) - from, from), periods);
  });
  const shortened = <Whole extends Formulas["read"]>(whole: Whole): Whole => {
    // A term may have lost its first periods.
    const kept = range(whole.periods.indexOf(periods[past - 1]) + 1);
    const values = whole.values.subarray(0, kept.length * whole.series.length);
    return { ...whole, values, ...somePeriods(whole, kept) };
  };
  return { panel: eachTable(panel, shortened), options: { ...options, to: null, omit: omitted } };
}

/** A panel of terms is made again from the columns that it keeps, so a change must be made to both. */
function eachTable(
  panel: Panel,
  change: <Whole extends Formulas["read"]>(whole: Whole) => Whole,
): Panel {
  const { formulas } = panel;
  return {
    ...change(panel),
    ...(formulas && { formulas: { ...formulas, read: change(formulas.read) } }),
  };
}

export interface Later {
  /** Scaled as the fit's own periods are, one row a series. NaN is a missing cell. */
  x: Matrix;
  periods: SetAside[];
  /** The labels of those that were left out, for having under a quarter of the series. */
  thin: string[];
  /** How many cells lie outside the fit's fences, and count as missing. */
  outliers: number;
}

/**
 * The periods of `whole` after those of the fit, under the fit's series, codes for a missing value, frequency,
 * transformations, fences, seasonal means and scales. No repair looks at them.
 */
export function laterPeriods(whole: Panel, options: Options, fit: Counted): Later {
  const { data, names, scaling } = fit;
  const draft = transformedAs(fit, whole, options);
  const labels = draft.panel.periods;
  const end = Math.max(
    ...[data.periods.at(-1), data.setAside.at(-1)?.period].map((label) =>
      labels.lastIndexOf(label ?? ""),
    ),
  );
  const isUsed = new Set(names);
  draft.dropSeries(({ record }) => !isUsed.has(record.name) && "it is not in the fit");
  draft.keepPeriods((t) => draft.periods[t] > end);
  const outliers = outlierFate(data) !== "kept" ? blankOutliers(draft, fit) : 0;
  const gaps = draft.gapsByPeriod();
  const thin = draft.keepPeriods((t) => !isSparse(names.length - gaps[t], names.length));
  if (data.seasons) takeSeasons(draft, fit);
  const scaled = draft.series.map(({ values }, i) =>
    values.map((value) => (value - scaling.means[i]) / scaling.units[i]),
  );
  const periods = draft.periods.map((period) => ({
    period: labels[period],
    after: data.periods.length,
    position: draft.timeline?.positions[period] ?? null,
  }));
  return { x: fromRows(scaled, periods.length), periods, thin, outliers };
}

export function laterInWords({ x, periods, thin, outliers }: Later, data: DataSummary): Warning {
  const gaps = x.data.filter(Number.isNaN).length;
  const sentences = [
    `The repairs, transformations, scales, k and loadings come from the periods up to ${data.periods.at(-1)}.`,
    periods.length
      ? `The factors in the ${plural(periods.length, "later period")} are projected, and no repair looks at those.`
      : "There is no later period.",
    gaps > 0 && `The projection passes over ${plural(gaps, "missing cell")}.`,
    outliers > 0 &&
      `By the fences of the fit, it takes ${plural(outliers, "outlier")} for missing.`,
    thin.length > 0 &&
      `Left out ${plural(thin.length, "later period")} with under a quarter of the series: ${listed(thin, 3)}.`,
  ];
  return warning("fitted-to", sentences.filter(Boolean).join(" "));
}

function transformedAs({ data, steps, repairs }: Counted, whole: Panel, options: Options): Draft {
  const codes = repairs.find(({ id }) => id === "missing-codes")?.items.map(Number) ?? [];
  // The repair names its codes to seven digits.
  const isCode = (value: number): boolean =>
    codes.some((code) => Math.abs(value - code) <= 1e-7 * Math.abs(code));
  const panel = codes.length
    ? eachTable(whole, (one) => ({
        ...one,
        values: one.values.map((value) => (isCode(value) ? NaN : value)),
      }))
    : whole;
  const { every = null, method = null, others = [] } = data.aggregation ?? {};
  const { to, omit } = inputOf(whole, options).preparation;
  return unscreened(panel, {
    ...steps,
    asGiven: true,
    padded: "keep",
    codes: data.series.map(({ code }) => code),
    every,
    aggregate: method,
    aggregateSeries: others.flatMap((other) =>
      other.names.map((name) => `${name}=${other.method}`),
    ),
    to,
    omit,
  }).draft;
}

/** Each later series with its own earlier part. */
function paired(later: Draft, earlier: Draft): [DraftSeries, DraftSeries][] {
  const byName = new Map(earlier.series.map((one) => [one.record.name, one]));
  return later.series.flatMap((one): [DraftSeries, DraftSeries][] => {
    const own = byName.get(one.record.name);
    return own ? [[one, own]] : [];
  });
}

function blankOutliers(later: Draft, fit: Counted): number {
  const ranges = fit.data.outliersReplaced && REPLACED.ranges;
  const counts = new Int32Array(later.periods.length);
  for (const [series, earlier] of paired(
    later,
    fit.redone({ outliers: "keep", seasonal: "none" }),
  )) {
    blankOutside(series.values, fenceOf(earlier.values, earlier.summary, ranges), counts);
    series.summary = moments(series.values);
  }
  return sum(counts);
}

function takeSeasons(later: Draft, fit: Counted): void {
  const earlier = fit.redone({ seasonal: "none" });
  const seasons = seasonsOf(earlier.keptTimeline());
  if (!seasons) return;
  const own = later.keptTimeline()?.positions.map(seasons.seasonOf) ?? [];
  for (const [{ values }, past] of paired(later, earlier)) {
    const taken = takeSeasonalMeans(past.values, seasons);
    for (const [t, season] of own.entries()) values[t] -= taken[season] || 0;
  }
}
