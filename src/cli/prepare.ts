import { plural } from "../core/base/words";
import { PARTS, type Part, usesK } from "../core/counted/parts";
import { MEANING_OPTIONS, SEARCH_OPTIONS } from "../core/data/options/table";
import { kOf } from "../present/k";
import { panelAsCsv } from "../present/render/csv";
import type { Command } from "./command";
import { analyse, callOf, PANEL_GROUPS, TEXT_OUT } from "./input";
import { deliver, tell, tellWarnings } from "./terminal";

export const prepare: Command = {
  name: "prepare",
  usage: "FILE [options]",
  summary:
    "Prints the prepared panel, its common part or its residuals, as CSV in the transformed series' own units.",
  groups: {
    Output: {
      part: {
        kind: "word",
        words: PARTS,
        default: "panel",
        help: "panel = common + residuals; filled has a 1 in each cell that was filled",
      },
      k: MEANING_OPTIONS.k,
      ...TEXT_OUT,
    },
    Search: { kmax: SEARCH_OPTIONS.kmax, seed: SEARCH_OPTIONS.seed },
    ...PANEL_GROUPS,
  },
  async run(args) {
    const part = (args.values.part ?? "panel") as Part;
    const call = await callOf(args);
    const needsCount = usesK(part) && call.options.k === undefined;
    const { report, session } = await analyse(call, () => ({
      methods: [needsCount ? "WE" : "ER"],
    }));
    tellWarnings(report);
    const k = kOf(report);
    if (usesK(part))
      tell(
        `${needsCount ? `${report.verdict.headline}. ` : ""}The common part is that of ${plural(k, "factor")}${needsCount ? "; choose with --k" : ""}.`,
      );
    if (report.regression)
      tell(`The panel is ${report.regression.outcome} net of its regressors and fixed effects.`);
    if (report.data.setAside.length > 0)
      tell("The wild periods are printed too, though they were not counted.");
    if (report.data.filled > 0 && part !== "filled")
      tell("To see which cells were filled, use --part filled.");
    await deliver(panelAsCsv(session.part(part, k)), call);
  },
};
