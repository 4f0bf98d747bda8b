import { UserError } from "../base/errors";
import type { Wording } from "../base/message";
import { metered } from "../base/meter";
import type { Runner } from "../base/tasks";
import type { Options, Scale } from "../data/options/types";
import type { Panel } from "../data/panel";
import { refused } from "../data/warning";
import { NO_REGRESSION } from "../data/warning-codes";
import { spectrumWork } from "../linalg/spectrum";
import { ScaledPanel } from "../methods/scaled-panel";
import { FIXED_CODES } from "../prepare/codes";
import type { Draft } from "../prepare/draft";
import { withFittingCodes } from "../prepare/file-codes";
import { type Preparation, type Prepared, prepare } from "../prepare/prepare";
import { transformed } from "../prepare/transformed";
import type { Input } from "./input";
import { type Regression, regressed } from "./regression/fit";
import { variableOf } from "./regression/sample";

/** The one matrix that every method counts: the prepared panel, or a regression's y - X b. */
export interface Counted extends Prepared {
  scaled: ScaledPanel;
  /** The user's, unless a regression's period effects call for another. */
  scale: Scale;
  regression: Regression | null;
  /** The same series before any is dropped as unusable, filled or scaled, and with these steps changed. */
  redone(steps?: Partial<Preparation>): Draft;
}

export async function countedOf(input: Input, runner: Runner): Promise<Counted> {
  await runner.pause("Preparing the panel");
  const found = await regressedIfAsked(input, runner);
  const { x, scale, names, gaps, spectrum } = found;
  await runner.pause("Computing eigenvalues");
  const scaled = metered(
    runner,
    spectrumWork(x.rows, x.cols),
    () => new ScaledPanel(x, scale === "standardize", names, gaps, spectrum),
  );
  return { ...found, scaled };
}

/** The input's own series. In a file that was read for a regression, those are the outcome's. */
export function outcomeOf({ panel }: Input): Panel {
  if (!panel.regressors) return panel;
  const { formulas } = panel;
  const own = formulas && { ...formulas, variables: formulas.variables.slice(0, 1) };
  return { ...variableOf(panel, 0), ...(own && { formulas: own }) };
}

async function regressedIfAsked(input: Input, runner: Runner): Promise<Omit<Counted, "scaled">> {
  const { panel, regression } = input;
  const read = (panel.source?.requested as Options | undefined)?.regress ?? panel.regressors;
  if (regression.regress && `${regression.regress}` !== `${read}`) {
    const cause = "the panel was not read with these regressors. Give them when reading the file.";
    return plain(input, runner, cause);
  }
  if (!panel.regressors) return plain(input, runner);
  try {
    return await regressed(input, runner);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return plain(input, runner, error.wording);
  }
}

/** `refusal` says why a regression that was asked for could not be run. */
async function plain(
  input: Input,
  runner: Runner,
  refusal?: Wording,
): Promise<Omit<Counted, "scaled">> {
  const { panel, warnings } = withFittingCodes(outcomeOf(input));
  const observed = input.observed.filter((name) => panel.series.includes(name));
  const steps = { ...input.preparation, exclude: [...input.preparation.exclude, ...observed] };
  const prepared = await prepare(panel, steps, runner);
  if (!FIXED_CODES[steps.transform]) prepared.warnings.unshift(...warnings);
  if (refusal) prepared.warnings.unshift(refused(NO_REGRESSION, refusal));
  for (const record of prepared.data.series)
    if (observed.includes(record.name)) record.dropped = "it is compared with the factors";
  const settled = prepared.steps;
  return {
    ...prepared,
    scale: steps.scale,
    regression: null,
    redone: (changes) => transformed(panel, { ...settled, ...changes }).draft,
  };
}
