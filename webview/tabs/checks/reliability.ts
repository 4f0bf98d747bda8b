import { reliabilityChart } from "../../../src/charts/trust";
import { reliabilityFinding } from "../../../src/report/tables/trust";
import type { Page } from "../../page";
import { h } from "../../parts/dom";
import { figure } from "../../parts/figure";
import { type Check, unasked } from "./check";

export function reliabilityCheck(page: Page): Check {
  const { report } = page;
  const check = { id: "reliability", question: "Which methods work on data like these?" };
  const about = h(
    "p",
    {},
    "The check simulates panels with this one's size, loadings and correlated errors. There the true count is known, so each method can be scored.",
  );
  if (report.recommended?.rule === "exact-rank")
    return { ...check, state: "unasked", answer: "This panel has no noise to simulate." };
  if (!report.reliability)
    return unasked(page, { ...check, evidence: () => [about] }, "Check reliability", {
      reliability: true,
    });
  return {
    ...check,
    state: "note",
    answer: reliabilityFinding(report.reliability),
    evidence: () => [about, figure(reliabilityChart(report), page)],
  };
}
