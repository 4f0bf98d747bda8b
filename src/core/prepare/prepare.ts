import { remedy } from "../base/message";
import { expandPatterns, findNames } from "../base/names";
import { sum } from "../base/numbers";
import type { Runner } from "../base/tasks";
import type { Panel } from "../data/panel";
import { periodRange } from "../data/periods/bounds";
import type { Warning } from "../data/warning";
import type { Matrix } from "../linalg/matrix";
import { applyScale, type Scaling, undoScale } from "../linalg/scale";
import { defaultKmax, type Spectrum } from "../linalg/spectrum";
import { moments } from "../linalg/summaries";
import type { Gaps } from "../methods/scaled-panel";
import { findTrending, isTrendingPanel, looksNonStationary, type Trending } from "./checks";
import { asRanges, codesOf, omittedPeriods } from "./choices";
import { PERIODS_LOST } from "./codes";
import { dropEmptyRows, transformAll } from "./differences";
import { Draft } from "./draft";
import { fillByEm } from "./em";
import { fillWithMeans } from "./filling";
import * as findings from "./findings";
import { fillByGrowing } from "./grow";
import { screenOutliers } from "./outliers";
import { findPadding, mayBePadded } from "./padding";
import type { Preparation } from "./preparation";
import { removeSeasons } from "./seasons";
import { stationaryCodes } from "./stationary";
import type { DataSummary } from "./summary";
import { dropUnusable, requireSize } from "./usable";

export type { Preparation };

export interface Prepared {
  /** Balanced and scaled; one row a series. */
  x: Matrix;
  gaps: Gaps;
  names: string[];
  scaling: Scaling;
  /** If the fill has computed it already. */
  spectrum: Spectrum | undefined;
  data: DataSummary;
  warnings: Warning[];
  /** Series in use that the screens ask about. */
  suspects: { padded: string[]; wandering: string[]; trending: Trending[] };
}

/** A panel before anything is dropped as unusable, filled or scaled. */
export interface Transformed {
  draft: Draft;
  warnings: Warning[];
  /** The series with padding in the periods kept, whether or not it was removed. */
  padded: string[];
  done: Pick<DataSummary, "outliersRemoved" | "omitted" | "seasons" | "unpadded">;
}

/** Transforms, drops what is unusable, fills and scales, in that order. */
export async function prepare(
  panel: Panel,
  options: Preparation,
  runner: Runner,
): Promise<Prepared> {
  const { draft, warnings, padded, done } = transformed(panel, options);
  warnings.push(...dropUnusable(draft, options.missing));
  requireSize(draft);
  warnings.push(...findings.duplicateWarning(draft.series, options.exclude));
  const names = draft.series.map(({ record }) => record.name);
  const isUsed = new Set(padded.length && options.padded === "keep" ? names : []);
  const wandering = draft.series.filter(looksNonStationary).map(({ record }) => record.name);
  const suspects = {
    padded: padded.filter((name) => isUsed.has(name)),
    wandering,
    trending: findTrending(draft.series),
  };

  for (const { record, values, summary } of draft.series)
    record.filled = values.length - summary.count;
  const filled = sum(draft.records.map((record) => record.filled));
  const x = draft.finish();
  const gaps = filled > 0 ? fillWithMeans(x) : [];
  const isEm = options.missing === "em" || (options.missing === "auto" && !!panel.codes);
  const kmax = options.emKmax ?? defaultKmax(x.rows, x.cols);
  const made = filled > 0 ? await (isEm ? fillByEm : fillByGrowing)(x, gaps, kmax, runner) : null;
  const fill = made?.fill ?? null;
  const ready = options.scale === "standardize" ? made : null;
  if (made && !ready) undoScale(x, made.scaling);
  if (fill) warnings.push(findings.filledWarning(filled, x.data.length, fill));
  return {
    x,
    gaps,
    names,
    scaling: ready?.scaling ?? applyScale(x, options.scale),
    spectrum: ready?.spectrum,
    warnings,
    suspects,
    data: {
      series: draft.records,
      periodsRead: panel.periods.length,
      periods: draft.periods.map((t) => panel.periods[t]),
      timeline: draft.keptTimeline(),
      hasCodes: panel.codes !== undefined,
      outliers: sum(draft.records.map((record) => record.outliers)),
      ...done,
      filled,
      fill,
      ...(isTrendingPanel(wandering.length, names.length) && { trending: wandering.length }),
    },
  };
}

/** Periods are cut after transforming, so that the first of a range keeps its difference. */
export function transformed(panel: Panel, options: Preparation): Transformed {
  const draft = new Draft(panel);
  const [from, to] = periodRange(panel.periods, draft.timeline, options);
  const isInRange = (period: number): boolean => period >= from && period < to;
  const isOmitted = omittedPeriods(panel, draft.timeline, options);
  const warnings = chooseSeries(draft, options, [from, to]);
  const padded = screenPadding(draft, [from, to], options.padded === "missing");
  const unpadded = options.padded === "missing" ? padded : [];
  warnings.push(...findings.paddingRemoved(unpadded));

  const lost = draft.series.reduce(
    (most, { record }) => Math.max(most, PERIODS_LOST[record.code]),
    0,
  );
  if (lost > 0) warnings.push(...dropEmptyRows(draft, isInRange));
  warnings.push(...transformAll(draft, isInRange));
  const left = draft.periods.slice(lost).filter((period) => isOmitted[period] && isInRange(period));
  const omitted = asRanges(left, panel.periods);
  warnings.push(...findings.periodsOmitted(left.length, omitted));
  draft.keepPeriods(
    (t) => t >= lost && isInRange(draft.periods[t]) && !isOmitted[draft.periods[t]],
  );

  const outliersRemoved =
    options.outliers === "remove" || (options.outliers === "auto" && !!panel.codes);
  warnings.push(...screenOutliers(draft, outliersRemoved));
  const seasons =
    options.seasonal === "means" && draft.periods.length ? removeSeasons(draft) : null;
  warnings.push(...findings.seasonsRemoved(seasons));
  return {
    draft,
    warnings,
    padded,
    done: { outliersRemoved, omitted, seasons, unpadded: unpadded.length },
  };
}

function chooseSeries(draft: Draft, options: Preparation, span: [number, number]): Warning[] {
  const { panel } = draft;
  const excluded = new Set(
    findNames(
      panel.series,
      expandPatterns(panel.series, options.exclude),
      remedy("exclude", "Series to leave out"),
    ),
  );
  const stationary = (): number[] => stationaryIn(draft, span, excluded);
  codesOf(panel, options, stationary).forEach((code, i) => {
    draft.records[i].code = code;
  });
  draft.dropSeries((_, i) => excluded.has(i) && "excluded by request");
  const uncoded = draft.dropSeries(
    ({ record }) => record.code === 0 && "its transformation code is 0",
  );
  return findings.droppedSeries("code-zero", "with transformation code 0", uncoded);
}

/** The rule goes by the series and periods that were asked for. It judges any other series by itself. */
function stationaryIn(draft: Draft, span: [number, number], excluded: Set<number>): number[] {
  const all = draft.series.map(({ values }) => {
    const part = values.subarray(...span);
    return { values: part, summary: moments(part) };
  });
  const isJudged = (i: number): boolean => !excluded.has(i) && all[i].summary.count > 0;
  const codes = stationaryCodes(all.filter((_, i) => isJudged(i)));
  let next = 0;
  return all.map((one, i) => (isJudged(i) ? codes[next++] : stationaryCodes([one])[0]));
}

/** The names of the series whose padding reaches into the range. */
function screenPadding(draft: Draft, [from, to]: [number, number], remove: boolean): string[] {
  return draft.series
    .filter(({ values }) => mayBePadded(values))
    .flatMap((series) => {
      const runs = findPadding(series.values).filter(([first, past]) => first < to && past > from);
      if (runs.length === 0) return [];
      if (remove) {
        for (const run of runs) series.values.fill(NaN, ...run);
        series.summary = moments(series.values);
      }
      return [series.record.name];
    });
}
