import { sum } from "../base/numbers";
import type { Runner } from "../base/tasks";
import type { Panel } from "../data/panel";
import type { Made } from "../data/repairs";
import type { Warning } from "../data/warning";
import type { Gaps } from "../linalg/explained";
import type { Matrix } from "../linalg/matrix";
import { applyScale, type Scaling, undoScale } from "../linalg/scale";
import { defaultKmax, type Spectrum } from "../linalg/spectrum";
import { findTrending, isTrendingPanel, looksNonStationary } from "./checks";
import { hasLogs, LOG_DIFFERENCE, PERIODS_LOST } from "./codes";
import type { Draft } from "./draft";
import { fillByEm } from "./em";
import { fillWithMeans } from "./filling";
import * as findings from "./findings";
import { fillByGrowing } from "./grow";
import { isInForce, type Preparation } from "./preparation";
import { laterStart } from "./repairs/later-start";
import { madeStationary } from "./repairs/trends";
import { asideOf, summaryOfAside } from "./set-aside";
import { changesFor } from "./stationary";
import type { DataSummary } from "./summary";
import { transformed } from "./transformed";
import { dropUnusable, requireSize } from "./usable";

export type { Preparation };

export interface Trending {
  name: string;
  /** The transformation that would suit it. */
  remedy: "diff" | "log-diff";
}

export interface Prepared {
  /** Balanced and scaled; one row a series. */
  x: Matrix;
  gaps: Gaps;
  names: string[];
  scaling: Scaling;
  /** If the fill has computed it already. */
  spectrum: Spectrum | undefined;
  data: DataSummary;
  /** The index of each period used, in the panel at its new frequency. */
  periods: number[];
  /** The periods of `data.setAside`, scaled as `x` is. NaN is a missing cell. */
  aside: Matrix;
  /** The steps that were taken, with what the repairs settled. */
  steps: Preparation;
  repairs: Made[];
  warnings: Warning[];
  /** Series in use, and periods, that the screens ask about. */
  suspects: { padded: string[]; wandering: string[]; trending: Trending[]; lone: number[] };
}

/** Transforms, drops what is unusable, fills and scales, in that order. */
export async function prepare(
  panel: Panel,
  options: Preparation,
  runner: Runner,
): Promise<Prepared> {
  const { draft, warnings, repairs, padded, lone, done } = transformed(panel, options);
  const later = laterStart(draft);
  if (later && isInForce("early-periods", options, panel)) {
    const again = await prepare(panel, { ...options, from: later.from }, runner);
    return { ...again, repairs: [...again.repairs, later.made] };
  }
  warnings.push(...dropUnusable(draft, options.missing));
  requireSize(draft, later?.message);
  warnings.push(...findings.duplicateWarning(draft.series, options.exclude));
  const names = draft.series.map(({ record }) => record.name);
  const isUsed = new Set(padded.length ? names : []);
  const wandering = draft.series.filter(looksNonStationary).map(({ record }) => record.name);
  const isTrending = isTrendingPanel(draft.series);
  const suspects = {
    padded: padded.filter((name) => isUsed.has(name)),
    wandering,
    trending: trendingIn(draft),
    lone,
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
  const data: DataSummary = {
    series: draft.records,
    periodsRead: draft.panel.periods.length,
    periods: draft.periods.map((t) => draft.panel.periods[t]),
    timeline: draft.keptTimeline(),
    setAside: summaryOfAside(draft),
    hasCodes: panel.codes !== undefined,
    outliers: sum(draft.records.map((record) => record.outliers)),
    ...done,
    filled,
    fill,
    ...(isTrending && { trending: wandering.length }),
  };
  const scaling = ready?.scaling ?? applyScale(x, options.scale);
  return {
    x,
    gaps,
    names,
    scaling,
    periods: draft.periods,
    aside: asideOf(draft, scaling),
    steps: options,
    repairs: [...repairs, ...madeStationary(data)],
    spectrum: ready?.spectrum,
    warnings: [...(later ? [later.warning] : []), ...warnings],
    suspects,
    data,
  };
}

function trendingIn({ series }: Draft): Trending[] {
  return findTrending(series, ({ record }) => !PERIODS_LOST[record.code]).map((one) => ({
    name: one.record.name,
    remedy: hasLogs(one.record.code) || changesFor([one]) === LOG_DIFFERENCE ? "log-diff" : "diff",
  }));
}
