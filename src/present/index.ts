// Each analysis in words and tables. Its charts are in charts/analyses, under the same id.

import type { Report, Warning } from "../core/report";
import { OUR_VOICE, type Prose, type Voice } from "./prose/prose";
import type { Presentation } from "./section";
import { breaks } from "./sections/breaks";
import { dependence } from "./sections/dependence";
import { groups } from "./sections/groups";
import { levels } from "./sections/levels";
import { observed } from "./sections/observed";
import { regression } from "./sections/regression";
import { robustness } from "./sections/robustness";
import { rotation } from "./sections/rotation";
import type { Table } from "./table";

/** By the report's field, in the order of display. */
const LISTED = { regression, levels, robustness, breaks, dependence, rotation, groups, observed };

export type AnalysisId = keyof typeof LISTED;

export type Results = { [Id in AnalysisId]: NonNullable<Report[Id]> };

export const PRESENTATIONS: { [Id in AnalysisId]: Presentation<Results[Id]> } = LISTED;

export const ANALYSIS_IDS = Object.keys(PRESENTATIONS) as AnalysisId[];

export interface Answer {
  id: AnalysisId;
  question: string;
  finding: string;
  isDoubt: boolean;
  isClear: boolean;
  tables(): Table[];
  sentence(): Prose;
}

export const questionOf = (id: AnalysisId): string => PRESENTATIONS[id].question;

/** Null unless the analysis ran. */
export function answerOf<Id extends AnalysisId>(
  report: Report,
  id: Id,
  voice = OUR_VOICE,
): Answer | null {
  const result = report[id] as Results[Id] | null | undefined;
  if (!result) return null;
  const { question, finding, isDoubt, check, tables, sentence } = PRESENTATIONS[id];
  return {
    id,
    question,
    finding: finding(result, report, voice),
    isDoubt: isDoubt?.(result) ?? false,
    isClear: check?.isClear?.(result) ?? false,
    tables: () => tables(result, report, voice).filter((table) => table !== null),
    sentence: () => sentence(result, report),
  };
}

export const answersOf = (report: Report, voice?: Voice): Answer[] =>
  ANALYSIS_IDS.flatMap((id) => answerOf(report, id, voice) ?? []);

/** Why an analysis that was asked for did not run. */
export const refusalOf = ({ warnings }: Report, id: AnalysisId): Warning | undefined =>
  warnings.find(({ code }) => code === PRESENTATIONS[id].refusal);

/** Each analysis's first table carries its finding, so that no format loses it. */
export function analysisTables(report: Report, voice?: Voice): Table[] {
  return answersOf(report, voice).flatMap(({ finding, tables }) =>
    tables().map((table, n) =>
      n ? table : { ...table, note: `${finding} ${table.note ?? ""}`.trim() },
    ),
  );
}

/** For the methods paragraph, after the counts. The regression's comes before them, since it says what is counted. */
export const analysisSentences = (report: Report): Prose[] =>
  answersOf(report).flatMap(({ id, sentence }) => (id === "regression" ? [] : [sentence()]));
