import { spread } from "../base/numbers";
import { SCALES } from "../data/options/table";
import { copy } from "../linalg/matrix";
import { applyScale, type Scale, type Scaling, undoScale } from "../linalg/scale";
import { largestKmax } from "../linalg/spectrum";
import { type Context, contextOf, Subject } from "../methods/context";
import type { Count } from "../methods/estimate";
import type { Entry } from "../methods/registry";
import type { Analysis } from "./analysis";
import { countsIfPossible, staticSettings } from "./counts";

export interface Sensitivity {
  byKmax: { kmax: number; estimates: Record<string, Count> }[];
  byScale: { scale: string; estimates: Record<string, Count> }[];
}

/** Does the count depend on kmax, or on the scaling? */
export const sensitivity: Analysis<Sensitivity> = {
  id: "sensitivity",
  cost: "seconds",
  option: "diagnostics",
  dependsOn: staticSettings,
  async run(inputs) {
    // GMM has no kmax, and the curves of CV and PA show what it would do. All ignore the series' units.
    const entries = inputs.entries.filter(
      ({ method, family }) =>
        !method.folded && family.id !== "ahn-perez" && !["CV", "PA"].includes(method.id),
    );
    return {
      byKmax: await byKmax(inputs, entries),
      byScale: await byScale(inputs, entries, inputs.prepared.scaling),
    };
  },
};

async function byKmax(context: Context, entries: Entry[]): Promise<Sensitivity["byKmax"]> {
  const { subject, N, T, options, runner } = context;
  const depth = Math.min(Math.max(20, options.kmax), largestKmax(N, T, options.scale));
  const rows: Sensitivity["byKmax"] = [];
  for (const kmax of spread(depth - 1, 30).map((j) => j + 1)) {
    await runner.pause("Varying kmax", kmax / depth);
    const make = (): Context =>
      contextOf(subject, { ...options, kmax, medKmax: kmax, weKmax: kmax }, runner, depth);
    rows.push({ kmax, estimates: await countsIfPossible(entries, make) });
  }
  return rows;
}

async function byScale(
  context: Context,
  entries: Entry[],
  scaling: Scaling,
): Promise<Sensitivity["byScale"]> {
  const { subject, N, T, options, runner } = context;
  const rescaled = (scale: Scale): Context => {
    const x = undoScale(copy(subject.x), scaling);
    applyScale(x, scale);
    const kmax = Math.min(options.kmax, largestKmax(N, T, scale));
    return contextOf(new Subject(x, scale === "standardize"), { ...options, scale, kmax }, runner);
  };
  const rows: Sensitivity["byScale"] = [];
  for (const scale of SCALES) {
    await runner.pause("Varying the scaling", rows.length / SCALES.length);
    const make = (): Context => (scale === options.scale ? context : rescaled(scale));
    rows.push({ scale, estimates: await countsIfPossible(entries, make) });
  }
  return rows;
}
