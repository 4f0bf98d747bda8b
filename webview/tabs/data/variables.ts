import { listed } from "../../../src/core/base/words";
import { variablesIn } from "../../../src/present/facts";
import type { Page } from "../../page";
import { askLink, undoLink } from "../../parts/answers";
import { actions, type Child, h } from "../../parts/dom";
import { regressionForm } from "./regression";

/** The series get other names, which the choices made for single series no longer fit. */
const RENAMED = { exclude: null, transformSeries: null };

/** For a file that has several variables for each series. */
export function variables(page: Page): Child {
  const several = page.report.options.variables ?? [];
  if (several.length === 0 && !(page.live && variablesIn(page.report).length > 1)) return null;
  return h(
    "div",
    { id: "section-variables" },
    several.length > 0 && h("p", {}, `The panel is ${listed(several)}, side by side.`),
    several.length === 0 && regressionForm(page),
    actions(
      askLink(page, "Set variables side by side…", "variables"),
      several.length > 0 &&
        undoLink(page, `Use ${several[0]} alone`, {
          ...RENAMED,
          variables: null,
          value: several[0],
        }),
    ),
  );
}
