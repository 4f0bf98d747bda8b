import { UserError } from "../base/errors";
import type { Runner } from "../base/tasks";
import { type Counted, countedOf } from "../counted/counted";
import { type Input, keyOf } from "../counted/input";
import type { Options } from "../data/options/types";
import { type MethodArgs, methodArgs } from "../methods/args";
import type { MethodCount } from "../methods/estimate";
import { type Recommendation, recommend } from "../methods/recommend";
import { selectMethods } from "../methods/registry";
import { resolveOptions } from "../methods/resolve";
import { countsOf, runMethods } from "../methods/run";
import { WELL_KNOWN } from "../methods/well-known";

/** One counted panel, with the options that the user asked for. */
export interface CountArgs extends MethodArgs {
  input: Input;
  counted: Counted;
  requested: Options;
}

export function countArgs(
  input: Input,
  counted: Counted,
  requested: Options,
  runner: Runner,
): CountArgs {
  const { scaled, scale, x } = counted;
  const k = typeof requested.k === "number" ? requested.k : null;
  const given = { ...requested, ...input.panel.source?.options, scale, k };
  const options = resolveOptions(given, x.rows, x.cols);
  return { ...methodArgs(scaled, options, runner), input, counted, requested };
}

export interface Recount extends CountArgs {
  recommended: Recommendation;
}

/** As much of it as outlives the run. */
export type Recounted = Pick<Recount, "input" | "counted" | "recommended">;

/** The well-known methods' counts. */
export const wellKnownCounts = async (args: MethodArgs): Promise<Record<string, MethodCount>> =>
  countsOf(await runMethods(selectMethods(WELL_KNOWN), args));

/** The panels that are kept take at most this many cells together. */
const MOST_KEPT_CELLS = 4_000_000;

/** Counts a panel again under another preparation. It keeps the panels, so that a new kmax need not prepare them again. */
export class Recounts {
  private readonly kept = new Map<string, Counted>();
  private cells = 0;

  /** Null if that preparation leaves too little to count. */
  async of(input: Input, { requested, runner }: CountArgs): Promise<Recount | null> {
    try {
      const args = countArgs(input, await this.counted(input, runner), requested, runner);
      return { ...args, recommended: recommend(args) };
    } catch (error) {
      if (error instanceof UserError) return null;
      throw error;
    }
  }

  private async counted(input: Input, runner: Runner): Promise<Counted> {
    const key = keyOf(input);
    const known = this.kept.get(key);
    if (known) return known;
    const counted = await countedOf(input, {
      map: (...task) => runner.map(...task),
      pause: () => runner.pause("Counting again with a remedy"),
    });
    if (this.cells + counted.x.data.length <= MOST_KEPT_CELLS) {
      this.cells += counted.x.data.length;
      this.kept.set(key, counted);
    }
    return counted;
  }
}
