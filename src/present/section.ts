// What a section is: one question about a report, with its answer, for every format and the page.

import type { Options } from "../core/data/options/types";
import { isDoubt } from "../core/data/warning";
import type { WarningCode } from "../core/data/warning-codes";
import type { MethodInfo } from "../core/methods/estimate";
import type { Report } from "../core/report";
import type { Chart } from "./charts/chart";
import type { Sentences, Voice } from "./prose/prose";
import type { Table } from "./table";
import { evened } from "./table";

export type TabId = "methods" | "checks" | "factors" | "uses" | "data" | "export";

/** The analyses for which the editor puts questions. */
export type Offer =
  | "regression"
  | "levels"
  | "breaks"
  | "dependence"
  | "rotation"
  | "groups"
  | "observed"
  | "risk"
  | "forecast"
  | "variables";

/** A button or a link. It does each of the things that it has. */
export interface Action {
  label: string;
  /** Runs again with these changes. */
  options?: Options;
  /** What is left with them, as "22 quarters". */
  leaves?: string;
  ask?: Offer | "gmmGroups";
  /** Saves this part of the risk model. */
  save?: "exposures" | "covariance";
  /** What the pointer shows over it. */
  title?: string;
  goTo?: [tab: TabId, id: string];
}

export type Exhibit = Table | Chart;

export interface Answer {
  id: string;
  /** "top" is above the tabs. */
  tab: TabId | "top";
  question: string;
  /** The answer, in a line or two. */
  finding: string;
  /** Something could change the count; something is of note; nothing was found; or it has not run. */
  state: "doubt" | "note" | "clear" | "unasked";
  /** The user came for it: it is in the short report, and keeps its row if it finds nothing. */
  isAsked?: boolean;
  /** Its row starts open, or comes first. */
  isOpen?: boolean;
  isFirst?: boolean;
  /** What else a reader needs to know. */
  about?: string;
  /** Of a family: its methods, and what kind they are in a few words. */
  family?: { methods: MethodInfo[]; kind: string };
  /** Its tables and charts, in the order of display. */
  exhibits?(): (Exhibit | false | null | undefined)[];
  /** For the methods paragraph, which adds the BibTeX of each paper that it cites. */
  sentences?(): Sentences;
  /** What the editor shows over a series, given its name; or over another heading. */
  hover?(series: string | undefined): (string | [bold: string, text: string] | Table)[];
  /** The options that put the question, and those that can be changed there too. */
  asks?: string[];
  options?: string[];
  /** They stand beside the answer; `links` stand under its exhibits. */
  buttons?: Action[];
  links?: Action[];
}

/** Null where its question does not arise. */
export type Section = (report: Report, voice: Voice) => Answer | Answer[] | null;

export const isTable = (exhibit: Exhibit): exhibit is Table => "rows" in exhibit;

export const exhibitsOf = ({ exhibits }: Answer): Exhibit[] =>
  (exhibits?.() ?? []).flatMap((one) => (!one ? [] : isTable(one) ? evened(one) : one));

type Head = Omit<Answer, "finding" | "state">;

/** For an analysis without a result: why it was refused, or else the button or field that runs it, if it has one. */
export function notRun(
  report: Report,
  head: Head,
  code: WarningCode,
  offer?: Action,
): Answer | null {
  const refusal = report.warnings.find((one) => one.code === code);
  if (refusal) {
    const state = isDoubt(refusal) ? "doubt" : "unasked";
    return { ...head, finding: refusal.plain ?? refusal.message, state, buttons: refusal.fixes };
  }
  const finding = head.tab === "checks" ? "Not checked." : "";
  return offer || head.asks
    ? { ...head, finding, state: "unasked", buttons: offer && [offer] }
    : null;
}
