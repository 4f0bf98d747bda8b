import { inWords, type Wording, withFlags } from "../base/message";
import type { Options } from "./options/types";

export interface Warning {
  code: string;
  message: string;
  /** The message for the editor, where it differs: without flags. */
  plain?: string;
  /** A doubt could change the count; a note tells what was done. Without it, the code decides. */
  weight?: "doubt" | "note";
  /** The count that its first fix gives, where that was tried and differs from the recommendation. */
  otherCount?: number;
  /** The series or cells concerned; at most the first 200. */
  cells?: Cell[];
  /** Options that would deal with it. */
  fixes?: { label: string; options: Options }[];
}

export interface Cell {
  series: string;
  period?: string;
  message: string;
}

export function warning(
  code: string,
  wording: Wording,
  { cells, fixes, weight }: Pick<Warning, "cells" | "fixes" | "weight"> = {},
): Warning {
  const [message, plain] = [withFlags(wording), inWords(wording)];
  return {
    code,
    message,
    ...(plain !== message && { plain }),
    ...(weight && { weight }),
    ...(cells && { cells }),
    ...(fixes && { fixes }),
  };
}

/** These say what was done, or repeat the verdict. */
const NOTES = [
  "at-kmax",
  "code-zero",
  "constant-series",
  "disagreement",
  "filled-cells",
  "incomplete-periods",
  "incomplete-series",
  "kmax-lowered",
  "not-run",
  "omitted-periods",
  "other-frequencies",
  "padding-removed",
  "seasonal-means",
  "skipped-rows",
  "sparse-periods",
  "sparse-series",
  "text-column",
];

export function isDoubt({ code, weight }: Warning): boolean {
  return weight ? weight === "doubt" : !NOTES.includes(code);
}
