import { leadingLevels } from "../core/analyses/levels/leading";
import { InputError, OptionError } from "../core/base/errors";
import { counted } from "../core/base/words";
import { MEANING_OPTIONS, SEARCH_OPTIONS } from "../core/data/options/table";
import { withRotation } from "../report/analyses/rotation";
import { factorsAsCsv, loadingsAsCsv } from "../report/csv";
import type { Command } from "./command";
import { analyse, callOf, PANEL_GROUPS, TEXT_OUT } from "./input";
import { deliver, marked, say } from "./terminal";

export const factors: Command = {
  name: "factors",
  usage: "FILE [options]",
  summary: "Prints the factors by period, with F'F/T = I, or the loadings by series, as CSV.",
  groups: {
    Output: {
      k: { kind: "whole", min: 1, help: "How many factors; the recommended number if not given" },
      rotate: MEANING_OPTIONS.rotate,
      loadings: { kind: "switch", help: "The loadings, not the factors" },
      ...TEXT_OUT,
    },
    Search: { kmax: SEARCH_OPTIONS.kmax, seed: SEARCH_OPTIONS.seed },
    ...PANEL_GROUPS,
  },
  async run(args) {
    const given = args.values.k as number | undefined;
    const call = await callOf(args);
    const methods = given ? ["ME"] : ["WE"];
    const { report, session } = await analyse(args, call, () => ({ methods }));
    for (const { message } of report.warnings) say(`Warning: ${message}`);
    const k = given ?? leadingLevels(report)?.factors ?? report.recommended?.k ?? 0;
    if (k === 0)
      throw new InputError(
        `${report.verdict.headline}, so there is none to print. Ask for some with --k.`,
      );
    if (!given)
      say(`${report.verdict.headline}. Printing ${counted(k, "factor")}; choose with --k.`);
    const found = report.rotation ? withRotation(report).factors : await session.factors(k);
    if (found.values.length < k)
      throw new OptionError(
        `--k is ${k}, but the panel has only ${counted(found.values.length, "principal component")}.`,
      );
    const csv = args.values.loadings
      ? loadingsAsCsv(found, k)
      : factorsAsCsv(found, report.data.periods, k);
    await deliver(marked(csv, args.values.bom), call.out, call.inputs);
  },
};
