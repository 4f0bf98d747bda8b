// A list of questions, each with a one-line answer that opens to its evidence.
import { counted } from "../../../src/core/base/words";
import type { Page } from "../../page";
import { type Child, h } from "../../parts/dom";
import { fold } from "../../parts/folds";
import { analysisChecks, regressionCheck } from "./analyses";
import type { Check } from "./check";
import { reliabilityCheck } from "./reliability";
import { screenChecks } from "./screens";
import { fitCheck, kmaxCheck, scalingCheck, timeCheck } from "./sensitivity";

/** In the order of display, within each state. Each gives nothing where its question does not arise. */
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

/** What was found comes first, then what can still be asked. The checks that found nothing share a line. */
export function checksTab(page: Page): Child[] {
  const all = CHECKS.flatMap((check) => check(page) ?? []);
  const inState = (state: Check["state"]): Check[] => all.filter((check) => check.state === state);
  // A result stays where the user asked for it.
  const [asked, passed] = [true, false].map((is) =>
    inState("clear").filter(({ isAsked = false }) => isAsked === is),
  );
  const head = [
    h("span", { class: "sign clear", role: "img", "aria-label": SIGNS.clear[1] }, SIGNS.clear[0]),
    h(
      "span",
      { class: "title" },
      h("strong", {}, `${counted(passed.length, "check")} found nothing`),
    ),
  ];
  const first = all.filter(({ id }) => id === "regression");
  const found = [...inState("doubt"), ...inState("note"), ...asked, ...inState("unasked")];
  return [
    ...[...new Set([...first, ...found])].map(row),
    passed.length > 0 &&
      h(
        "div",
        { class: "check" },
        fold({ id: "passed", kind: "row", head, body: () => passed.map(row) }),
      ),
  ];
}
