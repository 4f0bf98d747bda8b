// What stands above the tabs: the state of the run, the verdict, and the warnings.
import { OPTIONS } from "../../src/core/data/options/table";
import type { Warning } from "../../src/core/report";
import { CONFIDENCE, summaryLine } from "../../src/report/facts";
import { answerTo, wordingOf } from "../../src/report/question";
import type { Send, Shown, Status } from "../messages";
import type { Page } from "../page";
import { button, link } from "./controls";
import { type Child, folded, h } from "./dom";
import { field } from "./form";
import { formFor } from "./settings";

function banner(kind: string, text: string, ...actions: Child[]): HTMLElement {
  return h(
    "div",
    { class: `banner ${kind}`, id: kind, role: kind === "failed" ? "alert" : "status" },
    h("p", {}, text),
    h("div", { class: "actions" }, ...actions),
  );
}

export function banners(
  status: Status,
  isStale: boolean,
  { report, isComplete, origin }: Shown,
  send: Send,
): Child[] {
  const rerun = (label: string): Child =>
    !origin.isSaved && button(label, () => send({ type: "rerun", options: {} }), true);
  if (status.kind === "failed") {
    const { question, message, hasPlace } = status;
    const answers = question?.choices
      .slice(0, 30)
      .map(({ value, label }) =>
        button(label, () => send({ type: "rerun", options: answerTo(question, value) })),
      );
    const others = [
      hasPlace && button("Go to the cell", () => send({ type: "showProblem" })),
      rerun("Run again"),
    ];
    return [banner("failed", question ? wordingOf(question) : message, ...(answers ?? others))];
  }
  const left = !report
    ? ""
    : isComplete
      ? " This is the result from before."
      : " The slower parts were not finished.";
  return [
    status.kind === "cancelled" && banner("cancelled", `Cancelled.${left}`, rerun("Run again")),
    isStale &&
      banner(
        "stale",
        "This report is stale: the file has changed since.",
        status.kind === "idle" && rerun("Rerun"),
      ),
  ];
}

/** Stays in place while it is updated, so that its button can be pressed. */
export function progressBar(send: Send): { element: HTMLElement; show(status: Status): void } {
  const stage = h("span", { role: "status" });
  const bar = h("progress", { max: 1, "aria-label": "Progress" });
  const element = h(
    "div",
    { id: "progress", hidden: true },
    stage,
    bar,
    link("Cancel", () => send({ type: "cancel" })),
  );
  return {
    element,
    show(status) {
      element.hidden = status.kind !== "running";
      if (status.kind !== "running") return;
      if (stage.textContent !== `${status.stage}…`) stage.textContent = `${status.stage}…`;
      if (status.done === undefined) bar.removeAttribute("value");
      else bar.setAttribute("value", String(status.done));
    },
  };
}

/** These say what was done or repeat the verdict. The others call for a decision. */
const ROUTINE = ["disagreement", "text-column", "code-zero", "filled-cells", "outliers", "at-kmax"];
const MOST_SHOWN = 5;
const METER = { high: "●●●", medium: "●●○", low: "●○○" };

export function verdict(page: Page, name: string, isComplete: boolean): Child[] {
  const { report, send, options } = page;
  const { headline, advice, confidence } = report.verdict;
  const isPending = !isComplete && confidence === null;
  const item = ({ code, message, fixes }: Warning): HTMLElement => {
    const actions = (options && send ? (fixes ?? []) : []).map((fix, i) => {
      const apply = (): void => send?.({ type: "rerun", options: fix.options });
      return ROUTINE.includes(code) ? link(fix.label, apply) : button(fix.label, apply, i === 0);
    });
    return h(
      "li",
      { "data-code": code, class: ROUTINE.includes(code) ? "routine" : "serious" },
      h("span", {}, message),
      ...actions,
    );
  };
  const warnings = [...report.warnings].sort(
    (a, b) => +ROUTINE.includes(a.code) - +ROUTINE.includes(b.code),
  );
  const shown = warnings.length > MOST_SHOWN + 1 ? MOST_SHOWN : warnings.length;
  const list = (some: Warning[]): HTMLElement =>
    h("ul", { class: "warnings", "aria-label": "Warnings" }, ...some.map(item));
  return [
    h("p", { class: "subject" }, h("strong", {}, name), ` ${summaryLine(report)}`),
    isPending
      ? h("h1", { class: "pending" }, page.isRunning ? headline : "Not finished")
      : h("h1", { id: "verdict" }, headline),
    advice && h("p", { class: "advice" }, advice),
    confidence &&
      h(
        "p",
        { class: `confidence ${confidence}` },
        h("span", { "aria-hidden": "true" }, METER[confidence]),
        ` ${CONFIDENCE[confidence]}`,
      ),
    shown > 0 && list(warnings.slice(0, shown)),
    shown < warnings.length &&
      folded("warnings", `${warnings.length - shown} more warnings`, () => [
        list(warnings.slice(shown)),
      ]),
  ];
}

export function toolbar({ options, report, send }: Page): Child[] {
  if (!options || !send) return [];
  const form = formFor(
    { ...options, kmax: report.options.kmax, scale: report.options.scale },
    report,
    send,
  );
  return [
    field("kmax", OPTIONS.kmax, form, "kmax", "kmax"),
    field("scale", OPTIONS.scale, form, "Scaling", "scale"),
  ];
}
