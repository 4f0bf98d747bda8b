import { DYNAMIC_OPTIONS } from "../../src/core/data/options/table";
import { dynamicCharts } from "../../src/present/charts/evidence";
import { innovationsTable } from "../../src/present/tables/evidence";
import type { Page } from "../page";
import { type Child, h, section } from "../parts/dom";
import { figures } from "../parts/figure";
import { methodOptions, offer } from "../parts/settings";
import { reportTable } from "../parts/table";
import { countsList, eachMethod } from "./methods";

export function dynamicsTab(page: Page): Child[] {
  const { report } = page;
  const methods = report.methods.filter(({ counts }) => counts === "shocks");
  const found = (): Child[] => [
    countsList(methods, page, false),
    eachMethod("dynamic", methods, page),
    figures(dynamicCharts(report), page),
    reportTable(innovationsTable(report), page),
    methodOptions(page, "dynamic", DYNAMIC_OPTIONS),
  ];
  const wanted = { methods: [...report.options.methods, "dynamic"] };
  return [
    section(
      "dynamic",
      "How many shocks drive the factors?",
      h(
        "p",
        {},
        "The verdict counts static factors, r. A shock that acts with lags makes several of them, so the number of shocks, q, is at most r. BN07 and AW look for the shocks among r factors: the k that you chose, or else ICp2's count.",
      ),
      ...(methods.length ? found() : [offer(page, "Count the shocks", wanted)]),
    ),
  ];
}
