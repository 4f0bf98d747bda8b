import { SCREENING } from "../core/analyses/uses";
import { plural } from "../core/base/words";
import { MEANING_OPTIONS, SEARCH_OPTIONS, USE_OPTIONS } from "../core/data/options/table";
import { CODE_NAMES, LEVEL } from "../core/prepare/codes";
import { sheetAsCsv } from "../present/render/csv";
import { RISK_PARTS, type RiskPart, riskK, riskSheet } from "../present/render/sheets";
import { riskInWords } from "../present/sections/risk";
import type { Command } from "./command";
import { callOf, PANEL_GROUPS, reportOf, TEXT_OUT, THREADS } from "./input";
import { deliver, tell, tellWarnings } from "./terminal";

export const risk: Command = {
  name: "risk",
  usage: "FILE [options]",
  summary:
    "Prints a risk model's exposures and specific variances, or its covariance, as CSV: per period, in the returns' own units.",
  groups: {
    Output: {
      k: {
        ...MEANING_OPTIONS.k,
        help: "Factors to take; the likeliest out of sample if not given",
      },
      riskWindow: USE_OPTIONS.riskWindow,
      part: {
        kind: "word",
        words: RISK_PARTS,
        default: "exposures",
        help: "covariance = exposures times their transpose, plus the specific variances",
      },
      ...TEXT_OUT,
    },
    Search: { kmax: SEARCH_OPTIONS.kmax, ...THREADS },
    ...PANEL_GROUPS,
  },
  async run(args) {
    const call = await callOf(args);
    const report = await reportOf(call, () => ({ methods: ["ER"], risk: true }));
    const part = (args.values.part ?? "exposures") as RiskPart;
    const sheet = riskSheet(report, part);
    // What was done only for the count says nothing of this model.
    const idle = [...SCREENING, "made-stationary", "other-k"];
    tellWarnings({ warnings: report.warnings.filter(({ code }) => !idle.includes(code)) });
    if (report.risk) {
      const { model, code } = report.risk;
      tell(riskInWords(report.risk));
      tell(
        `Printing the ${part} of ${plural(riskK(report), "factor")}, per period, from the ${code === LEVEL ? "value" : CODE_NAMES[code]}s of ${model.from} to ${model.to}.`,
      );
    }
    await deliver(sheetAsCsv(sheet), call);
  },
};
