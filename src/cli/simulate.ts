import { OptionError } from "../core/base/errors";
import { flagOf } from "../core/base/message";
import { plural } from "../core/base/words";
import { checked, pick } from "../core/data/options/spec";
import { OPTIONS, PREPARE_OPTIONS, SEARCH_OPTIONS } from "../core/data/options/table";
import { selectMethods } from "../core/methods/registry";
import { DESIGN_OPTIONS, resolveDesign } from "../core/simulate/design";
import { replicate, type Study, simulatePanel } from "../core/simulate/simulate";
import { panelAsCsv, rounded } from "../present/render/csv";
import { tableAsText } from "../present/render/text";
import { otherwise } from "../present/sections/reliability";
import { fixed, share, type Table, whole } from "../present/table";
import type { Command } from "./command";
import { compute, type Flags, METHOD_GROUPS, optionsOf, TEXT_OUT, THREADS } from "./input";
import { deliver } from "./terminal";

export const simulate: Command = {
  name: "simulate",
  usage: "[options]",
  summary:
    "Writes a seeded panel from one of the papers' designs. With --replications, prints each method's mean k and hit rate over many.",
  groups: {
    "Design (the paper's base case unless given)": { ...DESIGN_OPTIONS, seed: SEARCH_OPTIONS.seed },
    Output: TEXT_OUT,
    Replications: {
      replications: { kind: "whole", min: 1, max: 100_000, help: "Panels to run the methods on" },
      json: { kind: "switch", help: "Print the results as JSON" },
      kmax: SEARCH_OPTIONS.kmax,
      methods: SEARCH_OPTIONS.methods,
      scale: PREPARE_OPTIONS.scale,
      ...THREADS,
    },
    ...METHOD_GROUPS,
  },
  async run({ files, values }) {
    if (files.length)
      throw new OptionError(
        `simulate takes no file. Use --design ${files[0]} or --out ${files[0]}.`,
      );
    const design = resolveDesign(pick(DESIGN_OPTIONS, values));
    const options = checked(OPTIONS, await optionsOf(values));
    const flags: Flags = values;
    if (values.replications === undefined) {
      const idle = Object.keys(values).find(
        (key) => !(key in DESIGN_OPTIONS) && !(key in TEXT_OUT) && key !== "seed",
      );
      if (idle) throw new OptionError(`${flagOf(idle)} goes with --replications.`);
      return deliver(panelAsCsv(rounded(simulatePanel(design, options.seed ?? 1))), flags);
    }
    const study = await compute(flags, (runner) => replicate(design, options, runner));
    const shocks = selectMethods(["dynamic"]).map(({ method }) => method.id);
    const inputs = options.gmmGroups?.file ? [options.gmmGroups.file] : [];
    const text = values.json ? JSON.stringify(study) : tableAsText(studyTable(study, shocks));
    await deliver(`${text}\n`, { ...flags, inputs });
  },
};

function studyTable(
  { design, replications, truth, methods }: Study,
  shocks: readonly string[],
): Table {
  const truthOf = (id: string): number => (shocks.includes(id) ? truth.shocks : truth.factors);
  return {
    id: "study",
    title: `${plural(replications, "panel")} of the ${design.design} design, N = ${design.series}, T = ${design.periods}`,
    columns: ["Method", "True", "Mean k", "Hit rate", "Most often otherwise"],
    rows: Object.entries(methods).map(([id, tally]) => [
      id,
      whole(truthOf(id)),
      fixed(tally.mean, 2),
      share(tally.hitRate),
      otherwise(tally, truthOf(id)),
    ]),
  };
}
