// The first screen: what was analysed, the verdict, the chart that shows why, and the doubts.

import { screeChart } from "../../src/charts/scree";
import { capitalised } from "../../src/core/base/words";
import { isDoubt } from "../../src/core/data/warning";
import { USE_LEVELS } from "../../src/core/prepare/words";
import type { Warning } from "../../src/core/report";
import { variablesIn } from "../../src/report/facts";
import { subtitleOf } from "../../src/report/subtitle";
import type { Page } from "../page";
import { button, link } from "../parts/controls";
import { type Child, h, update } from "../parts/dom";
import { figure } from "../parts/figure";
import { folded } from "../parts/folds";
import { field } from "../parts/form";
import { formFor } from "../parts/settings";
import { countShown, type State } from "../state";
import { adviceOf, confidenceOf, headlineOf } from "./verdict";

const MOST_DOUBTS = 3;

/** What the last change did to the count. */
export function wasMark(state: State): Child {
  const [was, now] = [state.was, countShown(state)];
  if (was === null || now === null) return null;
  return h("span", { class: "was" }, was === now ? "as before" : `was ${was}`);
}

export class Summary {
  private readonly subtitle = h("div");
  readonly headline = h("div", { class: "headline" });
  private readonly advice = h("div");
  private readonly scree = h("div");
  private readonly doubts = h("div");
  readonly element = h(
    "header",
    {},
    this.subtitle,
    this.headline,
    this.advice,
    this.scree,
    this.doubts,
  );

  constructor() {
    // When it changes height above the screen, what the user is looking at stays where it is.
    let height = 0;
    new ResizeObserver(() => {
      const { top, height: now } = this.element.getBoundingClientRect();
      if (height && now && top + height < innerHeight / 4) scrollBy(0, now - height);
      height = now;
    }).observe(this.element);
  }

  draw(state: State, page: Page | null): void {
    if (!page) {
      update(this.headline, [null], () => []);
      return;
    }
    const { report, isRunning, live } = page;
    const { verdict, warnings } = report;
    const said = JSON.stringify(verdict);
    const isPending = !state.shown.isComplete && verdict.confidence === null;
    update(this.subtitle, [report.data, live?.failure, state.status.kind === "cancelled"], () => [
      h("p", { class: "subtitle" }, subtitleOf(report), ...levelsLink(page)),
      ...pickers(page),
    ]);
    update(this.headline, [said, isPending && isRunning, isPending, state.was], () => [
      isPending
        ? h("h1", { class: "pending" }, isRunning ? verdict.headline : "Not finished")
        : headlineOf(verdict),
      wasMark(state),
      confidenceOf(verdict),
    ]);
    update(this.advice, [said], () => [adviceOf(verdict)]);
    const drawn = JSON.stringify([
      report.eigenvalues,
      report.estimates,
      report.recommended,
      report.changes?.estimates,
      report.count,
      report.options.k,
      report.requested.k,
    ]);
    update(this.scree, [drawn, this.element.clientWidth], () => [
      figure(screeChart(report), page, { isLead: true }),
    ]);
    update(this.doubts, [JSON.stringify(warnings), !live], () => doubts(page));
  }
}

/** One click back to the levels, where the changes were taken unasked. */
function levelsLink({ report, live }: Page): Child[] {
  if (!live || !report.data.isByRule) return [];
  return [" · ", link(USE_LEVELS.label, () => live.rerun(USE_LEVELS.options))];
}

/** A file of several tables or variables has its pickers on the first screen. A regression has its own form. */
function pickers({ report, live }: Page): Child[] {
  if (!live) return [];
  const { table, value, variables = [] } = report.options;
  const form = { ...formFor(live, report), options: { ...live.options, table, value } };
  const hasChoice =
    !!value && variablesIn(report).length > 1 && !report.regression && variables.length === 0;
  const keys = [(report.source?.tables.length ?? 0) > 1 && "table", hasChoice && "value"];
  return keys.map(
    (key) => key && h("div", { class: "inline" }, field(key, { ...form, isRequired: true }, key)),
  );
}

/** Buttons, or for a mere note links, that apply a warning's remedies. */
export function fixesOf({ fixes = [] }: Warning, { live }: Page, isQuiet = false): Child[] {
  return (live ? fixes : []).map(({ label, options }, i) => {
    const apply = (): void => live?.rerun(options);
    return isQuiet ? link(label, apply) : button(label, apply, i === 0);
  });
}

function doubts(page: Page): Child[] {
  const { report, live } = page;
  // The picker and the verdict say as much.
  const said = [live && "several-tables", report.verdict.label && "disagreement"];
  const warnings = report.warnings.filter(({ code }) => !said.includes(code));
  const list = (some: Warning[], kind: "doubts" | "notes"): Child =>
    some.length > 0 &&
    h(
      "ul",
      { class: `warnings ${kind}`, "aria-label": capitalised(kind) },
      ...some.map((one) =>
        h(
          "li",
          { "data-code": one.code },
          h("span", { class: "message" }, one.message),
          h("span", { class: "fixes" }, ...fixesOf(one, page, kind === "notes")),
        ),
      ),
    );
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
