import { frequencies, mean } from "../base/numbers";
import type { Uniform } from "../base/random";
import { inlineRunner } from "../base/tasks";
import type { Options } from "../data/options/types";
import type { Matrix } from "../linalg/matrix";
import { applyScale } from "../linalg/scale";
import { methodArgs } from "../methods/args";
import { countsBy } from "../methods/counts";
import { bringsRecommendation } from "../methods/recommend";
import { selectMethods } from "../methods/registry";
import { resolveOptions } from "../methods/resolve";
import { ScaledPanel } from "../methods/scaled-panel";
import { RULE } from "../methods/well-known";

/** Each method's k on one panel, by id, and the recommendation's under RULE. */
export type Answers = Record<string, number | null>;

/** One method's answers over many simulated panels. */
export interface Tally {
  hitRate: number;
  /** Over the panels where it gave an answer. */
  mean: number | null;
  /** The share of panels in which it said 0, 1, 2, ... */
  shares: number[];
  noAnswer: number;
}

/** Scales a simulated panel in place and runs the methods on it, with a seed of its own. */
export async function answersFor(
  x: Matrix,
  requested: Options,
  uniform: Uniform,
  names: readonly string[] = [],
): Promise<Answers> {
  const options = resolveOptions(
    { ...requested, seed: Math.floor(uniform() * 2 ** 32) },
    x.rows,
    x.cols,
  );
  applyScale(x, options.scale);
  const args = methodArgs(
    new ScaledPanel(x, options.scale === "standardize", names),
    options,
    inlineRunner,
  );
  const hasRule = bringsRecommendation(selectMethods(options.methods));
  const counts = await countsBy([...(hasRule ? [RULE] : []), ...options.methods], args);
  return Object.fromEntries(Object.entries(counts).map(([id, { k }]) => [id, k]));
}

export function tally(
  panels: readonly Answers[],
  truthFor: (id: string) => number,
): Record<string, Tally> {
  const one = (id: string): Tally => {
    const counts = panels.flatMap((answers) => answers[id] ?? []);
    const answered = counts.length / panels.length;
    const size = counts.reduce((most, k) => Math.max(most, k + 1), 0);
    return {
      hitRate: counts.filter((k) => k === truthFor(id)).length / panels.length,
      mean: counts.length ? mean(counts) : null,
      shares: frequencies(counts, size).map((share) => share * answered),
      noAnswer: 1 - answered,
    };
  };
  return Object.fromEntries(Object.keys(panels[0]).map((id) => [id, one(id)]));
}
