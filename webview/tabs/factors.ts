import { chartsOf } from "../../src/charts/analyses";
import { factorsChart } from "../../src/charts/factors";
import { correlation, profileChart } from "../../src/charts/series";
import { range } from "../../src/core/base/numbers";
import { counted } from "../../src/core/base/words";
import { answerOf } from "../../src/report/analyses";
import { withRotation } from "../../src/report/analyses/rotation";
import { shownK } from "../../src/report/count";
import { rSquared } from "../../src/report/facts";
import { factorsTable, NO_FACTOR } from "../../src/report/tables/factors";
import type { Cell, Figure, Table } from "../../src/report/tables/table";
import type { Page } from "../page";
import { type Child, h, note } from "../parts/dom";
import { figure } from "../parts/figure";
import { openSeries } from "../parts/series";
import { reportTable, tableView } from "../parts/table";
import { meaning } from "./meaning";

const twoPlaces = (value: number): Figure => ({
  value,
  text: value
    .toFixed(2)
    .replace(/^-(0\.00)$/, "$1")
    .replace("-", "−"),
});

function bySeries({ report, k, live }: Page): Table {
  const mean = report.factors.meanRSquared[k].toFixed(5);
  return {
    id: "loadings",
    title: "Each series' fit and loadings",
    columns: ["Series", "R²", ...range(k, 1).map((j) => `F${j}`)],
    rows: report.factors.series.map((name, i) => [
      name,
      twoPlaces(rSquared(report, i, k)),
      ...range(k).map((j) => twoPlaces(correlation(report, i, j))),
    ]),
    note: `With ${counted(k, "factor")} the mean R² is ${mean}. Loadings are shown as correlations.${live ? " A name opens the series against its fit." : ""}`,
  };
}

/** A loading, on a ground as strong as it is large. */
function shaded(row: Cell[], column: number): Child | undefined {
  const cell = row[column];
  if (column < 2 || typeof cell === "string") return undefined;
  const value = cell.value ?? 0;
  const element = h("span", { class: value < 0 ? "heat negative" : "heat" }, cell.text);
  element.style.setProperty("--heat", `${Math.round(45 * Math.abs(value))}%`);
  return element;
}

function seriesTable(page: Page): Child {
  const table = bySeries(page);
  return tableView(table, {
    isLong: true,
    caption: h("div", { class: "caption" }, h("h3", {}, table.title)),
    cell: shaded,
    opens: (row) => openSeries(page, row),
  });
}

/** The same parts, for the rotated factors. */
function rotated(page: Page, k: number): Child[] {
  const turned = { ...page, report: withRotation(page.report), k };
  const profile = profileChart(turned.report, k);
  return [
    reportTable(answerOf(page.report, "rotation")?.tables()[0] ?? null, page),
    figure(chartsOf(page.report, "rotation")[0], page),
    figure(profile && { ...profile, name: `rotated-${profile.name}` }, page),
    seriesTable(turned),
  ];
}

export function factorsTab(page: Page): Child[] {
  const { report, k } = page;
  // A report holds one rotation, which another k on the picker leaves behind.
  if (report.rotation?.k === k) return [...meaning(page), ...rotated(page, k)];
  return [
    ...meaning(page),
    k === 0 && note(NO_FACTOR),
    figure(factorsChart(report, shownK(report)), page),
    figure(profileChart(report, shownK(report)), page),
    reportTable(factorsTable(report), page),
    k > 0 && seriesTable(page),
  ];
}
