// The slim bar that stays in view: the count, what a change did to it, progress, and the settings.
import { range } from "../../src/core/base/numbers";
import { counted } from "../../src/core/base/words";
import { methodOfK, usualK } from "../../src/present/k";
import type { Actions, Page } from "../page";
import { dropdown, link } from "../parts/controls";
import { type Child, h, update } from "../parts/dom";
import { searchForm } from "../parts/settings";
import type { State } from "../state";
import { wasMark } from "./summary";

export function timeLeft(seconds: number): string {
  if (seconds >= 90) return `about ${counted(Math.round(seconds / 60), "minute")} left`;
  return `about ${seconds > 10 ? 5 * Math.ceil(seconds / 5) : Math.ceil(seconds)} s left`;
}

export class Bar {
  private readonly name = h("strong", { class: "name" });
  private readonly count = h("span", { class: "count" });
  private readonly marks = h("span", { class: "marks", role: "status" });
  private readonly picker = h("span", { class: "picker" });
  private readonly stage = h("span", { class: "stage", role: "status" });
  private readonly left = h("span", { class: "left" });
  private readonly meter = h("progress", { max: 1, "aria-label": "Progress" });
  /** It stays in place while it is updated, so that its button can be pressed. */
  private readonly progress = h(
    "span",
    { id: "progress", hidden: true },
    this.stage,
    this.left,
    link("Cancel", () => this.actions.send?.({ type: "cancel" })),
    this.meter,
  );
  private readonly settings = h("div", { id: "settings", hidden: true });
  private readonly gear = h(
    "button",
    {
      id: "gear",
      type: "button",
      title: "kmax, scaling and seed",
      "aria-label": "Settings",
      "aria-controls": "settings",
      "aria-expanded": "false",
      onclick: () => this.showSettings(!!this.settings.hidden),
    },
    "⚙\ufe0e",
  );
  private readonly line = h(
    "div",
    { class: "bar" },
    this.name,
    this.count,
    this.marks,
    this.progress,
    this.picker,
    this.gear,
  );
  readonly element = h("div", {}, this.line, this.settings);

  /** The bar gives the count once `headline` has gone under it. */
  constructor(
    private readonly actions: Actions,
    headline: HTMLElement,
  ) {
    new IntersectionObserver(
      (entries) => this.line.classList.toggle("scrolled", !entries.at(-1)?.isIntersecting),
      { rootMargin: "-48px 0px 0px" },
    ).observe(headline);
    this.element.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || this.settings.hidden) return;
      this.showSettings(false);
      this.gear.focus();
    });
  }

  draw(state: State, page: Page | null): void {
    const { shown, status, isStale, was } = state;
    const { report, live } = page ?? {};
    const headline = report?.verdict.headline;
    update(this.name, [shown.name], () => [shown.name]);
    update(this.count, [headline, was], () => [
      headline && link(headline, () => scrollTo(0, 0), `${headline}: back to the top`),
      wasMark(state),
    ]);
    update(this.marks, [status.kind, isStale, shown.isComplete], () => this.marksOf(state));
    update(
      this.picker,
      [page?.k, report?.factors.values.length, report && usualK(report), report?.requested.k],
      () => [page && this.pickerOf(page)],
    );
    this.gear.hidden = !live;
    if (!live) this.showSettings(false);
    const used = JSON.stringify([report?.options, shown.origin.options]);
    update(this.settings, [used, live?.failure, status.kind === "cancelled"], () => [
      live && report && searchForm(live, report),
    ]);
    this.progress.hidden = status.kind !== "running";
    this.line.classList.toggle("busy", status.kind === "running");
    if (status.kind !== "running") return;
    const { stage, done, secondsLeft } = status;
    update(this.stage, [stage], () => [`${stage}…`]);
    this.left.textContent = secondsLeft === undefined ? "" : timeLeft(secondsLeft);
    if (done === undefined) this.meter.removeAttribute("value");
    else this.meter.setAttribute("value", String(done));
  }

  private showSettings(isOpen: boolean): void {
    this.settings.hidden = !isOpen;
    this.gear.setAttribute("aria-expanded", String(isOpen));
  }

  private marksOf({ shown, status, isStale }: State): Child[] {
    const mark = (id: string, text: string, label: string): Child =>
      h(
        "span",
        { id, class: "mark" },
        text,
        status.kind !== "running" &&
          link(label, () => this.actions.send?.({ type: "rerun", options: {} })),
      );
    if (isStale) return [mark("stale", "The file has changed", "Rerun")];
    if (status.kind !== "cancelled") return [];
    const isPart = shown.report && !shown.isComplete;
    return [mark("cancelled", isPart ? "Cancelled part way" : "Cancelled", "Run again")];
  }

  private pickerOf({ report, k, chooseK }: Page): HTMLElement {
    const method = methodOfK(report);
    const choices = range(report.factors.values.length + 1).map((n) => ({
      value: String(n),
      label: n === k && method ? `${n}, by ${method}` : String(n),
    }));
    const picker = dropdown("factor-count", "k", choices, String(k), (value) => chooseK(+value));
    picker.title = "The number of factors to show and export";
    return picker;
  }
}
