import { LEAST_PRECISION } from "../core/analyses/bands";
import { InputError, OptionError } from "../core/base/errors";
import { listed, plural } from "../core/base/words";
import { MEANING_OPTIONS, SEARCH_OPTIONS } from "../core/data/options/table";
import { isKAtLimit, kOf, methodOfK } from "../present/k";
import { factorsFile } from "../present/render/csv";
import { isOfChanges } from "../present/views";
import type { Command } from "./command";
import { callOf, PANEL_GROUPS, reportOf, TEXT_OUT } from "./input";
import { deliver, marked, tell, tellWarnings } from "./terminal";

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
    const report = await reportOf(args, call, () => ({ methods: [isGiven ? "ME" : "WE"] }));
    const k = kOf(report);
    tellWarnings(report);
    if (Number(call.options.k) > k)
      throw new OptionError(
        `--k is ${call.options.k}, but the panel has only ${plural(k, "principal component")}.`,
      );
    const method = methodOfK(report);
    const verb = isKAtLimit(report) ? "runs to its limit of" : "counts";
    const finding = method ? `${method} ${verb} ${plural(k, "factor")}` : report.verdict.headline;
    if (k === 0)
      throw new InputError(`${finding}, so there is none to print. Ask for some with --k.`);
    const isSummed = args.values.summed === true;
    const what = `${plural(k, "factor")}${report.rotation?.k === k ? TURNED[report.rotation.method] : ""}${isSummed ? ", summed back to levels" : ""}`;
    if (!isGiven) tell(`${finding}. Printing ${what}; choose with --k.`);
    else if (method) tell(`${finding}. Printing ${what}.`);
    if (isSummed && (loadings || !isOfChanges(report)))
      throw new OptionError(
        "--summed is for the factors of changes: give a --transform that takes differences, and leave out --loadings.",
      );
    if (isSummed && call.options.bands)
      throw new OptionError(
        "Bands are those of single periods, and cannot be summed. Give --bands or --summed.",
      );
    const bare = loadings
      ? []
      : (report.bands?.halfWidths ?? []).flatMap((band, j) =>
          band ? [] : `F${j + 1} (${report.bands?.precision[j].toFixed(2)})`,
        );
    if (bare.length)
      tell(
        `A factor whose precision is under ${LEAST_PRECISION} has no band, since too much of it is noise: ${listed(bare)}.`,
      );
    const csv = factorsFile(report, loadings ? "loadings" : isSummed ? "summed" : "factors");
    await deliver(marked(csv, args.values.bom), call.out, call.inputs);
  },
};
