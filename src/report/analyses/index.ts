// Each analysis in words and tables. Its charts are in charts/analyses, under the same id.
import { REFUSALS } from "../../core/data/refusal";
import type { Report, Warning } from "../../core/report";
import type { Table } from "../tables/table";
import { breaks } from "./breaks";
import { dependence } from "./dependence";
import { groups } from "./groups";
import { levels } from "./levels";
import { observed } from "./observed";
import type { Presentation } from "./presentation";
import { regression } from "./regression";
import { rotation } from "./rotation";

/** The report's field. */
export type AnalysisId = keyof typeof REFUSALS;

export type Results = { [Id in AnalysisId]: NonNullable<Report[Id]> };

/** In the order of display. */
const PRESENTATIONS: { [Id in AnalysisId]: Presentation<Results[Id]> } = {
  regression,
  levels,
  breaks,
  dependence,
  rotation,
  groups,
  observed,
};

const IDS = Object.keys(PRESENTATIONS) as AnalysisId[];

export interface Answer {
  id: AnalysisId;
  question: string;
  finding: string;
  isDoubt: boolean;
  tables(): Table[];
  sentence(): string;
}

export const questionOf = (id: AnalysisId): string => PRESENTATIONS[id].question;

/** Null unless the analysis ran. */
export function answerOf<Id extends AnalysisId>(report: Report, id: Id): Answer | null {
  const result = report[id] as Results[Id] | null | undefined;
  if (!result) return null;
  const { question, finding, isDoubt, tables, sentence } = PRESENTATIONS[id];
  return {
    id,
    question,
    finding: finding(result, report),
    isDoubt: isDoubt?.(result) ?? false,
    tables: () => tables(result, report).filter((table) => table !== null),
    sentence: () => sentence(result, report),
  };
}

export const answersOf = (report: Report): Answer[] =>
  IDS.flatMap((id) => answerOf(report, id) ?? []);

/** Why an analysis that was asked for did not run. */
export const refusalOf = ({ warnings }: Report, id: AnalysisId): Warning | undefined =>
  warnings.find(({ code }) => code === REFUSALS[id]);

/** Each analysis's first table carries its finding, so that no format loses it. */
export function analysisTables(report: Report): Table[] {
  return answersOf(report).flatMap(({ finding, tables }) =>
    tables().map((table, n) =>
      n ? table : { ...table, note: `${finding} ${table.note ?? ""}`.trim() },
    ),
  );
}

/** For the methods paragraph, after the counts. The regression's comes before them, since it says what is counted. */
export const analysisSentences = (report: Report): string[] =>
  answersOf(report).flatMap(({ id, sentence }) => (id === "regression" ? [] : sentence()));
