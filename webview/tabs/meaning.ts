// On the Factors tab: the rotation, the groups and the observed series.

import type { Options } from "../../src/core/data/options/types";
import { answerOf, questionOf, refusalOf } from "../../src/present";
import type { Page } from "../page";
import { askLink, evidenceOf, undoLink } from "../parts/answers";
import { checkbox } from "../parts/controls";
import { actions, type Child, h, note } from "../parts/dom";
import { fold } from "../parts/folds";
import { optionsForm } from "../parts/form";
import { formFor } from "../parts/settings";
import { fixesOf } from "../top/warnings";

/** One line of controls. A link goes once its analysis has a row. */
function toolbar(page: Page): Child {
  const { live, report } = page;
  if (!live) return null;
  const { rotate, groups, observed, observedSeries } = live.options;
  const turn = (isOn: boolean): void =>
    live.rerun({ rotate: isOn ? "varimax" : null, factorNames: null });
  const refusal = refusalOf(report, "rotation");
  return h(
    "div",
    { id: "section-rotation" },
    actions(
      checkbox("option-rotate", "Rotate (varimax)", rotate === "varimax", turn),
      !groups && askLink(page, "Label by group…", "groups"),
      !observed && !observedSeries && askLink(page, "Compare with observed series…", "observed"),
    ),
    refusal && note(refusal.message),
    refusal && actions(...fixesOf(refusal, page)),
  );
}

function row(page: Page, id: "groups" | "observed", undo: Options, fields: string[] = []): Child {
  const { report, live } = page;
  const refusal = refusalOf(report, id);
  const said = answerOf(report, id)?.finding ?? refusal?.message;
  if (!said) return null;
  const title = h("strong", {}, questionOf(id));
  return fold({
    id,
    kind: "row",
    startsOpen: true,
    head: [h("span", { class: "title" }, title, h("span", { class: "answer" }, said))],
    body: () => [
      ...evidenceOf(page, id),
      live && fields.length > 0 && optionsForm(fields, formFor(live, report)),
      refusal && actions(...fixesOf(refusal, page)),
      actions(askLink(page, "Choose again…", id), undoLink(page, "Remove", undo)),
    ],
  });
}

const NONE_OBSERVED = {
  observed: null,
  observedTable: null,
  observedSeries: null,
  observedTransform: null,
  observedAggregate: null,
};

export function meaning(page: Page): Child[] {
  const rotated = answerOf(page.report, "rotation");
  return [
    toolbar(page),
    rotated && note(rotated.finding),
    row(page, "groups", { groups: null }),
    row(page, "observed", NONE_OBSERVED, ["observedTransform"]),
  ];
}
