// A list of questions, each with a one-line answer that opens to its evidence.
import type { Page } from "../../page";
import { type Child, h } from "../../parts/dom";
import { fold } from "../../parts/folds";
import { analysisChecks, regressionCheck } from "./analyses";
import type { Check } from "./check";
import { reliabilityCheck } from "./reliability";
import { screenChecks } from "./screens";
import { fitCheck, kmaxCheck, scalingCheck, timeCheck } from "./sensitivity";

/** In the order of display. Each gives nothing where its question does not arise. */
const CHECKS: ((page: Page) => Check | Check[] | null)[] = [
  regressionCheck,
  screenChecks,
  analysisChecks,
  timeCheck,
  kmaxCheck,
  scalingCheck,
  fitCheck,
  reliabilityCheck,
];

const SIGNS: Record<Check["state"], [sign: string, meaning: string]> = {
  clear: ["✓", "Clear"],
  doubt: ["▲", "A doubt"],
  note: ["●", "A note"],
  unasked: ["○", "Not checked"],
};

function row({ id, question, answer, state, evidence, action }: Check): HTMLElement {
  const [sign, meaning] = SIGNS[state];
  const head = [
    h("span", { class: `sign ${state}`, role: "img", "aria-label": meaning }, sign),
    h(
      "span",
      { class: "title" },
      h("strong", {}, question),
      h("span", { class: "answer" }, answer),
    ),
  ];
  const line = evidence
    ? fold({ id, kind: "row", head, body: evidence })
    : h("div", { id: `section-${id}`, class: "row" }, h("div", { class: "head" }, ...head));
  return h("div", { class: "check" }, line, action);
}

export function checksTab(page: Page): Child[] {
  return CHECKS.flatMap((check) => check(page) ?? []).map(row);
}
