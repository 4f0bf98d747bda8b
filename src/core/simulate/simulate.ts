import { range } from "../base/numbers";
import { randomStream } from "../base/random";
import type { Runner, Task } from "../base/tasks";
import type { Options } from "../data/options/types";
import type { Panel } from "../data/panel";
import { transpose } from "../linalg/matrix";
import { methodArgs } from "../methods/args";
import { selectMethods } from "../methods/registry";
import { resolveOptions } from "../methods/resolve";
import { workOf } from "../methods/run";
import { ScaledPanel } from "../methods/scaled-panel";
import { type Answers, answersFor, type Tally, tally } from "./answers";
import { type FullDesign, trueCounts } from "./design";
import { drawPanel } from "./draw";

const seriesNames = (N: number): string[] => range(N, 1).map((i) => `s${i}`);

/** The panel that is also the first replication under this seed. */
export function simulatePanel(design: FullDesign, seed: number): Panel {
  return {
    values: transpose(drawPanel(design, randomStream(seed, "panel"))).data,
    series: seriesNames(design.series),
    periods: range(design.periods, 1).map(String),
  };
}

export const replication: Task<{ design: FullDesign; options: Options }, Answers> = {
  name: "replication",
  item({ design, options }, index) {
    const uniform = randomStream(options.seed ?? 1, "panel", index);
    return answersFor(drawPanel(design, uniform), options, uniform, seriesNames(design.series));
  },
};

export interface Study {
  formatVersion: 1;
  design: FullDesign;
  seed: number;
  replications: number;
  truth: { factors: number; shocks: number };
  methods: Record<string, Tally>;
}

/** Each method's answers over many panels of one design. */
export async function replicate(
  design: FullDesign,
  requested: Options,
  runner: Runner,
): Promise<Study> {
  const options = resolveOptions(requested, design.series, design.periods);
  const { seed, replications } = options;
  const entries = selectMethods(options.methods);
  await runner.pause("Simulating");
  const first = new ScaledPanel(
    drawPanel(design, randomStream(seed, "panel")),
    false,
    seriesNames(design.series),
  );
  const work = replications * workOf(entries, methodArgs(first, options, runner));
  const answers = await runner.map(replication, { design, options: requested }, replications, work);
  const truth = trueCounts(design);
  const counts = new Map(entries.map(({ method, family }) => [method.id, family.counts]));
  const methods = tally(answers, (id) => truth[counts.get(id) ?? "factors"]);
  return { formatVersion: 1, design, seed, replications, truth, methods };
}
