import { type Wording, withFlags } from "./message";

/** A field of a file. Lines and fields count from 1. */
export interface Place {
  line: number;
  field: number;
}

export interface Problem extends Place {
  message: string;
  /** The message for the editor: without flags. */
  plain?: string;
}

/** A choice that the file leaves open: one of `choices` is wanted as the value of `option`. */
export interface Question {
  option:
    | "table"
    | "layout"
    | "value"
    | "id"
    | "time"
    | "decimal"
    | "dateOrder"
    | "periodOrder"
    | "frequency"
    | "encoding";
  prompt: string;
  choices: { value: string; label: string; description?: string }[];
}

/** A fault that the user can mend. Its `message` words the remedies as flags. */
export class UserError extends Error {
  constructor(readonly wording: Wording) {
    super(withFlags(wording));
  }
}

/** Input that cannot be used. The message names the place, the cause and the remedy. */
export class InputError extends UserError {
  override readonly name = "InputError";
  readonly problems: Problem[];
  readonly question: Question | undefined;
  /** What separates the fields that `problems` count. Undefined if the file itself is not text. */
  readonly delimiter: string | undefined;
  /** The file's sheets or files, if the fault is in one of several. */
  tables?: string[];

  constructor(
    message: Wording,
    more: { problems?: Problem[]; question?: Question; delimiter?: string } = {},
  ) {
    super(message);
    this.problems = more.problems ?? [];
    this.question = more.question;
    this.delimiter = more.delimiter;
  }
}

/** An option that does not exist, or a value that it does not take. */
export class OptionError extends UserError {
  override readonly name = "OptionError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
