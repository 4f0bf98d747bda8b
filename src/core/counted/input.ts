import { OptionError, UserError } from "../base/errors";
import { remedy, say } from "../base/message";
import { findNames } from "../base/names";
import { listed, quoted } from "../base/words";
import { defaults, pick } from "../data/options/spec";
import { PREPARE_OPTIONS, REGRESSION_OPTIONS, USUAL_TRANSFORM } from "../data/options/table";
import type { Options } from "../data/options/types";
import type { Panel } from "../data/panel";
import { REPAIR_IDS, type RepairId } from "../data/repairs";
import type { Preparation } from "../prepare/preparation";

export const OBSERVED_NAMES = remedy("observedSeries", "Observed series");

/** The panel as it was read, and all that the user chose to do to it. Nothing overwrites it. */
export interface Input {
  panel: Panel;
  preparation: Preparation;
  regression: Pick<Options, "regress" | keyof typeof REGRESSION_OPTIONS>;
  /** Its series that are to be compared with the factors, and so must not be counted. */
  observed: string[];
}

/** A regression runs on its terms as written, but for these. */
const IN_REGRESSION: RepairId[] = ["missing-codes", "padding"];

/** The repairs that are not to be made. */
function keptIn(panel: Panel, { keep }: Options): RepairId[] {
  const unknown = keep?.find((word) => !REPAIR_IDS.includes(word as RepairId));
  if (unknown !== undefined) {
    throw new OptionError(
      say`${remedy("keep", "What to leave unrepaired")} takes ${listed(REPAIR_IDS, Infinity, "or")}, not ${quoted(unknown)}.`,
    );
  }
  return REPAIR_IDS.filter(
    (id) => keep?.includes(id) || (panel.regressors && !IN_REGRESSION.includes(id)),
  );
}

export function inputOf(panel: Panel, requested: Options): Input {
  const keep = keptIn(panel, requested);
  const usual = requested.asGiven || keep.includes("trends") ? "auto" : USUAL_TRANSFORM;
  const preparation = {
    ...defaults(PREPARE_OPTIONS),
    ...pick(PREPARE_OPTIONS, requested),
    keep,
    transform: requested.transform ?? usual,
    dateOrder: panel.source?.options.dateOrder ?? null,
  } as Preparation;
  const regression = { regress: requested.regress, ...pick(REGRESSION_OPTIONS, requested) };
  return { panel, preparation, regression, observed: ownObserved(panel, requested) };
}

/** The same input, with other steps of preparation. */
export const varied = (input: Input, steps: Options | Partial<Preparation>): Input => ({
  ...input,
  preparation: { ...input.preparation, ...steps } as Preparation,
});

/** Equal for two inputs of one panel that lead to the same counted panel. */
export const keyOf = ({ preparation, regression, observed }: Input): string =>
  JSON.stringify([preparation, regression, observed]);

function ownObserved(panel: Panel, { observed, observedSeries }: Options): string[] {
  if (observed || !observedSeries) return [];
  try {
    return findNames(panel.series, observedSeries, OBSERVED_NAMES).map((i) => panel.series[i]);
  } catch (error) {
    // The analysis names the fault, and the report stays.
    if (error instanceof UserError) return [];
    throw error;
  }
}
