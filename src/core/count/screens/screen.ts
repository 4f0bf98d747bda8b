import type { Message } from "../../base/message";
import type { Warning } from "../../data/warning";
import type { WarningCode } from "../../data/warning-codes";
import type { Recount } from "../args";
import type { Leading } from "../leading";

/** Something in the data that can pass for a factor. */
export interface Suspicion {
  /** What was found, as whole sentences. */
  found: string;
  /** What leads up to the count with the remedy, such as "Without them". */
  after: string;
  /** What follows that count in the verdict, such as "without 2 months". */
  beside: string;
  /** The count is taken again with the first. */
  fixes: NonNullable<Warning["fixes"]>;
  /** The first fix, for the command line. */
  flag: Message;
  /** The series concerned, each with what to say of it. */
  cells?: Warning["cells"];
}

export interface ScreenArgs extends Recount {
  leading: Leading[];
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
  /** Null if nothing was found, or it makes no difference and has a note already. A doubt stands among the report's warnings too. */
  warning: Warning | null;
}
