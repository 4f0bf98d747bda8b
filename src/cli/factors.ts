import { InputError, OptionError } from "../core/base/errors";
import { range } from "../core/base/numbers";
import { counted } from "../core/base/words";
import { givenNames } from "../core/data/factor-names";
import { MEANING_OPTIONS, SEARCH_OPTIONS } from "../core/data/options/table";
import { isKAtLimit, methodOfK, takenK } from "../present/k";
import { overAllPeriods } from "../present/periods";
import { factorsAsCsv } from "../present/render/csv";
import { withRotation } from "../present/sections/rotation";
import { isOfChanges, summed } from "../present/summed";
import type { Command } from "./command";
import { analyse, callOf, PANEL_GROUPS, TEXT_OUT } from "./input";
import { deliver, marked, say } from "./terminal";
import { sayWarnings } from "./warnings";

export const factors: Command = {
  name: "factors",
  usage: "FILE [options]",
  summary: "Prints the factors by period, with F'F/T = I, or the loadings by series, as CSV.",
  groups: {
    Output: {
      k: { ...MEANING_OPTIONS.k, min: 1 },
      rotate: MEANING_OPTIONS.rotate,
      factorNames: MEANING_OPTIONS.factorNames,
      loadings: { kind: "switch", help: "The loadings, not the factors" },
      summed: { kind: "switch", help: "The factors of changes, summed back to levels" },
      ...TEXT_OUT,
    },
    Search: { kmax: SEARCH_OPTIONS.kmax, seed: SEARCH_OPTIONS.seed },
    ...PANEL_GROUPS,
  },
  async run(args) {
    const call = await callOf(args);
    const isGiven = call.options.k !== undefined;
    const loadings = args.values.loadings === true;
    const { report } = await analyse(args, call, () => ({ methods: [isGiven ? "ME" : "WE"] }));
    const k = takenK(report);
    sayWarnings(report);
    const method = methodOfK(report);
    const verb = isKAtLimit(report) ? "runs to its limit of" : "counts";
    const finding = method ? `${method} ${verb} ${counted(k, "factor")}` : report.verdict.headline;
    if (k === 0)
      throw new InputError(`${finding}, so there is none to print. Ask for some with --k.`);
    const isSummed = args.values.summed === true;
    const what = `${counted(k, "factor")}${report.rotation ? ", rotated by varimax" : ""}${isSummed ? ", summed back to levels" : ""}`;
    if (!isGiven) say(`${finding}. Printing ${what}; choose with --k.`);
    else if (method) say(`${finding}. Printing ${what}.`);
    const { factors: found, data } = overAllPeriods(withRotation(report));
    if (found.values.length < k)
      throw new OptionError(
        `--k is ${k}, but the panel has only ${counted(found.values.length, "principal component")}.`,
      );
    if (isSummed && (loadings || !isOfChanges(report)))
      throw new OptionError(
        "--summed is for the factors of changes: give a --transform that takes differences, and leave out --loadings.",
      );
    // Scripts rely on the header, so it has only the names that were asked for.
    const names = givenNames(report.options.factorNames);
    const labels = range(k, 1).map((j) => `F${j} ${names.get(j) ?? ""}`.trim());
    const csv = factorsAsCsv(isSummed ? summed(found) : found, data.periods, {
      labels,
      loadings,
    });
    await deliver(marked(csv, args.values.bom), call.out, call.inputs);
  },
};
