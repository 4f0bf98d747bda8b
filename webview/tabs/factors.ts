import { range } from "../../src/core/base/numbers";
import { counted } from "../../src/core/base/words";
import { givenNames } from "../../src/core/data/factor-names";
import type { Chart } from "../../src/present/charts/chart";
import { factorsChart, summedChart } from "../../src/present/charts/factors";
import { correlation, profileChart } from "../../src/present/charts/series";
import { bestExplained, rSquared } from "../../src/present/facts";
import { shownK } from "../../src/present/k";
import { descriptionOf, suggestedNames } from "../../src/present/names";
import { withRotation } from "../../src/present/sections/rotation";
import { type Cell, type Figure, type Table, textOf } from "../../src/present/table";
import { BEST, factorsTable, NAMED } from "../../src/present/tables/factors";
import type { Page } from "../page";
import { type Child, h } from "../parts/dom";
import { figure } from "../parts/figure";
import { folded } from "../parts/folds";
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
    describe: (name) => descriptionOf(page.report, name),
  });
}

/** One row a factor. Its name can be typed over. */
function factorRows(page: Page, id: string): Child {
  const { report, live } = page;
  const k = shownK(report);
  const whole = factorsTable(report);
  // The page gives the names alone; each one's R² is in the table of the series.
  const table = { ...whole, id, columns: [...whole.columns.slice(0, -1), BEST] };
  const leaders = bestExplained(report, k, 3);
  const own = givenNames(report.options.factorNames);
  const suggested = suggestedNames(report, k);
  const nameField = (j: number): HTMLElement =>
    h("input", {
      id: `name-${j + 1}`,
      class: "factor-name",
      type: "text",
      value: own.get(j + 1) ?? "",
      placeholder: suggested[j] || "Name it",
      title: own.get(j + 1) ?? suggested[j],
      "aria-label": `Name of factor ${j + 1}`,
      oninput: ({ target }) => (target as HTMLElement).setAttribute("data-typing", ""),
      onchange({ target }) {
        const field = target as HTMLInputElement;
        if (field.hasAttribute("data-replaced")) return;
        field.removeAttribute("data-typing");
        own.set(j + 1, field.value.trim());
        const entries = [...own].flatMap(([n, name]) => (name ? `${n}=${name}` : []));
        live?.rerun({ factorNames: entries.length ? entries : null });
      },
    });
  const isNamed = table.columns.includes(NAMED);
  const withName = <T>(row: T[], name: T): T[] => (isNamed ? row : [row[0], name, ...row.slice(1)]);
  const shown = live
    ? {
        ...table,
        columns: withName(table.columns, NAMED),
        rows: table.rows.map((row) => withName<Cell>(row, "")),
      }
    : table;
  return reportTable({ ...shown, isOrdered: true }, page, undefined, (row, column) => {
    const j = Number(textOf(row[0])) - 1;
    if (live && column === 1) return nameField(j);
    if (column < row.length - 1) return undefined;
    const names = leaders[j].map((i) => report.factors.series[i]);
    return h(
      "span",
      {},
      ...names.flatMap((name, n) => [
        n ? "; " : "",
        h("span", { title: descriptionOf(report, name) }, name),
      ]),
    );
  });
}

function overTime(page: Page, prefix: string): Child[] {
  const { report } = page;
  const [plain, summed] = [factorsChart, summedChart].map((chart) => chart(report, shownK(report)));
  const named = (chart: Chart | null): Chart | null =>
    chart && { ...chart, name: prefix + chart.name };
  return [
    figure(named(plain), page),
    summed && folded("summed", "Summed back to levels", () => [figure(named(summed), page)]),
    figure(named(profileChart(report, shownK(report))), page),
  ];
}

export function factorsTab(given: Page): Child[] {
  // A report holds one rotation, which another k on the picker leaves behind.
  const isRotated = given.report.rotation?.k === given.k;
  const page = isRotated ? { ...given, report: withRotation(given.report) } : given;
  return [
    factorRows(page, isRotated ? "rotation" : "factors"),
    ...meaning(given),
    ...overTime(page, isRotated ? "rotated-" : ""),
    page.k > 0 && seriesTable(page),
  ];
}
