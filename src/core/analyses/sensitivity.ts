import { spread } from "../base/numbers";
import { SCALES } from "../data/options/table";
import { copy } from "../linalg/matrix";
import { applyScale, type Scale, type Scaling, undoScale } from "../linalg/scale";
import { largestKmax } from "../linalg/spectrum";
import { type MethodArgs, methodArgs } from "../methods/args";
import type { Recounted } from "../methods/counts";
import { countsIfPossible } from "../methods/counts";
import { ScaledPanel } from "../methods/scaled-panel";
import type { Analysis, AnalysisArgs } from "./analysis";
import { staticSettings, watched } from "./counts";

export interface Sensitivity {
  byKmax: { kmax: number; estimates: Recounted }[];
  byScale: { scale: string; estimates: Recounted }[];
}

/** Does the count depend on kmax, or on the scaling? */
export const sensitivity: Analysis<Sensitivity> = {
  id: "sensitivity",
  cost: "seconds",
  option: "diagnostics",
  dependsOn: (args) => [staticSettings(args), idsOf(args)],
  async run(args) {
    const ids = idsOf(args);
    return {
      byKmax: await byKmax(args, ids),
      byScale: await byScale(args, ids, args.counted.scaling),
    };
  },
};

/** GMM has no kmax, and the curves of CV and PA show what it would do. ABCP would take five times as long. All ignore the series' units. */
function idsOf(args: AnalysisArgs): string[] {
  const others = args.entries.flatMap(({ method: { id, folded }, family }) =>
    folded || family.id === "ahn-perez" || ["CV", "PA", "ABCP"].includes(id) ? [] : id,
  );
  return watched(args, others);
}

async function byKmax(args: MethodArgs, ids: string[]): Promise<Sensitivity["byKmax"]> {
  const { scaled, N, T, options, runner } = args;
  const depth = Math.min(Math.max(20, options.kmax), largestKmax(N, T, options.scale));
  const rows: Sensitivity["byKmax"] = [];
  for (const kmax of spread(depth - 1, 30).map((j) => j + 1)) {
    await runner.pause("Varying kmax", kmax / depth);
    const make = (): MethodArgs =>
      methodArgs(scaled, { ...options, kmax, medKmax: kmax, weKmax: kmax }, runner, depth);
    rows.push({ kmax, estimates: await countsIfPossible(ids, make) });
  }
  return rows;
}

async function byScale(
  args: MethodArgs,
  ids: string[],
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
    rows.push({ scale, estimates: await countsIfPossible(ids, make) });
  }
  return rows;
}
