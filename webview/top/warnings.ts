// The doubts and the notes, each with its remedies.
import { capitalised } from "../../src/core/base/words";
import { isRepair } from "../../src/core/data/repairs";
import { isDoubt } from "../../src/core/data/warning";
import type { Warning } from "../../src/core/report";
import type { Page } from "../page";
import { button, link } from "../parts/controls";
import { type Child, h } from "../parts/dom";
import { folded } from "../parts/folds";

const MOST_DOUBTS = 3;

/** Buttons, or for a mere note links, that apply a warning's remedies. */
export function fixesOf({ fixes = [] }: Warning, { live }: Page, isQuiet = false): Child[] {
  return (live ? fixes : []).map(({ label, options }, i) => {
    const apply = (): void => live?.rerun(options);
    return isQuiet ? link(label, apply) : button(label, apply, i === 0);
  });
}

export const warningList = (
  some: Warning[],
  kind: "doubts" | "notes" | "repairs",
  page: Page,
): Child =>
  some.length > 0 &&
  h(
    "ul",
    { class: `warnings ${kind === "doubts" ? kind : "notes"}`, "aria-label": capitalised(kind) },
    ...some.map((one) =>
      h(
        "li",
        { "data-code": one.code },
        h("span", { class: "message" }, one.message),
        h("span", { class: "fixes" }, ...fixesOf(one, page, kind !== "doubts")),
      ),
    ),
  );

export function doubts(page: Page): Child[] {
  const { report, live } = page;
  // The picker and the verdict say as much.
  const said = [live && "several-tables", report.verdict.label && "disagreement"];
  const warnings = report.warnings.filter((one) => !said.includes(one.code) && !isRepair(one));
  const list = (some: Warning[], kind: "doubts" | "notes"): Child => warningList(some, kind, page);
  const serious = warnings.filter(isDoubt);
  const notes = warnings.filter((one) => !isDoubt(one));
  const shown = serious.length > MOST_DOUBTS + 1 ? MOST_DOUBTS : serious.length;
  const more = serious.slice(shown);
  return [
    list(serious.slice(0, shown), "doubts"),
    more.length > 0 && folded("doubts", `${more.length} more doubts`, () => [list(more, "doubts")]),
    notes.length > 0 &&
      folded(
        "notes",
        `${notes.length} note${notes.length > 1 ? "s" : ""} on the data and the methods`,
        () => [list(notes, "notes")],
      ),
  ];
}
