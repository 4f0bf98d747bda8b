// The rows of the analyses. Each says in its presentation what its row offers.

import { OPTIONS } from "../../../src/core/data/options/table";
import { isDoubt } from "../../../src/core/data/warning";
import {
  ANALYSIS_IDS,
  type AnalysisId,
  answerOf,
  PRESENTATIONS,
  questionOf,
  refusalOf,
} from "../../../src/present";
import type { Page } from "../../page";
import { evidenceOf, undoLink } from "../../parts/answers";
import { link } from "../../parts/controls";
import { actions, type Child } from "../../parts/dom";
import { folded } from "../../parts/folds";
import { optionsForm } from "../../parts/form";
import { formFor, methodOptions } from "../../parts/settings";
import { fixesOf } from "../../top/warnings";
import { type Check, unasked } from "./check";

/** Null if it was not asked for. `more` follows its evidence. */
function answered(page: Page, id: AnalysisId, more?: () => Child[]): Check | null {
  const question = questionOf(id);
  const answer = answerOf(page.report, id);
  if (answer) {
    const state = answer.isDoubt ? "doubt" : answer.isClear ? "clear" : "note";
    const evidence = (): Child[] => [...evidenceOf(page, id), ...(more?.() ?? [])];
    return { id, question, answer: answer.finding, state, evidence, isAsked: true };
  }
  const refusal = refusalOf(page.report, id);
  if (!refusal) return null;
  return {
    id,
    question,
    answer: refusal.message,
    state: isDoubt(refusal) ? "doubt" : "unasked",
    evidence: page.live ? more : undefined,
    action: page.live && refusal.fixes && actions(...fixesOf(refusal, page, true)),
  };
}

export function regressionCheck(page: Page): Check | null {
  const { live, report } = page;
  const hints = { regressFactors: String(report.regression?.factors ?? "") };
  return answered(page, "regression", () => [
    live &&
      folded("options-regression", "Options", () => [
        optionsForm(["regressFactors", "regressTransform"], { ...formFor(live, report), hints }),
      ]),
    actions(
      live && link("Change the regression", () => page.reveal("data", "regression-form")),
      undoLink(page, "Count the outcome itself", { regress: null }),
    ),
  ]);
}

export function analysisChecks(page: Page): Check[] {
  return ANALYSIS_IDS.flatMap((id) => {
    const { check, question } = PRESENTATIONS[id];
    if (!check) return [];
    const { offer, fields } = check;
    const specs = fields && Object.fromEntries(fields.map((key) => [key, OPTIONS[key]]));
    const row = answered(page, id, specs && (() => [methodOptions(page, id, specs)]));
    return row ?? (offer ? unasked(page, { id, question }, ...offer) : []);
  });
}
