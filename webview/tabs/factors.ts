import { factorsChart, loadingsChart, rSquaredChart } from "../../src/charts/factors";
import { range } from "../../src/core/base/numbers";
import { byFit, explained } from "../../src/report/facts";
import { bestExplained, factorsTable } from "../../src/report/tables/estimates";
import { fixed, type Table, textOf } from "../../src/report/tables/table";
import type { Page } from "../page";
import { dropdown } from "../parts/controls";
import { type Child, h, section } from "../parts/dom";
import { figure } from "../parts/figure";
import { seriesLink, seriesView, tableView } from "../parts/table";

function bySeries({ report, k }: Page): Table {
  const { series, loadings } = report.factors;
  const { fits, order } = byFit(report, k);
  return {
    id: "loadings",
    title: "R² and loadings by series",
    columns: ["Series", "R²", ...range(k, 1).map((j) => `F${j}`)],
    rows: order.map((i) => [
      series[i],
      { value: fits[i], text: fits[i].toFixed(3) },
      ...range(k).map((j) => fixed(loadings[j][i], 4)),
    ]),
  };
}

export function factorsTab(page: Page): Child[] {
  const { report, k, chooseK } = page;
  const { series, values } = report.factors;
  const choices = range(values.length, 1).map((n) => ({ value: String(n), label: String(n) }));
  const best = bestExplained(report, k);
  const links = (j: number): HTMLElement =>
    h(
      "span",
      { class: "names" },
      ...best[j].map((i) =>
        h("span", {}, seriesLink(page, series[i]), ` ${explained(report, i, j).toFixed(2)}`),
      ),
    );
  return [
    h(
      "div",
      { class: "form compact" },
      dropdown("factor-count", "Factors to show", choices, String(k), (value) =>
        chooseK(Number(value)),
      ),
    ),
    section("factors", "Factors", figure(factorsChart(report, k), page)),
    section(
      "explains",
      "What each factor explains",
      tableView(factorsTable(report, k), {
        cell: (row, column) => (column === 2 ? links(Number(textOf(row[0])) - 1) : undefined),
      }),
      figure(loadingsChart(report, k), page),
    ),
    section(
      "r-squared",
      "How well each series is explained",
      figure(rSquaredChart(report, k), page),
      seriesView(bySeries(page), page),
    ),
  ];
}
