import { counted } from "../../src/core/base/words";
import { readingLine } from "../../src/report/facts";
import { seriesTable } from "../../src/report/tables/estimates";
import type { Page } from "../page";
import { type Child, h, section } from "../parts/dom";
import { preparationForm, readingForm } from "../parts/settings";
import { seriesView } from "../parts/table";

export function dataTab(page: Page): Child[] {
  const { report, options, send, k } = page;
  const { source, data, panel } = report;
  const summary =
    `Of ${counted(data.series.length, "series")} and ${counted(data.periodsRead, "period")} read, ` +
    `${counted(panel.series, "series")} and ${counted(panel.periods, "period")} are used, with ` +
    `${counted(data.outliers, "outlier")} ${data.outliersRemoved ? "removed" : "kept"} and ${counted(data.filled, "cell")} filled.`;
  return [
    section("series", "Series", h("p", {}, summary), seriesView(seriesTable(report, k), page)),
    source &&
      section(
        "reading",
        "How the file was read",
        h("p", {}, readingLine(report)),
        source.notes.length > 0 && h("ul", {}, ...source.notes.map((text) => h("li", {}, text))),
        options && send && readingForm(options, report, send),
      ),
    options &&
      send &&
      section("preparation", "Preparation", preparationForm(options, report, send)),
  ];
}
