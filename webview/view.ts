// Lays the page out, and redraws the parts whose data has changed.
import { usualFactorCount } from "../src/report/facts";
import type { PanelState, Send, Shown, Status, TabId } from "./messages";
import type { Page } from "./page";
import { type Child, fill, h, section, update } from "./parts/dom";
import { banners, progressBar, toolbar, verdict } from "./parts/header";
import { preparationForm, readingForm } from "./parts/settings";
import { tabList } from "./parts/tabs";
import { dataTab } from "./tabs/data";
import { dynamicTab } from "./tabs/dynamic";
import { estimatesTab } from "./tabs/estimates";
import { exportTab } from "./tabs/export";
import { factorsTab } from "./tabs/factors";
import { trustTab } from "./tabs/trust";

const TABS: { id: TabId; title: string; draw(page: Page): Child[] }[] = [
  { id: "estimates", title: "Estimates", draw: estimatesTab },
  { id: "trust", title: "Trust", draw: trustTab },
  { id: "factors", title: "Factors", draw: factorsTab },
  { id: "dynamic", title: "Dynamic", draw: dynamicTab },
  { id: "data", title: "Data", draw: dataTab },
  { id: "export", title: "Export", draw: exportTab },
];

export interface State {
  shown: Shown;
  status: Status;
  isStale: boolean;
  view: PanelState["view"];
}

export class View {
  private readonly notices = h("div");
  private readonly header = h("header");
  private readonly tabs = h("div", { role: "tablist", "aria-label": "Parts of the report" });
  private readonly tools = h("div", { class: "form compact" });
  private readonly content = h("div", { id: "content", role: "tabpanel" });
  private readonly report = h(
    "div",
    {},
    this.header,
    h("div", { class: "bar" }, this.tabs, this.tools),
    this.content,
  );
  private readonly blank = h("div");
  private readonly progress: ReturnType<typeof progressBar>;

  constructor(
    private readonly root: HTMLElement,
    private readonly send: Send | null,
    private readonly onView: (view: Partial<PanelState["view"]>) => void,
  ) {
    this.progress = progressBar((message) => send?.(message));
    fill(root, [this.notices, this.blank, this.report, this.progress.element]);
  }

  pageOf({ shown: { report, origin, isComplete }, status, view }: State): Page | null {
    return (
      report && {
        report,
        options: origin.isSaved ? null : origin.options,
        // A finished report is not redrawn for the start of the run that replaces it.
        isRunning: status.kind === "running" && !isComplete,
        k: Math.min(view.k ?? usualFactorCount(report), report.factors.values.length),
        chooseK: (k) => this.onView({ k }),
        send: this.send,
      }
    );
  }

  draw(state: State): void {
    const { shown, status, isStale, view } = state;
    const { send } = this;
    const page = this.pageOf(state);
    const choices = JSON.stringify(shown.origin.options);
    this.progress.show(status);
    const notice = status.kind === "running" ? "running" : status;
    update(this.notices, [notice, isStale, shown.isComplete], () =>
      send ? banners(status, isStale, shown, send) : [],
    );
    this.report.hidden = !page;
    // A finished report under a new run is about to be replaced.
    this.report.setAttribute("aria-busy", String(shown.isComplete && status.kind === "running"));
    update(this.blank, [!page, status.kind, choices], () =>
      page ? [] : this.withoutReport(state),
    );
    if (!page) {
      for (const part of [this.header, this.content]) update(part, [null], () => []);
      return;
    }
    const { report, isRunning, k } = page;
    const tabs = TABS.filter(({ id }) => id !== "export" || send);
    const tab = tabs.find(({ id }) => id === view.tab) ?? tabs[0];
    update(this.header, [report, isRunning], () => verdict(page, shown.name, shown.isComplete));
    update(this.tabs, [tab], () => tabList(tabs, tab.id, (id) => this.onView({ tab: id })));
    update(
      this.tools,
      [report.options.kmax, report.options.scale, status.kind === "cancelled"],
      () => toolbar(page),
    );
    // The later stages of a run change nothing on these two tabs, which may be in use.
    const isSettled = tab.id === "data" || tab.id === "factors";
    const data = isSettled ? JSON.stringify([report.options, shown.origin.stamp]) : report;
    const isNewTab = this.content.getAttribute("aria-labelledby") !== `tab-${tab.id}`;
    this.content.setAttribute("aria-labelledby", `tab-${tab.id}`);
    // Sections come back one by one during a rerun; the page keeps its height, and so its place.
    if (isNewTab || !isRunning) this.content.style.minHeight = "";
    else this.content.style.minHeight ||= `${this.content.offsetHeight}px`;
    if (isNewTab) scrollTo(0, Math.min(scrollY, this.header.offsetTop + this.header.offsetHeight));
    update(
      this.content,
      [tab, data, !isSettled && isRunning, k, choices, this.root.clientWidth],
      () => tab.draw(page),
    );
  }

  private withoutReport({ shown: { name, origin }, status }: State): Child[] {
    const { send } = this;
    if (status.kind === "running")
      return [h("h1", { class: "pending" }, `Counting the factors of ${name}…`)];
    if (status.kind !== "failed" || !send || origin.isSaved) return [];
    return [
      h("h1", { class: "pending" }, `No result for ${name}`),
      section("reading", "How to read the file", readingForm(origin.options, null, send)),
      section("preparation", "Preparation", preparationForm(origin.options, null, send)),
    ];
  }
}
