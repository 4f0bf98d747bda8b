// The observed series, transformed, from a second file or from the panel's own input.

import { InputError } from "../../base/errors";
import { expandPatterns, findNames } from "../../base/names";
import { range } from "../../base/numbers";
import type { CountArgs } from "../../count/args";
import { outcomeOf } from "../../counted/counted";
import { OBSERVED_NAMES } from "../../counted/input";
import { untouched } from "../../counted/preparations";
import type { ObservedData } from "../../data/options/types";
import type { Panel } from "../../data/panel";
import type { Periods } from "../../data/time";
import { fromRows, type Matrix, transpose } from "../../linalg/matrix";
import { aggregated } from "../../prepare/aggregate";
import { looksNonStationary } from "../../prepare/checks";
import type { Draft } from "../../prepare/draft";
import { transformed } from "../../prepare/transformed";

export interface ObservedSeries extends Periods {
  names: string[];
  /** The transformation of each, as one of McCracken and Ng's codes. */
  codes: number[];
  wandering: boolean[];
  /** One row a series; NaN is a missing cell. */
  values: Matrix;
}

export function observedSeries(args: CountArgs): ObservedSeries {
  const { observed, observedSeries: wanted, observedTransform: transform } = args.options;
  if (!observed && args.counted.regression)
    throw new InputError("in a regression they must come from a second file.");
  const panel = observed ? atFrequency(panelOf(observed), args) : outcomeOf(args.input);
  const chosen = new Set(
    wanted.length ? findNames(panel.series, wanted, OBSERVED_NAMES) : range(panel.series.length),
  );
  const names = panel.series.filter((_, i) => chosen.has(i));
  const draft = observed
    ? transformed(panel, untouched({ transform })).draft
    : ownSeries(args, names);
  draft.dropSeries(({ record }) => !names.includes(record.name) && "it was not chosen");
  if (draft.series.length === 0)
    throw new InputError("their transformation code is 0, which leaves them out.");
  return {
    names: draft.series.map(({ record }) => record.name),
    codes: draft.series.map(({ record }) => record.code),
    wandering: draft.series.map(looksNonStationary),
    periods: draft.periods.map((t) => draft.panel.periods[t]),
    timeline: draft.keptTimeline(),
    values: fromRows(draft.series.map(({ values }) => values)),
  };
}

/** The panel's own series are repaired with it, and take the transformation that they would have had in it. */
function ownSeries({ counted, input, options }: CountArgs, names: string[]): Draft {
  const { observedTransform: transform } = options;
  const { exclude, keep } = input.preparation;
  const all = counted.data.series.map(({ name }) => name);
  return counted.redone({
    exclude: expandPatterns(all, exclude).filter((name) => !names.includes(name)),
    keep: [...keep, "derived-series"],
    outliers: "keep",
    ...(transform !== "auto" && { transform, transformSeries: [], seasonal: "none" }),
  });
}

function atFrequency(panel: Panel, { options }: CountArgs): Panel {
  const { every, observedAggregate: aggregate, observedTransform: transform } = options;
  return aggregated(panel, untouched({ every, aggregate, transform }), {
    name: "the second file",
    option: "observedAggregate",
  }).panel;
}

function panelOf({ series, periods, values, timeline, codes }: ObservedData): Panel {
  const rows = values.map((one) => one.map((value) => value ?? NaN));
  return { series, periods, timeline, codes, values: transpose(fromRows(rows)).data };
}
