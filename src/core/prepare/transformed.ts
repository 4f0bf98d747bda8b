// The steps of preparation that come before anything is dropped as unusable, filled or scaled.

import type { Panel } from "../data/panel";
import type { Made } from "../data/repairs";
import type { Warning } from "../data/warning";
import type { Matrix } from "../linalg/matrix";
import { acrossAbsent } from "./absent";
import { asRanges, codesOf, omittedPeriods } from "./choices";
import { LEVEL, PERIODS_LOST } from "./codes";
import { dropEmptyRows, transformAll } from "./differences";
import type { Draft } from "./draft";
import * as findings from "./findings";
import { type Mended, mended } from "./mended";
import { screenOutliers } from "./outliers";
import { isInForce, type Preparation } from "./preparation";
import { paddedSeries } from "./repairs/padding";
import { trendCodes } from "./repairs/trends";
import { loneCells, mendWildCells } from "./repairs/wild-cells";
import { removeSeasons } from "./seasons";
import { type DataSummary, outlierFate } from "./summary";

export interface Transformed {
  draft: Draft;
  warnings: Warning[];
  repairs: Made[];
  /** The series whose padding was left in. */
  padded: string[];
  /** The periods, by their index in the panel, whose lone wild cell was left in. */
  lone: number[];
  done: Pick<
    DataSummary,
    | "outliersRemoved"
    | "outliersReplaced"
    | "omitted"
    | "seasons"
    | "unpadded"
    | "aggregation"
    | "isByRule"
  >;
}

type Unscreened = Mended & Pick<Transformed, "padded"> & { omitted: string[]; isByRule: boolean };

/**
 * Up to the transformation, with the outliers, wild periods and seasons still in. Periods are cut after
 * transforming, so that the first of a range keeps its difference.
 */
export function unscreened(given: Panel, steps: Preparation, room?: Matrix): Unscreened {
  const { draft, repairs, aggregation, warnings } = mended(given, steps, room);
  const { panel } = draft;
  const isInRange = (period: number): boolean => draft.isInRange(period);
  const isOmitted = omittedPeriods(panel, draft.timeline, steps);
  const padded = isInForce("padding", steps, given) ? [] : paddedSeries(draft);
  const codes = steps.codes ?? codesOf(panel, steps, () => trendCodes(draft));
  for (const [i, record] of draft.records.entries()) record.code = codes[i];
  const uncoded = draft.dropSeries(
    ({ record }) => record.code === 0 && "its transformation code is 0",
  );
  warnings.push(...findings.droppedSeries("code-zero", "with transformation code 0", uncoded));
  const isByRule = steps.transform === "stationary" && !panel.codes && isChosen(draft, steps);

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
  return { draft, repairs, aggregation, warnings, padded, omitted, isByRule };
}

export function transformed(given: Panel, steps: Preparation, room?: Matrix): Transformed {
  const { draft, repairs, aggregation, warnings, padded, omitted, isByRule } = unscreened(
    given,
    steps,
    room,
  );
  const { panel } = draft;
  const mends = isInForce("wild-cells", steps, given);
  const cells = mends && mendWildCells(draft);
  if (cells) repairs.push(cells);
  if (steps.wild?.length) draft.setAside(steps.wild);
  const outliers = {
    outliersRemoved: steps.outliers === "remove" || (steps.outliers === "auto" && !!panel.codes),
    ...(steps.outliers === "replace" && { outliersReplaced: true as const }),
  };
  warnings.push(...screenOutliers(draft, outlierFate(outliers)));
  const lone = mends ? [] : loneCells(draft).flatMap(([, own]) => own.map((t) => draft.periods[t]));
  const seasons = steps.seasonal === "means" && draft.periods.length ? removeSeasons(draft) : null;
  warnings.push(...findings.seasonsRemoved(seasons));
  return {
    draft,
    warnings,
    repairs,
    padded,
    lone,
    done: {
      ...outliers,
      omitted,
      seasons,
      unpadded: repairs.find(({ id }) => id === "padding")?.count ?? 0,
      ...(aggregation && { aggregation }),
      ...(isByRule && { isByRule }),
    },
  };
}

/** Whether some series in use has another code than it would have had without the rule. */
function isChosen({ panel, records }: Draft, steps: Preparation): boolean {
  const own = codesOf(panel, steps, () => records.map(() => LEVEL));
  return records.some(({ code, dropped }, i) => !dropped && code !== own[i]);
}
