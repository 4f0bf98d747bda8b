import { UserError } from "../base/errors";
import { remedy } from "../base/message";
import { findNames } from "../base/names";
import { defaults, pick } from "../data/options/spec";
import { PREPARE_OPTIONS, REGRESSION_OPTIONS } from "../data/options/table";
import type { Options } from "../data/options/types";
import type { Panel } from "../data/panel";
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

export function inputOf(panel: Panel, requested: Options): Input {
  const preparation = {
    ...defaults(PREPARE_OPTIONS),
    ...pick(PREPARE_OPTIONS, requested),
    dateOrder: panel.source?.options.dateOrder ?? null,
  } as Preparation;
  const regression = { regress: requested.regress, ...pick(REGRESSION_OPTIONS, requested) };
  return { panel, preparation, regression, observed: ownObserved(panel, requested) };
}

/** The same input, with other steps of preparation. */
export const varied = (input: Input, steps: Options): Input => ({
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
