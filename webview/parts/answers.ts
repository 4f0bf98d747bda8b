// What the analyses' parts of the page share.

import type { Options } from "../../src/core/data/options/types";
import { type AnalysisId, answerOf } from "../../src/present";
import { chartsOf } from "../../src/present/charts/analyses";
import type { Offer } from "../messages";
import type { Page } from "../page";
import { link } from "./controls";
import type { Child } from "./dom";
import { figure } from "./figure";
import { folded } from "./folds";
import { reportTable } from "./table";

/** Its first chart and table, with the rest folded if there is much. Long tables are left to the exports. */
export function evidenceOf(page: Page, id: AnalysisId): Child[] {
  const [chart = null, ...charts] = chartsOf(page.report, id);
  const all = answerOf(page.report, id)?.tables() ?? [];
  const [table = null, ...tables] = all.filter(({ optional }) => !optional);
  const rest = (): Child[] => [
    ...charts.map((one) => figure(one, page)),
    ...tables.map((one) => reportTable(one, page)),
  ];
  const titles = [...charts, ...tables].map(({ title }) => title);
  // The heat map of the groups holds their whole table, and fits a narrow page.
  const first = [figure(chart, page), id !== "groups" && reportTable(table, page)];
  return [
    // A regression is read from its table.
    ...(id === "regression" ? first.reverse() : first),
    ...(titles.length > 2 ? [folded(`more-${id}`, titles.join(" · "), rest)] : rest()),
  ];
}

/** A link that has the editor put its questions, and then run the analysis. */
export const askLink = ({ live }: Page, label: string, offer: Offer): Child =>
  live && link(label, () => live.send({ type: "ask", offer }));

export const undoLink = ({ live }: Page, label: string, changes: Options): Child =>
  live && link(label, () => live.rerun(changes));
