// The first screen: what was analysed, the verdict, the chart that shows why, and the doubts.

import { screeChart } from "../../src/present/charts/scree";
import { variablesIn } from "../../src/present/facts";
import { subtitleOf } from "../../src/present/subtitle";
import type { Page } from "../page";
import { type Child, h, update } from "../parts/dom";
import { figure } from "../parts/figure";
import { field } from "../parts/form";
import { formFor } from "../parts/settings";
import { countShown, type State } from "../state";
import { repairsLine } from "./repairs";
import { adviceOf, confidenceOf, headlineOf } from "./verdict";
import { doubts } from "./warnings";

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
  private readonly repairs = h("div");
  private readonly scree = h("div");
  private readonly doubts = h("div");
  readonly element = h(
    "header",
    {},
    this.subtitle,
    this.headline,
    this.advice,
    this.repairs,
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
      h("p", { class: "subtitle" }, subtitleOf(report)),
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
    const { asGiven, keep } = report.requested;
    update(this.repairs, [JSON.stringify([warnings, asGiven, keep]), !live], () =>
      repairsLine(page),
    );
    const drawn = JSON.stringify([
      report.eigenvalues,
      report.estimates,
      report.recommended,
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
