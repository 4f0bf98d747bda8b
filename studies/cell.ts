import { argmax } from "../src/core/base/numbers";
import { randomStream } from "../src/core/base/random";
import { inlineRunner, type Runner, type Task } from "../src/core/base/tasks";
import type { Options } from "../src/core/data/options/types";
import { scaledCopy } from "../src/core/linalg/scale";
import { methodArgs } from "../src/core/methods/args";
import { selectMethods } from "../src/core/methods/registry";
import { resolveOptions } from "../src/core/methods/resolve";
import { runMethods } from "../src/core/methods/run";
import { ScaledPanel } from "../src/core/methods/scaled-panel";
import { type Design, resolveDesign } from "../src/core/simulate/design";
import { drawPanel } from "../src/core/simulate/draw";

type Counts = Record<string, number>;

/** One panel of a paper's table, under each of several settings. */
export const tableCell: Task<{ design: Design; settings: Options[] }, Counts[]> = {
  name: "table-cell",
  async item({ design, settings }, index) {
    const panel = drawPanel(resolveDesign(design), randomStream(1, JSON.stringify(design), index));
    const subjects = new Map<string, ScaledPanel>();
    const found: Counts[] = [];
    for (const setting of settings) {
      const options = resolveOptions({ ...setting, seed: index }, panel.rows, panel.cols);
      let scaled = subjects.get(options.scale);
      if (!scaled) {
        scaled = new ScaledPanel(scaledCopy(panel, options.scale), options.scale === "standardize");
        subjects.set(options.scale, scaled);
      }
      const { estimates, details } = await runMethods(
        selectMethods(options.methods),
        methodArgs(scaled, options, inlineRunner),
      );
      const counts = Object.entries(estimates).map(([id, { k }]) => [id, k ?? NaN]);
      // The paper's tables take the mode of the votes even where a report would call it a collapse.
      const modes = Object.entries(details.GMM?.votes ?? {}).map(([rule, shares]) => [
        `GMM-${rule}`,
        argmax(shares),
      ]);
      // For the tables of Otter et al., 0 does not compete in ER and GR.
      const fromOne = ["ER", "GR"].flatMap((id) => {
        const curve = estimates[id]?.curve;
        return curve ? [[`${id} from 1`, 1 + argmax(curve.slice(1))]] : [];
      });
      found.push(Object.fromEntries([...counts, ...modes, ...fromOne]));
    }
    return found;
  },
};

/** For a setting's index and a method's id, its count in every replication. */
export type Draws = (setting: number, id: string) => number[];

export async function runCell(
  design: Design,
  settings: Options[],
  replications: number,
  runner: Runner,
): Promise<Draws> {
  await runner.pause(JSON.stringify(design));
  const panels = await runner.map(tableCell, { design, settings }, replications, Infinity);
  return (setting, id) => panels.map((counts) => counts[setting][id]);
}
