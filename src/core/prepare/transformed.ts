// The steps of preparation that come before anything is dropped as unusable, filled or scaled.

import { remedy } from "../base/message";
import { expandPatterns, findNames } from "../base/names";
import type { Panel } from "../data/panel";
import { periodRange } from "../data/periods/bounds";
import { isInLogs } from "../data/terms";
import type { Warning } from "../data/warning";
import type { Matrix } from "../linalg/matrix";
import { moments } from "../linalg/summaries";
import { acrossAbsent } from "./absent";
import { aggregated } from "./aggregate";
import { asRanges, codesOf, omittedPeriods } from "./choices";
import { LEVEL, PERIODS_LOST, withoutLogs } from "./codes";
import { dropEmptyRows, transformAll } from "./differences";
import { Draft } from "./draft";
import * as findings from "./findings";
import { screenOutliers } from "./outliers";
import { findPadding, mayBePadded } from "./padding";
import type { Preparation } from "./preparation";
import { removeSeasons } from "./seasons";
import { stationaryCodes } from "./stationary";
import type { DataSummary } from "./summary";

export interface Transformed {
  draft: Draft;
  warnings: Warning[];
  /** The series with padding in the periods kept, whether or not it was removed. */
  padded: string[];
  done: Pick<
    DataSummary,
    "outliersRemoved" | "omitted" | "seasons" | "unpadded" | "aggregation" | "isByRule"
  >;
}

/** Periods are cut after transforming, so that the first of a range keeps its difference. */
export function transformed(given: Panel, options: Preparation, room?: Matrix): Transformed {
  const { panel, aggregation, warnings } = aggregated(given, options);
  const draft = new Draft(panel, room);
  const [from, to] = periodRange(panel.periods, draft.timeline, options);
  const isInRange = (period: number): boolean => period >= from && period < to;
  const isOmitted = omittedPeriods(panel, draft.timeline, options);
  warnings.push(...chooseSeries(draft, options, [from, to]));
  const isByRule = options.transform === "stationary" && !panel.codes && isChosen(draft, options);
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
  const isWanted = (t: number): boolean =>
    t >= lost && isInRange(draft.periods[t]) && !isOmitted[draft.periods[t]];
  const absent = acrossAbsent(draft, lost, isWanted);
  warnings.push(...absent.warnings);
  draft.keepPeriods((t) => isWanted(t) && !absent.periods.has(t));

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
    done: {
      outliersRemoved,
      omitted,
      seasons,
      unpadded: unpadded.length,
      ...(aggregation && { aggregation }),
      ...(isByRule && { isByRule }),
    },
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

/** Whether some series in use has another code than it would have had without the rule. */
function isChosen({ panel, records }: Draft, options: Preparation): boolean {
  const own = codesOf(panel, options, () => records.map(() => LEVEL));
  return records.some(({ code, dropped }, i) => !dropped && code !== own[i]);
}

/** The rule goes by the series and periods that were asked for. It judges any other series by itself. */
function stationaryIn(draft: Draft, span: [number, number], excluded: Set<number>): number[] {
  const all = draft.series.map(({ values }) => {
    const part = values.subarray(...span);
    const summary = moments(part);
    if (summary.count === part.length) return { values: part, summary };
    // A quarterly series among monthly ones has no two values in a row.
    const seen = part.filter((value) => !Number.isNaN(value));
    return { values: seen, summary: seen.length ? moments(seen) : summary };
  });
  const isJudged = (i: number): boolean => !excluded.has(i) && all[i].summary.count > 0;
  const codes = stationaryCodes(all.filter((_, i) => isJudged(i)));
  let next = 0;
  const { series, source } = draft.panel;
  return all.map((one, i) => {
    const code = isJudged(i) ? codes[next++] : stationaryCodes([one])[0];
    return isInLogs(source?.options.value ?? series[i]) ? withoutLogs(code) : code;
  });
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
