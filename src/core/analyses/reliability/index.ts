import { InputError } from "../../base/errors";
import { range } from "../../base/numbers";
import { randomStream } from "../../base/random";
import type { Span, Task } from "../../base/tasks";
import type { Options } from "../../data/options/types";
import { icp2Count } from "../../methods/bai-ng";
import { recommend } from "../../methods/recommend";
import { exactRank, workOf } from "../../methods/run";
import { type Answers, answersFor, type Tally, tally } from "../../simulate/answers";
import type { Analysis, AnalysisArgs } from "../analysis";
import { staticSettings } from "../counts";
import { drawLookalike, fitModel, type Model } from "./lookalike";
import { isPlain, stages } from "./stopping";

export interface Reliability {
  /** The most panels for one true count. */
  replications: number;
  blockLength: number;
  /** `panels` is there if that count stopped early, since its result was plain. */
  scenarios: { k: number; methods: Record<string, Tally>; panels?: number }[];
  /** The slow methods of the report that were not scored, if only the fast ones were. */
  unscored?: string[];
  /** In a partial report: the true counts still to be tried. */
  pending?: number[];
}

const STAGE = "Simulating panels like this one";

interface Input {
  model: Model;
  k: number;
  options: Options & { seed: number };
  names: readonly string[];
  /** The panels drawn before these. */
  first: number;
}

export const lookalikePanel: Task<Input, Answers> = {
  name: "lookalike-panel",
  item({ model, k, options, names, first }, index) {
    const uniform = randomStream(options.seed, `reliability ${k}`, first + index);
    return answersFor(drawLookalike(model, k, uniform), options, uniform, names);
  },
};

/** How often each method finds the true k in panels like this one, for each k of `truthsOf`. */
export const reliability: Analysis<Reliability> = {
  id: "reliability",
  cost: "minutes",
  option: "reliability",
  uses: "count",
  refusal: { code: "no-reliability", lead: "Reliability was not checked" },
  dependsOn: (args) => [
    staticSettings(args),
    args.requested.kmax,
    args.options.replications,
    args.options.reliabilityMethods,
    truthsOf(args),
  ],
  run: checkReliability,
};

/** 0, each count in our rule's plausible range, ICp2's count and the one that is followed. */
function truthsOf(args: AnalysisArgs): number[] {
  const { count, followed, spectrum, N, T, kmax } = args;
  const [low, high] = (count ?? recommend(args)).range;
  const all = [0, ...range(high - low + 1, low), icp2Count(spectrum, N, T, kmax), followed?.k ?? 0];
  return [...new Set(all)].sort((a, b) => a - b);
}

async function checkReliability(
  args: AnalysisArgs,
  show: (soFar: Reliability) => Promise<void>,
): Promise<Reliability | null> {
  const { entries, count, followed, requested } = args;
  if (!followed) throw new InputError("there is no reliable count to check.");
  // Without noise there are no errors to simulate.
  if (exactRank(args) !== null) return null;
  const { scaled, runner } = args;
  const { seed, replications } = args.options;
  const listed = entries.filter(({ method }) => !method.folded);
  const slow = listed.filter(
    ({ method }) =>
      args.options.reliabilityMethods === "fast" &&
      method.work &&
      (count || method.id !== followed.id),
  );
  const scored = listed.filter((entry) => !slow.includes(entry));
  const ids = scored.map(({ method }) => method.id);
  const options = {
    ...requested,
    k: null,
    seed,
    methods: count ? ["WE", ...ids] : ids,
  };
  const truths = truthsOf(args);
  const unscored = slow.length ? { unscored: slow.map(({ method }) => method.id) } : {};
  let result: Reliability = { replications, blockLength: 0, scenarios: [], ...unscored };
  let model: Model | undefined;
  for (const [done, k] of truths.entries()) {
    if (done > 0) await show({ ...result, pending: truths.slice(done) });
    const share = (panels: number): number => (done + panels / replications) / truths.length;
    await runner.pause(STAGE, share(0));
    // The residuals of no factors are the panel itself, so k = 0 takes the recommended fit's.
    const fitted = Math.min(k || (count ?? followed).k, args.spectrum.rank - 1);
    if (model?.fitted !== fitted) model = fitModel(scaled, fitted, seed);
    let answers: Answers[] = [];
    for (const panels of stages(replications)) {
      const first = answers.length;
      const input = { model, k, options, names: scaled.names, first };
      const work = (panels - first) * workOf(scored, args);
      const span: Span = [share(first), share(panels)];
      answers = answers.concat(await runner.map(lookalikePanel, input, panels - first, work, span));
      if (
        isPlain(
          tally(answers, () => k),
          panels,
        )
      )
        break;
    }
    const early = answers.length < replications && { panels: answers.length };
    result = {
      ...result,
      blockLength: Math.max(result.blockLength, model.blockLength),
      scenarios: [...result.scenarios, { k, methods: tally(answers, () => k), ...early }],
    };
  }
  return result;
}
