import { spread } from "../base/numbers";
import { SCALES } from "../data/options/table";
import { copy } from "../linalg/matrix";
import { applyScale, type Scale, type Scaling, undoScale } from "../linalg/scale";
import { largestKmax } from "../linalg/spectrum";
import { type MethodArgs, methodArgs } from "../methods/args";
import type { MethodCount } from "../methods/estimate";
import type { Entry } from "../methods/registry";
import { ScaledPanel } from "../methods/scaled-panel";
import type { Analysis } from "./analysis";
import { countsIfPossible, staticSettings } from "./counts";

export interface Sensitivity {
  byKmax: { kmax: number; estimates: Record<string, MethodCount> }[];
  byScale: { scale: string; estimates: Record<string, MethodCount> }[];
}

/** Does the count depend on kmax, or on the scaling? */
export const sensitivity: Analysis<Sensitivity> = {
  id: "sensitivity",
  cost: "seconds",
  option: "diagnostics",
  dependsOn: staticSettings,
  async run(args) {
    // GMM has no kmax, and the curves of CV and PA show what it would do. All ignore the series' units.
    const entries = args.entries.filter(
      ({ method, family }) =>
        !method.folded && family.id !== "ahn-perez" && !["CV", "PA"].includes(method.id),
    );
    return {
      byKmax: await byKmax(args, entries),
      byScale: await byScale(args, entries, args.counted.scaling),
    };
  },
};

async function byKmax(args: MethodArgs, entries: Entry[]): Promise<Sensitivity["byKmax"]> {
  const { scaled, N, T, options, runner } = args;
  const depth = Math.min(Math.max(20, options.kmax), largestKmax(N, T, options.scale));
  const rows: Sensitivity["byKmax"] = [];
  for (const kmax of spread(depth - 1, 30).map((j) => j + 1)) {
    await runner.pause("Varying kmax", kmax / depth);
    const make = (): MethodArgs =>
      methodArgs(scaled, { ...options, kmax, medKmax: kmax, weKmax: kmax }, runner, depth);
    rows.push({ kmax, estimates: await countsIfPossible(entries, make) });
  }
  return rows;
}

async function byScale(
  args: MethodArgs,
  entries: Entry[],
  scaling: Scaling,
): Promise<Sensitivity["byScale"]> {
  const { scaled, N, T, options, runner } = args;
  const rescaled = (scale: Scale): MethodArgs => {
    const x = undoScale(copy(scaled.x), scaling);
    applyScale(x, scale);
    const kmax = Math.min(options.kmax, largestKmax(N, T, scale));
    return methodArgs(
      new ScaledPanel(x, scale === "standardize"),
      { ...options, scale, kmax },
      runner,
    );
  };
  const rows: Sensitivity["byScale"] = [];
  for (const scale of SCALES) {
    await runner.pause("Varying the scaling", rows.length / SCALES.length);
    const make = (): MethodArgs => (scale === options.scale ? args : rescaled(scale));
    rows.push({ scale, estimates: await countsIfPossible(entries, make) });
  }
  return rows;
}
