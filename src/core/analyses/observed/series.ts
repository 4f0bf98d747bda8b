// The observed series, transformed, from a second file or from the panel's own input.
import { InputError, UserError } from "../../base/errors";
import { remedy } from "../../base/message";
import { findNames } from "../../base/names";
import { range } from "../../base/numbers";
import type { ObservedData, Options } from "../../data/options/types";
import type { Panel } from "../../data/panel";
import { fromRows, type Matrix, transpose } from "../../linalg/matrix";
import { looksNonStationary } from "../../prepare/checks";
import type { Preparation } from "../../prepare/prepare";
import { transformed } from "../../prepare/prepare";
import type { AnalysisArgs } from "../analysis";
import { asGiven } from "../preparations";
import type { Periods } from "./match";

export const OBSERVED_NAMES = remedy("observedSeries", "Observed series");

export interface ObservedSeries extends Periods {
  names: string[];
  /** The transformation of each, as one of McCracken and Ng's codes. */
  codes: number[];
  wandering: boolean[];
  /** One row a series; NaN is a missing cell. */
  values: Matrix;
}

/** The panel's series that are to be compared with its factors, and so must not be among them. */
export function leftOutAsObserved(panel: Panel, { observed, observedSeries }: Options): string[] {
  if (observed || !observedSeries) return [];
  try {
    return findNames(panel.series, observedSeries, OBSERVED_NAMES).map((i) => panel.series[i]);
  } catch (error) {
    // The analysis names the fault, and the report stays.
    if (error instanceof UserError) return [];
    throw error;
  }
}

export function observedSeries(args: AnalysisArgs): ObservedSeries {
  const { observed, observedSeries: wanted, observedTransform: transform } = args.options;
  if (!observed && args.regression)
    throw new InputError("in a regression they must come from a second file.");
  const panel = observed ? panelOf(observed) : args.panel;
  const chosen = new Set(
    wanted.length ? findNames(panel.series, wanted, OBSERVED_NAMES) : range(panel.series.length),
  );
  const own: Preparation =
    observed || transform !== "auto" ? asGiven({ transform }) : args.preparation;
  const exclude = panel.series.filter((_, i) => !chosen.has(i));
  const { draft } = transformed(panel, { ...own, exclude, outliers: "keep" });
  if (draft.series.length === 0)
    throw new InputError("their transformation code is 0, which leaves them out.");
  return {
    names: draft.series.map(({ record }) => record.name),
    codes: draft.series.map(({ record }) => record.code),
    wandering: draft.series.map(looksNonStationary),
    periods: draft.periods.map((t) => panel.periods[t]),
    timeline: draft.keptTimeline(),
    values: fromRows(draft.series.map(({ values }) => values)),
  };
}

function panelOf({ series, periods, values, timeline, codes }: ObservedData): Panel {
  const rows = values.map((one) => one.map((value) => value ?? NaN));
  return { series, periods, timeline, codes, values: transpose(fromRows(rows)).data };
}
