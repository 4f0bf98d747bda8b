import type { Options } from "../../../src/core/data/options/types";
import type { Page } from "../../page";
import type { Child } from "../../parts/dom";
import { offer } from "../../parts/settings";

/** One question, with its answer in a line. */
export interface Check {
  /** A command opens it with `reveal("checks", id)`. */
  id: string;
  question: string;
  answer: string;
  /** Nothing was found; something could change the count; something of note; or it has not run. */
  state: "clear" | "doubt" | "note" | "unasked";
  /** It has a button or a command, so it keeps a row of its own even if it finds nothing. */
  isAsked?: boolean;
  /** What it opens to. */
  evidence?(): Child[];
  /** Stands beside the answer, open or not. */
  action?: Child;
}

/** A check that has not run. `changes` are the options that ask for it. */
export function unasked(
  page: Page,
  check: Pick<Check, "id" | "question" | "evidence">,
  label: string,
  changes: Options,
): Check {
  const { report, isRunning, live } = page;
  const isAsked = Object.keys(changes).every((key) => report.options[key as keyof Options]);
  if (isRunning && isAsked) return { ...check, state: "unasked", answer: "Running…" };
  return {
    ...check,
    state: "unasked",
    answer: live ? "Not checked yet." : "Not checked in this report.",
    action: live && offer(page, label, changes),
  };
}
