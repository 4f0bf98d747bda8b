import { InputError, messageOf, OptionError, UserError } from "../core/base/errors";
import { type Wording, withFlags } from "../core/base/message";

/** An error on its way between threads or processes. */
export interface Failure {
  kind: "input" | "option" | "other";
  message: Wording;
}

export function toFailure(error: unknown): Failure {
  const kind =
    error instanceof InputError ? "input" : error instanceof OptionError ? "option" : "other";
  return { kind, message: error instanceof UserError ? error.wording : messageOf(error) };
}

export function fromFailure({ kind, message }: Failure): Error {
  return kind === "input"
    ? new InputError(message)
    : kind === "option"
      ? new OptionError(message)
      : new Error(withFlags(message));
}

/** For an error that is not the user's: what happened, without a stack trace. */
export function explain(error: unknown, word = withFlags): string {
  if (error instanceof UserError) return word(error.wording);
  const message = messageOf(error);
  return /allocation failed|out of memory|Maximum memory/i.test(message)
    ? "There is not enough memory for this panel. Close other programs, or use fewer series or periods."
    : `Panel Factors failed: ${message}`;
}
