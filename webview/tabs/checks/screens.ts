// What only passes for a factor: wild periods, seasons, trends, padding and the fill.
import { isDoubt } from "../../../src/core/data/warning";
import type { Warning } from "../../../src/core/report";
import type { Page } from "../../page";
import { actions, type Child, h } from "../../parts/dom";
import { fixesOf } from "../../top/warnings";
import type { Check } from "./check";

const MOST_PLACES = 20;

function places({ cells = [] }: Warning): Child[] {
  const lines = cells.slice(0, MOST_PLACES).map(({ message }) => h("li", {}, message));
  const more = cells.length > MOST_PLACES && h("li", {}, "And others.");
  return [h("ul", { class: "places" }, ...lines, more)];
}

export function screenChecks(page: Page): Check[] {
  return (page.report.screens ?? []).map(({ code, question, finding, k, warning }) => ({
    id: code,
    question,
    answer: finding,
    // A tick means that there was nothing to recount.
    state: warning && isDoubt(warning) ? "doubt" : warning || k !== null ? "note" : "clear",
    evidence: warning?.cells?.length ? () => places(warning) : undefined,
    action: warning && k !== null && actions(...fixesOf(warning, page, !isDoubt(warning))),
  }));
}
