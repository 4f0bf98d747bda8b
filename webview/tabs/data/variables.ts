import { listed } from "../../../src/core/base/words";
import type { Page } from "../../page";
import { askLink, undoLink } from "../../parts/answers";
import { actions, type Child, h } from "../../parts/dom";

/** For a file that has several variables for each series. */
export function variables(page: Page): Child {
  const { options, source, regression } = page.report;
  const { value, id, time } = options;
  const several = options.variables ?? [];
  const spare = (source?.columns.length ?? 0) - (id?.length ?? 0) - (time?.length ?? 0);
  if (several.length === 0 && !(page.live && value && spare > 1)) return null;
  const counted = several.length
    ? `${listed(several)}, side by side`
    : `${value}${regression ? ` net of ${listed(regression.regressors)}` : ""}`;
  const alone = { variables: null, value: several[0], exclude: null, transformSeries: null };
  return h(
    "div",
    { id: "section-variables" },
    h("p", {}, `The panel is ${counted}.`),
    actions(
      askLink(page, "Count the factors in a regression…", "regression"),
      askLink(page, "Set variables side by side…", "variables"),
      several.length > 0 && undoLink(page, `Use ${several[0]} alone`, alone),
    ),
  );
}
