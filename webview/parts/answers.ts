// What the analyses' parts of the page share.
import { chartsOf } from "../../src/charts/analyses";
import type { Options } from "../../src/core/data/options/types";
import { type AnalysisId, answerOf } from "../../src/report/analyses";
import type { Offer } from "../messages";
import type { Page } from "../page";
import { link } from "./controls";
import type { Child } from "./dom";
import { figure } from "./figure";
import { reportTable } from "./table";

/** Its first chart, its tables, and then its other charts. Long tables are left to the exports. */
export function evidenceOf(page: Page, id: AnalysisId): Child[] {
  const [chart, ...more] = chartsOf(page.report, id).map((one) => figure(one, page));
  const tables = answerOf(page.report, id)?.tables() ?? [];
  const shown = tables.filter(({ optional }) => !optional);
  return [chart, ...shown.map((table) => reportTable(table, page)), ...more];
}

/** A link that has the editor put its questions, and then run the analysis. */
export const askLink = ({ live }: Page, label: string, offer: Offer): Child =>
  live && link(label, () => live.send({ type: "ask", offer }));

export const undoLink = ({ live }: Page, label: string, changes: Options): Child =>
  live && link(label, () => live.rerun(changes));
