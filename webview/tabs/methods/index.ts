// One row a family, under its authors' names, with its counts on a k axis that the rows share.

import { range } from "../../../src/core/base/numbers";
import { cite, paperOf } from "../../../src/core/methods/papers";
import { WELL_KNOWN } from "../../../src/core/methods/well-known";
import type { MethodInfo, Report } from "../../../src/core/report";
import { mainMethods, remark } from "../../../src/present/facts";
import { ofFamily } from "../../../src/present/plain";
import { count } from "../../../src/present/table";
import { eigenvaluesTable, estimatesTable } from "../../../src/present/tables/estimates";
import type { Page } from "../../page";
import { link } from "../../parts/controls";
import { type Child, h, note } from "../../parts/dom";
import { fold, folded } from "../../parts/folds";
import { offer } from "../../parts/settings";
import { reportTable } from "../../parts/table";
import { FAMILY_VIEWS } from "./families";

function authorsOf({ citation }: MethodInfo): string {
  const paper = paperOf(citation);
  return paper ? cite(paper) : "Panel Factors";
}

/** About how wide a strip is: this share of the page, which from this width on has two columns. */
const STRIP_SHARE = 0.48;
const WIDEST_PAGE = 560;
const DOT_PIXELS = 25;

/** The k axis, from 0 to `last`. */
class Axis {
  readonly last: number;
  readonly recommended: Report["recommended"];

  constructor(private readonly page: Page) {
    const { report } = page;
    this.recommended = report.recommended;
    const counts = mainMethods(report).map(({ id }) => report.estimates[id]?.k ?? 0);
    this.last = Math.max(4, this.recommended?.range[1] ?? 0, ...counts);
  }

  private place(element: HTMLElement, from: number, to?: number): HTMLElement {
    const share = (k: number): string => `${(100 * k) / (this.last + 1)}%`;
    element.style.left = share(from + 0.5);
    if (to !== undefined) element.style.width = share(to - from);
    return element;
  }

  private strip(...marks: Child[]): HTMLElement {
    const [low, high] = this.recommended?.range ?? [];
    const band = low !== undefined && high !== undefined;
    return h(
      "span",
      { class: "strip" },
      band && this.place(h("span", { class: "band" }), low - 0.5, high + 0.5),
      ...marks,
    );
  }

  ticks(): HTMLElement {
    const step = Math.ceil(this.last / 12);
    const ks = range(this.last + 1).filter((k) => k % step === 0);
    return this.strip(...ks.map((k) => this.place(h("span", { class: "tick" }, `${k}`), k)));
  }

  /** A dot for each count that some method gave, or `otherwise` if none did. A click on one takes it for k. */
  counts(methods: MethodInfo[], otherwise: string): HTMLElement {
    const { report, chooseK } = this.page;
    const { estimates } = report;
    const ks = [...new Set(methods.flatMap(({ id }) => estimates[id]?.k ?? []))].sort(
      (a, b) => a - b,
    );
    const room = (Math.min(document.body.clientWidth, WIDEST_PAGE) * STRIP_SHARE) / (this.last + 1);
    let [line, isCrowded] = [0, false];
    const dots = ks.map((k, n) => {
      const ids = methods.map(({ id }) => id).filter((id) => estimates[id]?.k === k);
      const isLimit = ids.every((id) => estimates[id].atLimit);
      const kind = isLimit ? "limit" : k === this.recommended?.k ? "agrees" : "";
      const title = `${ids.join(", ")}: ${k}${isLimit ? " or more" : ""}`;
      // Neighbours that would touch take turns on two lines.
      const touches = n > 0 && (k - ks[n - 1]) * room < DOT_PIXELS;
      [line, isCrowded] = [touches ? 1 - line : 0, isCrowded || touches];
      const onclick = (event: Event): void => {
        event.preventDefault();
        chooseK(k, ids.find((id) => WELL_KNOWN.includes(id)) ?? ids[0]);
      };
      const dot = {
        class: `dot ${kind} line-${line}`,
        title: `${title}. Click to set k.`,
        role: "img",
        "aria-label": title,
        onclick,
      };
      return this.place(h("span", dot, `${k}${isLimit ? "+" : ""}`), k);
    });
    const strip = this.strip(...dots, ks.length === 0 && h("span", { class: "none" }, otherwise));
    strip.classList.toggle("crowded", isCrowded);
    return strip;
  }
}

/** Each method's count and remarks, and with `isExplained` what it does and when it fails. */
export function countsList(methods: MethodInfo[], page: Page, isExplained: boolean): HTMLElement {
  const items = methods.map(({ id, title, about, counts }) => {
    const estimate = page.report.estimates[id];
    const said = estimate ? remark(estimate) : page.isRunning ? "Running…" : "Not finished.";
    const k = counts === "factors" ? (estimate?.k ?? null) : null;
    const { text } = count(estimate);
    return h(
      "li",
      { "data-method": id },
      h(
        "strong",
        { class: "k" },
        k === null
          ? text
          : link(text, () => page.chooseK(k, id), `${text}: take ${id}'s count for k`),
      ),
      h(
        "div",
        {},
        h("strong", {}, id),
        ` ${title}. `,
        isExplained && `${about} `,
        h("span", { class: "remark" }, said),
      ),
    );
  });
  return h("ul", { class: "counts" }, ...items);
}

function citations(methods: MethodInfo[]): Child[] {
  return [...new Set(methods.map(({ citation }) => citation))].map((text) => h("cite", {}, text));
}

export function eachMethod(family: string, methods: MethodInfo[], page: Page): Child {
  return folded(`about-${family}`, "What each does, and when it fails", () => [
    countsList(methods, page, true),
    ...citations(methods),
  ]);
}

function familyRow(id: string, page: Page, axis: Axis): HTMLElement {
  const { report, isRunning } = page;
  const own = ofFamily(report, id);
  const methods = mainMethods(own);
  const view = FAMILY_VIEWS[id] ?? {};
  const estimates = methods.map((method) => report.estimates[method.id]);
  const isDeferred = estimates.some((one) => one?.deferred);
  const isWaiting = estimates.some((one) => !one);
  const waiting = isRunning ? "Running…" : "Not finished";
  const head = [
    h(
      "span",
      { class: "title" },
      h("strong", {}, view.title ?? [...new Set(methods.map(authorsOf))].join("; ")),
      h("span", { class: "note" }, view.kind ?? methods.map((method) => method.id).join(", ")),
    ),
    axis.counts(methods, isWaiting ? waiting : isDeferred ? "Not run yet" : "Does not apply"),
  ];
  const body = (): Child[] => [
    view.about ? h("p", {}, view.about) : countsList(methods, page, true),
    view.about && !view.isTabled && countsList(methods, page, false),
    isDeferred && offer(page, "Run it now", { methods: [...report.options.methods, id] }),
    ...(view.evidence?.(page, own) ?? []),
    ...(view.about ? [eachMethod(id, methods, page)] : citations(methods)),
  ];
  return fold({ id, kind: "row family", head, body, startsOpen: id === "bai-ng" });
}

export function methodsTab(page: Page): Child[] {
  const { report } = page;
  const statics = report.methods.filter(({ counts }) => counts === "factors");
  const present = new Set(statics.map(({ family }) => family));
  const families = [...new Set([...Object.keys(FAMILY_VIEWS), ...present])].filter((id) =>
    present.has(id),
  );
  const axis = new Axis(page);
  const heading = h("span", { class: "title" }, "Number of factors");
  return [
    !!report.data.trending &&
      h("p", {}, "These count the series as they stand, whose trends pass for factors."),
    families.length > 0 &&
      h("div", { class: "axis", "aria-hidden": "true" }, heading, axis.ticks()),
    ...families.map((id) => familyRow(id, page, axis)),
    families.length > 0 &&
      note(
        `${axis.recommended ? "Shaded: the plausible range. " : ""}A + marks a search that reached its limit. Click a count to take it for k.`,
      ),
    families.length > 0 &&
      folded("estimates", "Every count in one table", () => [
        reportTable(estimatesTable(report), page),
      ]),
    folded("eigenvalues", "The eigenvalues", () => [reportTable(eigenvaluesTable(report), page)]),
    ...(report.earlier?.tables ?? []).map((table) =>
      folded(table.id, table.title, () => [reportTable(table, page)]),
    ),
  ];
}
