import { seriesChart } from "../../src/present/charts/series";
import { type Cell, textOf } from "../../src/present/table";
import type { Page } from "../page";
import { link } from "./controls";
import { actions, type Child, h, whenReady } from "./dom";
import { figure } from "./figure";

/** What a series' row opens to: its values against its fit, and the way to it in the file. */
export function openSeries(page: Page, row: Cell[]): (() => Child[]) | null {
  const { report, live, k } = page;
  if (!live) return null;
  const series = textOf(row[0]);
  return () => {
    const i = report.factors.series.indexOf(series);
    return [
      i >= 0 &&
        whenReady(h("div", { class: "fitted" }), live.peek({ kind: "values", series }), (data) => [
          figure(seriesChart(report, i, k, data), page),
        ]),
      actions(link("Show it in the file", () => live.send({ type: "goTo", series }))),
    ];
  };
}
