import { type Bands, LEAST_PRECISION } from "../core/analyses/bands";
import { listed, plural } from "../core/base/words";
import { MEANING_OPTIONS, SEARCH_OPTIONS } from "../core/data/options/table";
import type { Report } from "../core/report";
import { fittedTo } from "../core/session";
import { kOf, methodOfK } from "../present/k";
import { sheetAsCsv } from "../present/render/csv";
import {
  chosenSheet,
  FACTORS_OPTIONS,
  type FactorsChoice,
  kInWords,
} from "../present/render/sheets";
import type { Command } from "./command";
import { callOf, compute, load, PANEL_GROUPS, reportOf, TEXT_OUT } from "./input";
import { deliver, tell, tellWarnings } from "./terminal";

const TURNED = { varimax: ", rotated by varimax", sparse: ", turned to sparse loadings" };

export const factors: Command = {
  name: "factors",
  usage: "FILE [options]",
  summary: "Prints the factors by period, with F'F/T = I, or the loadings by series, as CSV.",
  groups: {
    Output: {
      k: { ...MEANING_OPTIONS.k, min: 1 },
      rotate: MEANING_OPTIONS.rotate,
      bands: {
        ...MEANING_OPTIONS.bands,
        help: "Add each factor's 95% band, or the loadings' errors",
      },
      factorNames: MEANING_OPTIONS.factorNames,
      ...FACTORS_OPTIONS,
      ...TEXT_OUT,
    },
    Search: { kmax: SEARCH_OPTIONS.kmax, seed: SEARCH_OPTIONS.seed },
    ...PANEL_GROUPS,
  },
  async run(args) {
    const call = await callOf(args);
    const choice: FactorsChoice & { fitTo?: string } = args.values;
    const isGiven = call.options.k !== undefined;
    const methods = [isGiven ? "ME" : "WE"];
    const fitted = async (date: string): Promise<Report> => {
      const [panel, options] = [await load(call), { ...call.options, methods }];
      return (await compute(call, (runner) => fittedTo(panel, date, options, runner))).applied;
    };
    const report = await (choice.fitTo
      ? fitted(choice.fitTo)
      : reportOf(call, () => ({ methods })));
    tellWarnings(report);
    const sheet = chosenSheet(report, choice, call.options.k);
    const k = kOf(report);
    const what = `${plural(k, "factor")}${report.rotation?.k === k ? TURNED[report.rotation.method] : ""}${choice.summed ? ", summed back to levels" : ""}`;
    if (!isGiven) tell(`${kInWords(report)}. Printing ${what}; choose with --k.`);
    else if (methodOfK(report)) tell(`${kInWords(report)}. Printing ${what}.`);
    if (report.bands?.k === k && !choice.loadings) tellBare(report.bands);
    await deliver(sheetAsCsv(sheet), call);
  },
};

function tellBare({ halfWidths, precision }: Bands): void {
  const bare = halfWidths.flatMap((band, j) =>
    band ? [] : `F${j + 1} (${precision[j].toFixed(2)})`,
  );
  if (bare.length)
    tell(
      `A factor whose precision is under ${LEAST_PRECISION} has no band, since too much of it is noise: ${listed(bare)}.`,
    );
}
