// The first steps of preparation, on the values as they were read: the choice of series, the repairs and the frequency.

import { remedy } from "../base/message";
import { expandPatterns, findNames } from "../base/names";
import type { Panel } from "../data/panel";
import type { Made, RepairId } from "../data/repairs";
import type { Warning } from "../data/warning";
import type { Matrix } from "../linalg/matrix";
import { aggregated } from "./aggregate";
import { Draft, type DraftSeries } from "./draft";
import { expressed } from "./expressed";
import { isInForce, type Preparation } from "./preparation";
import { mendBadPrices } from "./repairs/bad-prices";
import { carriedFrequency, dropClosedDays } from "./repairs/carried-values";
import { dropDerivedSeries } from "./repairs/derived-series";
import { mendMissingCodes } from "./repairs/missing-codes";
import { mendPadding } from "./repairs/padding";
import type { Aggregation } from "./summary";
import { EXCLUDED } from "./summary";

export interface Mended {
  draft: Draft;
  repairs: Made[];
  aggregation: Aggregation | null;
  warnings: Warning[];
}

export function mended(given: Panel, steps: Preparation, room?: Matrix): Mended {
  if (given.formulas) {
    const first = expressed(given, steps);
    const rest = mended(first.panel, { ...steps, keep: [...steps.keep, "missing-codes"] }, room);
    return {
      draft: rest.draft,
      repairs: [...first.repairs, ...rest.repairs],
      aggregation: first.aggregation ?? rest.aggregation,
      warnings: [...first.warnings, ...rest.warnings],
    };
  }
  let draft = new Draft(given, steps, room);
  const repairs: Made[] = [];
  const repair = (id: RepairId, mend: (draft: Draft) => Made | null): void => {
    const made = isInForce(id, steps, given) && mend(draft);
    if (made) repairs.push(made);
  };
  const excluded = new Set(
    findNames(
      given.series,
      expandPatterns(given.series, steps.exclude),
      remedy("exclude", "Series to leave out"),
    ),
  );
  const leaveOut = (): DraftSeries[] => {
    const own = draft.series.filter((_, i) => excluded.has(i));
    draft.dropSeries((_, i) => excluded.has(i) && EXCLUDED);
    return own;
  };
  let left = leaveOut();
  repair("missing-codes", mendMissingCodes);
  repair("bad-prices", mendBadPrices);
  repair("padding", mendPadding);

  const carried = isInForce("carried-values", steps, given) ? carriedFrequency(draft) : null;
  if (carried) repairs.push(carried.made);
  else repair("carried-values", dropClosedDays);
  const every = carried?.every ?? steps.every;
  const lower = every && aggregated(draft.asPanel(), { ...steps, every }, { mayAsk: !carried });
  if (lower?.aggregation) {
    draft = new Draft(lower.panel, steps);
    left = leaveOut();
  }
  // Those that were left out still have any days that were dropped since.
  const parts = left.filter(({ values }) => values.length === draft.periods.length);
  repair("derived-series", (own) => dropDerivedSeries(own, parts));
  // The note's own link would not undo a frequency that the user did not ask for.
  const warnings = (lower?.warnings ?? []).map(({ fixes, ...rest }) =>
    carried ? rest : { ...rest, fixes },
  );
  return { draft, repairs, aggregation: lower?.aggregation ?? null, warnings };
}
