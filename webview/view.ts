// Lays the page out, and redraws the parts whose data has changed.

import { changed } from "../src/core/data/options/changes";
import type { Report } from "../src/core/report";
import { kOf, usualK, withK } from "../src/present/k";
import { inPlainWords } from "../src/present/plain";
import type { TabId } from "./messages";
import type { Actions, Live, Page } from "./page";
import { type Child, fill, h, section, update } from "./parts/dom";
import { ownChoices } from "./parts/settings";
import { tabList } from "./parts/tabs";
import type { State } from "./state";
import { checksTab } from "./tabs/checks";
import { dataTab } from "./tabs/data";
import { dynamicsTab } from "./tabs/dynamics";
import { exportTab } from "./tabs/export";
import { factorsTab } from "./tabs/factors";
import { methodsTab } from "./tabs/methods";
import { Bar } from "./top/bar";
import { failureBanner } from "./top/failure";
import { Summary } from "./top/summary";

const TABS: { id: TabId; title: string; draw(page: Page): Child[] }[] = [
  { id: "methods", title: "Methods", draw: methodsTab },
  { id: "checks", title: "Checks", draw: checksTab },
  { id: "factors", title: "Factors", draw: factorsTab },
  { id: "dynamics", title: "Dynamics", draw: dynamicsTab },
  { id: "data", title: "Data", draw: dataTab },
  { id: "export", title: "Export", draw: exportTab },
];

export class View {
  private readonly bar: Bar;
  private readonly summary = new Summary();
  private readonly failure = h("div");
  private readonly top: HTMLElement;
  private readonly tabs = h("div", { role: "tablist", "aria-label": "Parts of the report" });
  private readonly content = h("div", { id: "content", role: "tabpanel" });
  private readonly report = h(
    "div",
    { class: "report" },
    this.summary.element,
    h("div", { class: "parts" }, this.tabs, this.content),
  );
  private readonly blank = h("div", { class: "blank" });
  private picked?: { from: Report; k: number | null; report: Report };

  constructor(
    private readonly root: HTMLElement,
    private readonly actions: Actions,
  ) {
    this.bar = new Bar(actions, this.summary.headline);
    this.top = h("div", { class: "top" }, this.bar.element, this.failure);
    new ResizeObserver(() => root.style.setProperty("--top", `${this.top.offsetHeight}px`)).observe(
      this.top,
    );
  }

  private liveOf({ shown, status }: State): Live | null {
    const { send, peeks } = this.actions;
    if (!send || !peeks || shown.origin.isSaved) return null;
    return {
      options: changed(shown.origin.options, status.kind === "running" ? status.changes : {}),
      failure: status.kind === "failed" ? status : null,
      rerun: (options) => send({ type: "rerun", options }),
      peek: (peek) => peeks.ask(shown, peek),
      send,
    };
  }

  pageOf(state: State): Page | null {
    const { shown, status, view } = state;
    if (!shown.report) return null;
    const plain = inPlainWords(shown.report);
    // The parts are redrawn when the report is another object.
    if (this.picked?.from !== plain || this.picked.k !== view.k)
      this.picked = { from: plain, k: view.k, report: withK(plain, view.k) };
    const { report } = this.picked;
    return {
      report,
      live: this.liveOf(state),
      // A finished report is not redrawn for the start of the run that replaces it.
      isRunning: status.kind === "running" && !shown.isComplete,
      k: kOf(report),
      // The usual count is no choice of the user's, and goes on following the verdict.
      chooseK: (k, method) =>
        this.actions.chooseK(!method && k === usualK(report) ? null : k, method),
      reveal: this.actions.reveal,
      send: this.actions.send,
    };
  }

  draw(state: State): void {
    const { shown, status } = state;
    // What the first script has painted stays until the host has spoken.
    if (!shown.name && !shown.report) return;
    if (!this.top.isConnected) fill(this.root, [this.top, this.blank, this.report]);
    const [page, live] = [this.pageOf(state), this.liveOf(state)];
    const failure = status.kind === "failed" ? status : null;
    this.bar.draw(state, page);
    this.report.hidden = !page;
    // A finished report under a new run is about to be replaced.
    this.report.setAttribute("aria-busy", String(shown.isComplete && status.kind === "running"));
    update(this.blank, [!page, status.kind, failure], () =>
      page ? [] : withoutReport(state, live),
    );
    this.summary.draw(state, page);
    if (page) this.drawTab(state, page);
    else update(this.content, [null], () => []);
    // A refusal that stands at its field needs no banner.
    const isMarked = !!page && !!failure && isOnScreen(this.root.querySelector(".refused"));
    update(this.failure, [failure, !page], () => [
      failure && !isMarked && failureBanner(failure, live, page?.report ?? null),
    ]);
    this.top.classList.toggle("pinned", !!page);
  }

  private drawTab({ shown, status, view }: State, page: Page): void {
    const { report, isRunning, k, live } = page;
    const tabs = TABS.filter(({ id }) => id !== "export" || page.send);
    const tab = tabs.find(({ id }) => id === view.tab) ?? tabs[0];
    update(this.tabs, [tab], () => tabList(tabs, tab.id, page.reveal));
    // The later stages of a run change nothing on the Data tab, which may be in use.
    const data =
      tab.id === "data"
        ? [JSON.stringify([report.options, shown.origin.stamp, live?.options])]
        : [report, isRunning, JSON.stringify(shown.origin.options)];
    const isNewTab = this.content.getAttribute("aria-labelledby") !== `tab-${tab.id}`;
    this.content.setAttribute("aria-labelledby", `tab-${tab.id}`);
    // Sections come back one by one during a rerun; the page keeps its height, and so its place.
    if (isNewTab || !isRunning) this.content.style.minHeight = "";
    else this.content.style.minHeight ||= `${this.content.offsetHeight}px`;
    const key = [
      tab,
      k,
      this.root.clientWidth,
      live?.failure,
      status.kind === "cancelled",
      ...data,
    ];
    update(this.content, key, () => tab.draw(page));
  }

  /** Brings a part of a tab to just under the tabs. */
  scrollTo(element: HTMLElement | null): void {
    const covered = this.top.offsetHeight + this.tabs.offsetHeight;
    if (element) scrollBy(0, element.getBoundingClientRect().top - covered);
  }
}

function isOnScreen(element: Element | null): boolean {
  if (!element?.checkVisibility()) return false;
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

function withoutReport({ shown: { name }, status }: State, live: Live | null): Child[] {
  if (status.kind === "running")
    return [h("h1", { class: "pending" }, `Counting the factors of ${name}…`)];
  if (status.kind !== "failed" || !live) return [];
  // The banner has the fields that can answer it. An earlier choice may be the cause, so those can be changed too.
  const offered = [status.question?.option, ...status.remedies.map(({ option }) => option)];
  const own = Object.keys(live.options).filter((key) => !offered.includes(key));
  return [
    h("h1", { class: "unseen" }, `No result for ${name}`),
    own.length > 0 && section("choices", "Your choices for this file", ownChoices(live, own)),
  ];
}
