import type { Message } from "../../base/message";
import type { Warning } from "../../data/warning";
import type { WarningCode } from "../../data/warning-codes";
import type { Recount } from "../recount";

/** Something in the data that can pass for a factor. */
export interface Suspicion {
  /** What was found, as whole sentences. */
  found: string;
  /** What leads up to the count with the remedy, such as "Without them". */
  after: string;
  /** The count is taken again with the first. */
  fixes: NonNullable<Warning["fixes"]>;
  /** The first fix, for the command line. */
  flag: Message;
  /** The series concerned, each with what to say of it. */
  cells?: Warning["cells"];
}

export interface ScreenArgs extends Recount {
  /** The components that a reader could take for factors, each named "factor 2" or, past the count, "component 3". */
  leading: { name: string; values: Float64Array }[];
}

/** A cheap look for one thing that passes for a factor. */
export interface Screen {
  /** Of its warning. */
  code: WarningCode;
  question: string;
  /** Preparation has told of it already, so it gets a warning only if it makes a difference. */
  hasNote?: boolean;
  /** A suspicion; or a sentence that says there is none; or null if it does not apply. */
  look(args: ScreenArgs): Suspicion | string | null;
}

/** A screen's answer. */
export interface Screening {
  code: string;
  question: string;
  finding: string;
  /** The count with the remedy; null if nothing was found, or the remedy leaves too little to count. */
  k: number | null;
  /** Null if nothing was found, or it makes no difference and has a note already. It stands among the report's warnings too. */
  warning: Warning | null;
}
