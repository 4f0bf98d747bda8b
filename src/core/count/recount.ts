import { UserError } from "../base/errors";
import type { Runner } from "../base/tasks";
import type { Counted } from "../counted/counted";
import { type Input, keyOf } from "../counted/input";
import { recommend } from "../methods/recommend";
import { type CountArgs, countArgs, type Recount } from "./args";
import { repaired } from "./repairs";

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
    const counted = await repaired(input, {
      map: (...task) => runner.map(...task),
      pause: () => runner.pause("Counting again"),
    });
    if (this.cells + counted.x.data.length <= MOST_KEPT_CELLS) {
      this.cells += counted.x.data.length;
      this.kept.set(key, counted);
    }
    return counted;
  }
}
