import { OptionError } from "../../base/errors";
import { remedy, say } from "../../base/message";
import { range } from "../../base/numbers";
import { randomStream } from "../../base/random";
import type { Task } from "../../base/tasks";
import type { Options } from "../../data/options/types";
import { exactRank, workOf } from "../../methods/run";
import { type Answers, answersFor, type Tally, tally } from "../../simulate/answers";
import type { Analysis, Inputs } from "../analysis";
import { staticSettings } from "../counts";
import { drawLookalike, fitModel, type Model } from "./lookalike";

export interface Reliability {
  replications: number;
  blockLength: number;
  scenarios: { k: number; methods: Record<string, Tally> }[];
}

interface Input {
  model: Model;
  k: number;
  options: Options & { seed: number };
  names: readonly string[];
}

export const lookalikePanel: Task<Input, Answers> = {
  name: "lookalike-panel",
  item({ model, k, options, names }, index) {
    const uniform = randomStream(options.seed, `reliability ${k}`, index);
    return answersFor(drawLookalike(model, k, uniform), options, uniform, names);
  },
};

/** How often each method finds the true k in panels like this one, for 0 and each k in the range. */
export const reliability: Analysis<Reliability> = {
  id: "reliability",
  cost: "minutes",
  option: "reliability",
  dependsOn: (inputs) => [
    staticSettings(inputs),
    inputs.requested.kmax,
    inputs.options.replications,
  ],
  run: checkReliability,
};

async function checkReliability(context: Inputs): Promise<Reliability | null> {
  const { entries, recommended, requested } = context;
  if (!recommended) {
    throw new OptionError(
      say`The reliability check needs the recommendation: include WE in ${remedy("methods", "the methods")}.`,
    );
  }
  // Without noise there are no errors to simulate.
  if (exactRank(context) !== null) return null;
  const { subject, runner } = context;
  const { seed, replications } = context.options;
  const shown = entries.filter(({ method }) => !method.folded);
  const options = { ...requested, seed, methods: shown.map(({ method }) => method.id) };
  const [low, high] = recommended.range;
  const truths = [...new Set([0, ...range(high - low + 1, low)])];
  const result: Reliability = { replications, blockLength: 0, scenarios: [] };
  let model: Model | undefined;
  for (const [done, k] of truths.entries()) {
    await runner.pause(`Simulating panels with k = ${k} (${done + 1} of ${truths.length})`);
    // The residuals of no factors are the panel itself, so k = 0 takes the recommended fit's.
    const fitted = Math.min(k || recommended.k, context.spectrum.rank - 1);
    if (model?.fitted !== fitted) model = fitModel(subject, fitted, seed);
    const input = { model, k, options, names: subject.names };
    const answers = await runner.map(
      lookalikePanel,
      input,
      replications,
      replications * workOf(shown, context),
    );
    result.blockLength = Math.max(result.blockLength, model.blockLength);
    result.scenarios.push({ k, methods: tally(answers, () => k) });
  }
  return result;
}
