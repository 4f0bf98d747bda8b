// Two analyses change the panel that is counted. A regression puts y - X b in its place, and the
// panel's own observed series are left out of it.
import { UserError } from "../base/errors";
import type { Runner } from "../base/tasks";
import { pick } from "../data/options/spec";
import { REGRESSION_OPTIONS } from "../data/options/table";
import type { Options } from "../data/options/types";
import type { Panel } from "../data/panel";
import { REFUSALS, refused } from "../data/refusal";
import type { Warning } from "../data/warning";
import { type Preparation, type Prepared, prepare } from "../prepare/prepare";
import { leftOutAsObserved } from "./observed/series";
import { type Regression, regressed } from "./regression/fit";
import { variableOf } from "./regression/sample";

/** What is counted: `prepared` is `panel` under `preparation`. */
export interface Basis {
  panel: Panel;
  preparation: Preparation;
  prepared: Prepared;
  regression: Regression | null;
}

/** All that the basis depends on beside the preparation, as JSON. */
export function basisSettings(panel: Panel, requested: Options): unknown {
  return [
    requested.regress,
    pick(REGRESSION_OPTIONS, requested),
    leftOutAsObserved(panel, requested),
  ];
}

export async function basisOf(
  panel: Panel,
  preparation: Preparation,
  requested: Options,
  runner: Runner,
): Promise<Basis> {
  const plain = (one: Panel, warnings: Warning[]): Promise<Basis> =>
    withoutObserved(one, preparation, leftOutAsObserved(one, requested), warnings, runner);
  const asked = panel.source?.requested as Options | undefined;
  if (requested.regress && `${requested.regress}` !== `${asked?.regress ?? panel.regressors}`) {
    const cause = "the panel was not read with these regressors. Give them when reading the file.";
    return plain(panel.regressors ? variableOf(panel, 0) : panel, [
      refused(REFUSALS.regression, cause),
    ]);
  }
  if (!panel.regressors) return plain(panel, []);
  try {
    return await regressed(panel, preparation, requested, runner);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return plain(variableOf(panel, 0), [refused(REFUSALS.regression, error.wording)]);
  }
}

async function withoutObserved(
  panel: Panel,
  given: Preparation,
  observed: string[],
  warnings: Warning[],
  runner: Runner,
): Promise<Basis> {
  const preparation = { ...given, exclude: [...given.exclude, ...observed] };
  const prepared = await prepare(panel, preparation, runner);
  prepared.warnings.unshift(...warnings);
  for (const record of prepared.data.series)
    if (observed.includes(record.name)) record.dropped = "it is compared with the factors";
  return { panel, preparation, prepared, regression: null };
}
