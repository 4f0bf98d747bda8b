import { remedy } from "../base/message";
import { findNames } from "../base/names";
import type { Panel, Timeline } from "../data/panel";
import { periodRange } from "../data/periods/bounds";
import { parsePeriods } from "../data/periods/timeline";
import type { Warning } from "../data/warning";
import { moments } from "../linalg/summaries";
import { codeFor, PERIODS_LOST } from "../prepare/codes";
import { Draft } from "../prepare/draft";
import type { Preparation } from "../prepare/prepare";
import { transform } from "../prepare/transform";

export function timelineOf(panel: Panel): Timeline | null {
  if (panel.timeline !== undefined) return panel.timeline;
  const parsed = parsePeriods(panel.periods);
  return typeof parsed === "number" ? null : parsed.timeline;
}

/** The chosen series and periods, transformed, before any is dropped as unusable or filled. */
export function transformed(
  panel: Panel,
  options: Preparation,
): { draft: Draft; warnings: Warning[] } {
  const draft = new Draft(panel);
  const excluded = findNames(
    panel.series,
    options.exclude,
    remedy("exclude", "Series to leave out"),
  );
  const [from, to] = periodRange(panel.periods, timelineOf(panel), options);
  for (const [i, record] of draft.records.entries())
    record.code = codeFor(options.transform, panel.codes?.[i]);
  draft.dropSeries(
    ({ record }, i) => (excluded.includes(i) || record.code === 0) && "excluded by request",
  );
  let lost = 0;
  for (const series of draft.series) {
    transform(series.values, series.record.code);
    series.summary = moments(series.values);
    lost = Math.max(lost, PERIODS_LOST[series.record.code]);
  }
  draft.keepPeriods((t) => t >= Math.max(from, lost) && t < to);
  return { draft, warnings: [] };
}
