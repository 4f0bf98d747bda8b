import {
  fitCharts,
  reliabilityChart,
  rollingCharts,
  sensitivityChart,
} from "../../src/charts/trust";
import { TRUST_OPTIONS } from "../../src/core/data/options/table";
import type { Options } from "../../src/core/data/options/types";
import {
  fitTable,
  reliabilityFinding,
  reliabilityTable,
  rollingTable,
  sensitivityTable,
} from "../../src/report/tables/trust";
import type { Page } from "../page";
import { button } from "../parts/controls";
import { type Child, folded, h, note, section } from "../parts/dom";
import { figure, figures } from "../parts/figure";
import { methodOptions } from "../parts/settings";
import { tableView } from "../parts/table";

export function trustTab(page: Page): Child[] {
  const { report, send, options, isRunning } = page;
  const { diagnostics, reliability } = report;
  const offer = (key: "reliability" | "diagnostics", label: string): Child => {
    if (isRunning && report.options[key]) return note("Running…");
    if (!options || !send)
      return note(`This report was made without it. Add --${key} on the command line.`);
    const wanted: Options = { [key]: true };
    return h(
      "div",
      { class: "actions" },
      button(label, () => send({ type: "rerun", options: wanted }), true),
    );
  };
  const asTable = (id: string, table: Parameters<typeof tableView>[0]): Child =>
    table && folded(id, "As a table", () => [tableView(table)]);
  const isExact = report.recommended?.rule === "exact-rank";
  return [
    section(
      "reliability",
      "Which methods work on data like yours",
      h(
        "p",
        {},
        "The check fits k factors to your panel and simulates many like it, with the same size, loadings and correlated errors. There the truth is known, so each method can be scored.",
      ),
      isExact
        ? note("This panel has no noise, so there is nothing to simulate.")
        : !reliability && offer("reliability", "Check Reliability"),
      reliability && h("p", { id: "finding" }, h("strong", {}, reliabilityFinding(reliability))),
      figure(reliabilityChart(report), page),
      tableView(reliabilityTable(report), { isSearchable: true }),
    ),
    section(
      "sensitivity",
      "Sensitivity",
      !diagnostics && offer("diagnostics", "Compute sensitivity, rolling windows and fit"),
      figure(sensitivityChart(report), page),
      asTable("sensitivity", sensitivityTable(report)),
    ),
    diagnostics &&
      section(
        "rolling",
        "Rolling windows",
        !diagnostics.rolling &&
          note(`The panel is no longer than one window of ${report.options.window} periods.`),
        figures(rollingCharts(report), page),
        asTable("rolling", rollingTable(report)),
        methodOptions(page, "rolling", { window: TRUST_OPTIONS.window }),
      ),
    section(
      "fit",
      "Fit against k",
      figures(fitCharts(report), page),
      asTable("fit", fitTable(report)),
    ),
  ];
}
