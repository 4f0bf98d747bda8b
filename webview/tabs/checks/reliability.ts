// Which methods find the truth in simulated panels like this one: the finding, then a ranking.

import { mean } from "../../../src/core/base/numbers";
import { listed } from "../../../src/core/base/words";
import type { Reliability } from "../../../src/core/report";
import { reliabilityChart } from "../../../src/present/charts/trust";
import { type Cell, share, type Table } from "../../../src/present/table";
import { atItsWorst, panelsTried, reliabilityFinding } from "../../../src/present/tables/trust";
import type { Page } from "../../page";
import { button } from "../../parts/controls";
import { actions, type Child, h } from "../../parts/dom";
import { figure } from "../../parts/figure";
import { folded } from "../../parts/folds";
import { tableView } from "../../parts/table";
import { type Check, unasked } from "./check";

const ABOUT =
  "The check simulates panels with this one's size, loadings and correlated errors. There the true count is known, so each method can be scored.";

const LABELS: Record<string, string> = {
  WE: "WE (ours)",
  CV: "CV (ours)",
  recommended: "The verdict (ours)",
};

/** One row a method, the best first. Those that are never right share a sentence. */
function ranking(reliability: Reliability): Table {
  const { scenarios } = reliability;
  const ids = Object.keys(scenarios[0].methods);
  const scores = ids
    .map((id) => ({ id, rates: scenarios.map(({ methods }) => methods[id].hitRate) }))
    .sort((a, b) => mean(b.rates) - mean(a.rates));
  const never = scores.filter(({ id, rates }) => mean(rates) === 0 && !(id in LABELS));
  const rows = scores
    .filter((score) => !never.includes(score))
    .map(({ id, rates }) => {
      return [LABELS[id] ?? id, share(mean(rates), 0), atItsWorst(scenarios, id)];
    });
  const tried = listed(
    scenarios.map(({ k }) => `${k}`),
    40,
  );
  const others = never.length
    ? `Never right: ${listed(
        never.map(({ id }) => id),
        40,
      )}. `
    : "";
  return {
    id: "reliability",
    title: "How often each method is right",
    columns: ["Method", "Right", "At its worst"],
    rows,
    note: `${others}Over the true counts ${tried}, with ${panelsTried(reliability)} each.`,
  };
}

function withBar(row: Cell[], column: number): Child | undefined {
  const cell = row[column];
  if (typeof cell === "string") return undefined;
  const element = h("span", { class: "score" }, cell.text);
  element.style.setProperty("--score", `${100 * (cell.value ?? 0)}%`);
  return element;
}

function answerOf(reliability: Reliability, isRunning: boolean): string {
  const { scenarios, pending } = reliability;
  if (!pending) return reliabilityFinding(reliability);
  const part = `${scenarios.length} of ${scenarios.length + pending.length} true counts`;
  return isRunning
    ? `So far ${part} are tried.`
    : `It stopped after ${part}, so there is no finding.`;
}

function nextStep({ pending, unscored }: Reliability, { live, isRunning }: Page): Child {
  if (!live || isRunning) return null;
  if (pending) return actions(button("Check again", () => live.rerun({ reliability: true })));
  const all = (): void => live.rerun({ reliability: true, reliabilityMethods: "all" });
  return (
    unscored &&
    actions(
      button("Score the slow methods too", all),
      h("span", { class: "note" }, `${listed(unscored, 4)}. This can take minutes.`),
    )
  );
}

export function reliabilityCheck(page: Page): Check {
  const { report, live, reveal } = page;
  const { reliability } = report;
  const check = { id: "reliability", question: "Which methods work on data like these?" };
  const about = (): Child[] => [h("p", {}, ABOUT)];
  if (report.recommended?.rule === "exact-rank")
    return { ...check, state: "unasked", answer: "This panel has no noise to simulate." };
  if (!reliability && report.data.trending && !report.count)
    return {
      ...check,
      state: "unasked",
      answer: "This needs series without trends. Use their changes first.",
    };
  if (!reliability) {
    // The row opens, so that the results are seen as they come.
    const rerun = (): void => {
      live?.rerun({ reliability: true, reliabilityMethods: "fast" });
      reveal("checks", check.id);
    };
    const asking = { ...page, live: live && { ...live, rerun } };
    return unasked(asking, { ...check, evidence: about }, "Check reliability", {
      reliability: true,
    });
  }
  return {
    ...check,
    state: reliability.pending ? "unasked" : "note",
    answer: answerOf(reliability, page.isRunning),
    evidence: () => [
      tableView(ranking(reliability), { cell: withBar }),
      ...about(),
      folded("reliability-grid", "For each true count", () => [
        figure(reliabilityChart(report), page),
      ]),
    ],
    action: nextStep(reliability, page),
  };
}
