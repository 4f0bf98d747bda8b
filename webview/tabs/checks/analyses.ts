// The rows of the regression, the trends, the break and the dependence.
import { MEANING_OPTIONS, REGRESSION_OPTIONS } from "../../../src/core/data/options/table";
import { isDoubt } from "../../../src/core/data/warning";
import { type AnalysisId, answerOf, questionOf, refusalOf } from "../../../src/report/analyses";
import type { Page } from "../../page";
import { askLink, evidenceOf, undoLink } from "../../parts/answers";
import { actions, type Child } from "../../parts/dom";
import { optionsForm } from "../../parts/form";
import { formFor, methodOptions } from "../../parts/settings";
import { type Check, unasked } from "./check";

/** Null if it was not asked for. `more` follows its evidence. */
function answered(
  page: Page,
  id: AnalysisId,
  isClear: boolean,
  more?: () => Child[],
): Check | null {
  const question = questionOf(id);
  const answer = answerOf(page.report, id);
  if (answer) {
    const state = answer.isDoubt ? "doubt" : isClear ? "clear" : "note";
    const evidence = (): Child[] => [...evidenceOf(page, id), ...(more?.() ?? [])];
    return { id, question, answer: answer.finding, state, evidence };
  }
  const refusal = refusalOf(page.report, id);
  if (!refusal) return null;
  return {
    id,
    question,
    answer: refusal.message,
    state: isDoubt(refusal) ? "doubt" : "unasked",
    evidence: page.live ? more : undefined,
  };
}

export function regressionCheck(page: Page): Check | null {
  const { live, report } = page;
  const hints = { regressFactors: String(report.regression?.factors ?? "") };
  return answered(page, "regression", false, () => [
    live && optionsForm(Object.keys(REGRESSION_OPTIONS), { ...formFor(live, report), hints }),
    actions(
      askLink(page, "Choose other variables…", "regression"),
      undoLink(page, "Count the outcome itself", { regress: null }),
    ),
  ]);
}

/** Only for a panel that looks to be in levels, or on request. */
export function levelsCheck(page: Page): Check | null {
  const { levelsTrend } = MEANING_OPTIONS;
  return answered(page, "levels", false, () => [methodOptions(page, "levels", { levelsTrend })]);
}

export function breakCheck(page: Page): Check {
  const id = "breaks";
  return (
    answered(page, id, true) ??
    unasked(page, { id, question: questionOf(id) }, "Test for a break", { breaks: true })
  );
}

export function dependenceCheck(page: Page): Check {
  const id = "dependence";
  const { residuals } = page.report.dependence ?? {};
  const isClear = !!residuals && residuals.p > 0.05 && residuals.linkedPairs <= 1;
  return (
    answered(page, id, isClear) ??
    unasked(page, { id, question: questionOf(id) }, "Test for dependence", { dependence: true })
  );
}
