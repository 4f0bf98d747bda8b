// An error as the editor puts it.
import type { Failed } from "../../webview/messages";
import { InputError, UserError } from "../core/base/errors";
import { inWords, remediesOf } from "../core/base/message";
import type { Options } from "../core/data/options/types";
import { explain } from "../platform/failure";
import { withoutFlags } from "../present/labels";
import type { Step } from "./record";

export const plainly = (error: unknown): string => withoutFlags(explain(error, inWords));

/** `changes` are those that the failed run made to the report that stays on show, and `step` all its choices. */
export function failureOf(error: unknown, changes: Options, step?: Step): Failed {
  const input = error instanceof InputError ? error : undefined;
  // A run that broke down is tried again without the costliest part.
  const { reliability: _, ...cheaper } = changes;
  const remedies = error instanceof UserError ? remediesOf(error.wording) : [];
  const settings: Record<string, unknown> = { ...step?.settings };
  const setting = remedies.find(
    ({ option }) => option in settings && !(option in (step?.options ?? {})),
  )?.option;
  const cause =
    setting && `The setting panelFactors.${setting} is ${JSON.stringify(settings[setting])}. `;
  return {
    kind: "failed",
    message: (cause ?? "") + plainly(error),
    setting,
    question: input?.question,
    remedies,
    hasPlace: !!input?.problems.length && input.delimiter !== undefined,
    tables: input?.tables,
    refused: error instanceof UserError ? changes : cheaper,
  };
}
