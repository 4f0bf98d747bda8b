import { dynamicCharts } from "../../src/charts/evidence";
import { DYNAMIC_OPTIONS } from "../../src/core/data/options/table";
import { shocksTable } from "../../src/report/tables/estimates";
import { innovationsTable } from "../../src/report/tables/evidence";
import type { Page } from "../page";
import { button } from "../parts/controls";
import { type Child, h, note, section } from "../parts/dom";
import { figures } from "../parts/figure";
import { methodOptions } from "../parts/settings";
import { tableView } from "../parts/table";
import { aboutMethods, countsView } from "./estimates";

export function dynamicTab(page: Page): Child[] {
  const { report, send, options } = page;
  const methods = report.methods.filter(({ counts }) => counts === "shocks");
  const start = (): void =>
    send?.({ type: "rerun", options: { methods: [...report.options.methods, "dynamic"] } });
  const offer = options
    ? h("div", { class: "actions" }, button("Estimate Dynamic Factors", start, true))
    : note("This report was made without them. Add --methods all on the command line.");
  const charts = dynamicCharts(report);
  return [
    section(
      "dynamic",
      "Dynamic factors: q, the number of shocks",
      h(
        "p",
        {},
        "These methods count the independent shocks behind the panel. The verdict above counts static factors, r.",
      ),
      methods.length ? countsView(shocksTable(report), page) : offer,
      aboutMethods("dynamic", methods),
      methods.length > 0 && methodOptions(page, "dynamic", DYNAMIC_OPTIONS),
    ),
    charts.some(Boolean) &&
      section(
        "dynamic-evidence",
        "Evidence",
        figures(charts, page),
        tableView(innovationsTable(report)),
      ),
  ];
}
