import { InputError } from "../base/errors";
import { remedy } from "../base/message";
import { findNames } from "../base/names";
import { range, sum } from "../base/numbers";
import type { Runner } from "../base/tasks";
import { counted, listed } from "../base/words";
import type { Resolved } from "../data/options/types";
import { nameOf, type Panel, type Timeline } from "../data/panel";
import { periodRange } from "../data/periods/bounds";
import { isMonotone, parsePeriods } from "../data/periods/timeline";
import type { Cell, Warning } from "../data/warning";
import type { Matrix } from "../linalg/matrix";
import { applyScale, type Scaling } from "../linalg/scale";
import { defaultKmax } from "../linalg/spectrum";
import { moments } from "../linalg/summaries";
import type { Gaps } from "../methods/context";
import { codeFor, PERIODS_LOST } from "./codes";
import { Draft } from "./draft";
import { fillByEm } from "./em";
import { fillWithMeans } from "./filling";
import * as findings from "./findings";
import { fillByGrowing } from "./grow";
import { findOutliers } from "./outliers";
import type { DataSummary } from "./summary";
import { transform } from "./transform";

export interface Prepared {
  /** Balanced and scaled; one row a series. */
  x: Matrix;
  gaps: Gaps;
  names: string[];
  scaling: Scaling;
  data: DataSummary;
  warnings: Warning[];
}

export type Preparation = Pick<
  Resolved,
  "transform" | "outliers" | "missing" | "scale" | "from" | "to" | "exclude" | "dateOrder"
> & { emKmax: number | null };

const LEAST_SIDE = 3;

/** Transforms, removes outliers, drops what is unusable, fills and scales, in that order. */
export async function prepare(
  panel: Panel,
  options: Preparation,
  runner: Runner,
): Promise<Prepared> {
  const draft = new Draft(panel);
  const timeline = timelineOf(panel);
  const outliersRemoved =
    options.outliers === "remove" || (options.outliers === "auto" && !!panel.codes);
  const warnings = [
    ...transformAndCut(draft, timeline, options),
    ...screenOutliers(draft, outliersRemoved),
    ...dropUnusable(draft, options.missing),
  ];
  requireSize(draft);
  warnings.unshift(...findings.stationarityWarning(draft.series));
  warnings.push(...findings.duplicateWarning(draft.series, options.exclude));

  for (const { record, values, summary } of draft.series)
    record.filled = values.length - summary.count;
  const filled = sum(draft.records.map((record) => record.filled));
  const x = draft.finish();
  const gaps = filled > 0 ? fillWithMeans(x) : [];
  const isEm = options.missing === "em" || (options.missing === "auto" && !!panel.codes);
  const kmax = options.emKmax ?? defaultKmax(x.rows, x.cols);
  const fill = filled > 0 ? await (isEm ? fillByEm : fillByGrowing)(x, gaps, kmax, runner) : null;
  if (fill) warnings.push(findings.filledWarning(filled, x.data.length, fill));
  return {
    x,
    gaps,
    names: draft.series.map(({ record }) => record.name),
    scaling: applyScale(x, options.scale),
    warnings,
    data: {
      series: draft.records,
      periodsRead: panel.periods.length,
      periods: draft.periods.map((t) => panel.periods[t]),
      timeline: timeline && {
        ...timeline,
        positions: draft.periods.map((t) => timeline.positions[t]),
      },
      hasCodes: panel.codes !== undefined,
      outliers: sum(draft.records.map((record) => record.outliers)),
      outliersRemoved,
      filled,
      fill,
    },
  };
}

/** A panel made by hand may come without a timeline. Its labels give one if they rise. */
function timelineOf(panel: Panel): Timeline | null {
  if (panel.timeline !== undefined) return panel.timeline;
  const parsed = parsePeriods(panel.periods);
  if (typeof parsed === "number") return null;
  const { positions } = parsed.timeline;
  return isMonotone(positions) && positions[1] > positions[0] ? parsed.timeline : null;
}

/** Transforming comes first, so that the first period of a range keeps its difference. */
function transformAndCut(draft: Draft, timeline: Timeline | null, options: Preparation): Warning[] {
  const { panel } = draft;
  const excluded = new Set(
    findNames(panel.series, options.exclude, remedy("exclude", "Series to leave out")),
  );
  const [from, to] = periodRange(panel.periods, timeline, options);
  draft.records.forEach((record, i) => {
    record.code = codeFor(options.transform, panel.codes?.[i]);
  });
  draft.dropSeries((_, i) => excluded.has(i) && "excluded by request");
  const uncoded = draft.dropSeries(
    ({ record }) => record.code === 0 && "its transformation code is 0",
  );

  const lost = draft.series.reduce(
    (most, { record }) => Math.max(most, PERIODS_LOST[record.code]),
    0,
  );
  const cells: Cell[] = [];
  let count = 0;
  for (const series of draft.series) {
    const { name, code } = series.record;
    if (code === 1) continue;
    const { undefinedAt, rounding } = transform(series.values, code);
    series.rounding = rounding;
    series.summary = moments(series.values);
    for (const t of undefinedAt) {
      if (t < from - PERIODS_LOST[code] || t >= to || count++ >= findings.MAX_CELLS_NAMED) continue;
      const period = panel.periods[t];
      const cause = code === 7 ? "is 0, so no growth rate follows" : "has no logarithm";
      cells.push({
        series: name,
        period,
        message: `${name} in ${period} ${cause}; it counts as missing.`,
      });
    }
  }
  draft.keepPeriods((t) => t >= Math.max(from, lost) && t < to);
  return [
    ...findings.droppedSeries("code-zero", "with transformation code 0", uncoded),
    ...findings.undefinedCells(count, cells),
  ];
}

function screenOutliers(draft: Draft, remove: boolean): Warning[] {
  const cells: Cell[] = [];
  for (const series of draft.series) {
    const { record, values } = series;
    const found = findOutliers(values, series.summary);
    record.outliers = found.length;
    for (const t of found.slice(0, findings.MAX_CELLS_NAMED - cells.length)) {
      const period = draft.label(t);
      const message = `${record.name} in ${period} is an outlier, and was ${remove ? "removed" : "kept"}.`;
      cells.push({ series: record.name, period, message });
    }
    if (!remove || found.length === 0) continue;
    for (const t of found) values[t] = NaN;
    series.summary = moments(values);
  }
  return findings.outlierWarning(sum(draft.records.map((r) => r.outliers)), cells, remove);
}

function dropUnusable(draft: Draft, missing: Preparation["missing"]): Warning[] {
  const dropConstants = (least: number): ReturnType<Draft["dropSeries"]> =>
    draft.dropSeries(({ summary: { count, min, max }, rounding }) => {
      const noise = Math.max(rounding, 4 * Number.EPSILON * Math.abs(max));
      return count >= least && !(max - min > noise) && "it is constant";
    });
  const dropPeriods = (mostGaps: number): string[] => {
    const gaps = draft.gapsByPeriod();
    return draft.keepPeriods((t) => gaps[t] <= mostGaps);
  };
  const T = draft.periods.length;
  if (T < LEAST_SIDE) return [];
  const constant = dropConstants(2);
  const sparse = draft.dropSeries(({ summary: { count } }) => {
    if (count === 0) return "it is empty";
    return (4 * count < T || count < 2) && `it is seen in only ${count} of ${counted(T, "period")}`;
  });
  const thin = dropPeriods(0.75 * draft.series.length);
  const gappy = draft.dropSeries(
    ({ summary, values }) =>
      missing === "drop-series" && summary.count < values.length && "it has missing cells",
  );
  const incomplete = missing === "drop-periods" ? dropPeriods(0) : [];
  // Losing periods can leave a series without any variation.
  if (draft.periods.length >= LEAST_SIDE) constant.push(...dropConstants(0));
  return [
    ...findings.droppedSeries("constant-series", "with no variation", constant),
    ...findings.droppedSeries(
      "sparse-series",
      "empty or seen in under a quarter of the periods",
      sparse,
    ),
    ...findings.droppedPeriods("sparse-periods", "with under a quarter of the series", thin),
    ...findings.droppedSeries("incomplete-series", "with missing cells", gappy),
    ...findings.droppedPeriods("incomplete-periods", "with missing cells", incomplete),
  ];
}

function requireSize({ panel, series, periods, records }: Draft): void {
  if (Math.min(series.length, periods.length) >= LEAST_SIDE) {
    const wild = series.find(({ summary }) => !Number.isFinite(summary.sd));
    if (!wild) return;
    throw new InputError(
      `${nameOf(panel)}: ${wild.record.name} is too large to compute with. Rescale it.`,
    );
  }
  const size = (N: number, T: number): string =>
    `${counted(N, "series")} and ${counted(T, "period")}`;
  const dropped = range(records.length).filter((i) => records[i].dropped);
  const reasons = listed(
    dropped.map((i) => `${records[i].name} (${records[i].dropped})`),
    3,
  );
  const read = size(records.length, panel.periods.length);
  const left = size(series.length, periods.length);
  throw new InputError(
    `${nameOf(panel)}: found ${read}${left === read ? "" : `, and preparation leaves ${left}`}. ` +
      `Counting factors needs at least ${size(LEAST_SIDE, LEAST_SIDE)}. ` +
      (reasons ? `Dropped: ${reasons}. ` : "") +
      "Check the layout, the range of periods and the treatment of missing cells.",
  );
}
