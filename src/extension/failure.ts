// An error as the editor puts it.
import type { Failed } from "../../webview/messages";
import { InputError, UserError } from "../core/base/errors";
import { inWords, remediesOf } from "../core/base/message";
import type { Options } from "../core/data/options/types";
import { explain } from "../platform/failure";
import { withoutFlags } from "../present/labels";

export const plainly = (error: unknown): string => withoutFlags(explain(error, inWords));

/** `changes` are those that the failed run made to the report that stays on show. */
export function failureOf(error: unknown, changes: Options): Failed {
  const input = error instanceof InputError ? error : undefined;
  // A run that broke down is tried again without the costliest part.
  const { reliability: _, ...cheaper } = changes;
  return {
    kind: "failed",
    message: plainly(error),
    question: input?.question,
    remedies: error instanceof UserError ? remediesOf(error.wording) : [],
    hasPlace: !!input?.problems.length && input.delimiter !== undefined,
    tables: input?.tables,
    refused: error instanceof UserError ? changes : cheaper,
  };
}
