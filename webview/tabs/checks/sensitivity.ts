// Whether the count holds under other settings and over time, and what the factors leave.

import { counted, listed, percent } from "../../../src/core/base/words";
import { TRUST_OPTIONS } from "../../../src/core/data/options/table";
import type { MethodCount, Report } from "../../../src/core/report";
import { fitCharts, rollingCharts, sensitivityChart } from "../../../src/present/charts/trust";
import { valueName } from "../../../src/present/labels";
import { count, type Table } from "../../../src/present/table";
import { fitTable, rollingTable, sensitivityTable } from "../../../src/present/tables/trust";
import type { Page } from "../../page";
import type { Child } from "../../parts/dom";
import { figure, figures } from "../../parts/figure";
import { folded } from "../../parts/folds";
import { methodOptions } from "../../parts/settings";
import { reportTable, tableView } from "../../parts/table";
import { type Check, unasked } from "./check";

type Run = { estimates: Record<string, MethodCount> };

export const asTable = (table: Table | null, page: Page): Child =>
  table && folded(`table-${table.id}`, "As a table", () => [reportTable(table, page)]);

const methodsOf = (runs: Run[]): string[] => [
  ...new Set(runs.flatMap(({ estimates }) => Object.keys(estimates))),
];

/** The counts that a method found in these runs. One at its limit is no finding. */
function findings(runs: Run[], id: string): number[] {
  const found = runs.flatMap(({ estimates: { [id]: one } }) =>
    one?.atLimit ? [] : (one?.k ?? []),
  );
  return [...new Set(found)].sort((a, b) => a - b);
}

const span = (ks: number[]): string => (ks.length > 1 ? `${ks[0]} to ${ks.at(-1)}` : `${ks[0]}`);

/** Whether the verdict's methods move over these runs, and then which of the others do. */
function movement(
  report: Report,
  runs: Run[],
  tell = (id: string): string => `${id} gives ${span(findings(runs, id))}`,
): Pick<Check, "answer" | "state"> {
  const from = report.recommended?.from;
  const moving = methodsOf(runs).filter((id) => findings(runs, id).length > 1);
  const leading = moving.filter((id) => from?.includes(id));
  if (moving.length === 0) return { answer: "No method's count does.", state: "clear" };
  if (leading.length) return { answer: `Yes: ${leading.map(tell).join("; ")}.`, state: "note" };
  const others = `${listed(moving, 5)} ${moving.length > 1 ? "do" : "does"}.`;
  return from?.some((id) => findings(runs, id).length > 0)
    ? { answer: `The verdict does not. ${others}`, state: "clear" }
    : { answer: others, state: "note" };
}

export function kmaxCheck(page: Page): Check {
  const { report } = page;
  const id = "sensitivity";
  if (!report.diagnostics) {
    const question = "Does the count depend on kmax, the scaling or the years?";
    return unasked(page, { id, question }, "Check these", { diagnostics: true });
  }
  // A search that is held below the count says nothing about it.
  const least = report.recommended?.range[1] ?? 0;
  const runs = report.diagnostics.byKmax.filter(({ kmax }) => kmax > least);
  return {
    id,
    question: "Does the count depend on kmax, the most factors tried?",
    ...movement(report, runs.length ? runs : report.diagnostics.byKmax),
    evidence: () => [
      figure(sensitivityChart(report), page),
      asTable(sensitivityTable(report), page),
    ],
  };
}

export function scalingCheck({ report }: Page): Check | null {
  const runs = report.diagnostics?.byScale;
  if (!runs) return null;
  const table: Table = {
    id: "scaling",
    title: "Each method's count under each scaling",
    columns: ["Method", ...runs.map(({ scale }) => valueName("scale", scale))],
    rows: methodsOf(runs).map((id) => [id, ...runs.map(({ estimates }) => count(estimates[id]))]),
    note: "Unless they are standardised, the series with the largest variance decide the count.",
  };
  const tell = (id: string): string => {
    const others = runs.flatMap(({ scale, estimates: { [id]: one } }) =>
      one && one.k !== null && one.k !== report.estimates[id]?.k
        ? `${count(one).text} when ${valueName("scale", scale).toLowerCase()}`
        : [],
    );
    return `${id} gives ${listed(others)}`;
  };
  return {
    id: "scaling",
    question: "Does it depend on the scaling?",
    ...movement(report, runs, tell),
    evidence: () => [tableView(table)],
  };
}

export function timeCheck(page: Page): Check | null {
  const { report } = page;
  if (!report.diagnostics) return null;
  const { rolling } = report.diagnostics;
  const check = { id: "rolling", question: "Is the count the same over time?" };
  const options = (): Child => methodOptions(page, "rolling", { window: TRUST_OPTIONS.window });
  const window = counted(report.options.window, "period");
  if (!rolling) {
    const answer = `The panel is no longer than one window of ${window}.`;
    return { ...check, answer, state: "unasked", evidence: () => [options()] };
  }
  const found = methodsOf(rolling.windows)
    .map((id) => ({ id, ks: findings(rolling.windows, id) }))
    .filter(({ ks }) => ks.length);
  const isSteady = found.length > 0 && found.every(({ ks }) => ks.length === 1);
  const said =
    listed(found.map(({ id, ks }) => `${id} gives ${span(ks)}`)) || "no method finds one";
  return {
    ...check,
    answer: `${isSteady ? "Yes. " : ""}In windows of ${window}, ${said}.`,
    state: isSteady ? "clear" : "note",
    evidence: () => [
      figures(rollingCharts(report), page),
      asTable(rollingTable(report), page),
      options(),
    ],
  };
}

export function fitCheck(page: Page): Check {
  const { report, k } = page;
  const [before, after] = [0, k].map((j) => report.diagnostics?.residualCorrelation[j]);
  const left =
    before === undefined || after === undefined
      ? ""
      : ` The mean absolute correlation between series goes from ${before.toFixed(2)} to ${after.toFixed(2)}.`;
  return {
    id: "fit",
    question: `How much ${k > 1 ? "do" : "does"} ${counted(k, "factor")} leave?`,
    answer: `${percent(1 - report.factors.meanRSquared[k], 0)} of the average series' variance.${left}`,
    state: "note",
    evidence: () => [figures(fitCharts(report), page), asTable(fitTable(report), page)],
  };
}
