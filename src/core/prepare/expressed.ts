// A panel of terms, or of a regression's variables, made from its columns once they are mended and at their frequency.
import type { Formulas } from "../data/formulas";
import type { Transform } from "../data/options/types";
import type { Panel } from "../data/panel";
import type { Made } from "../data/repairs";
import { usesIn } from "../data/terms";
import { type Aggregated, aggregated } from "./aggregate";
import { FIXED_CODES, PERIODS_LOST } from "./codes";
import { Draft } from "./draft";
import { evaluated } from "./evaluate";
import { isInForce, type Preparation } from "./preparation";
import { mendMissingCodes } from "./repairs/missing-codes";

/** Variables that are plain columns stand for themselves. */
export function formulasOf(panel: Panel): Formulas {
  if (panel.formulas) return panel.formulas;
  const names = [panel.source?.options.value ?? "the outcome", ...(panel.regressors ?? [])];
  return {
    variables: names.map((name) => ({ name, term: { kind: "name", name } })),
    columns: names.map((name) => ({ name })),
    read: panel,
  };
}

/** `ofRegressors` is their transformation, where it is not the outcome's. */
export function expressed(
  given: Panel,
  steps: Preparation,
  ofRegressors: Transform = "auto",
): Aggregated & { repairs: Made[] } {
  const { formulas: isMade, ...panel } = given;
  const formulas = formulasOf(given);
  let read: Panel = isMade ? { ...formulas.read, source: panel.source } : panel;
  // Every column at once, since they share their codes for a missing value.
  const draft = isInForce("missing-codes", steps, given) && new Draft(read, steps);
  const made = draft && mendMissingCodes(draft);
  if (made) read = draft.asPanel();
  const differenced = formulas.variables.flatMap(({ term }, v) => {
    const transform = v > 0 && ofRegressors !== "auto" ? ofRegressors : steps.transform;
    return usesIn(term).filter(
      ({ within }) =>
        PERIODS_LOST[FIXED_CODES[transform] ?? 0] || within.some(({ kind }) => kind === "diff"),
    );
  });
  const columns = formulas.columns.map((column) => ({
    ...column,
    isDifferenced: differenced.some(({ name }) => name === column.name),
  }));
  const lower = { ...aggregated(read, steps, { columns }), repairs: made ? [made] : [] };
  if (!isMade) return lower;
  const leading = panel.regressors ? 1 : undefined;
  const { kept: _, warnings, ...cells } = evaluated({ ...formulas, read: lower.panel }, leading);
  return { ...lower, panel: { ...panel, ...cells }, warnings: [...lower.warnings, ...warnings] };
}
