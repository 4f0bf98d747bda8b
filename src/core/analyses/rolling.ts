import { spread } from "../base/numbers";
import { inlineRunner, type Task } from "../base/tasks";
import { METHOD_OPTIONS } from "../data/options/methods";
import { pick } from "../data/options/spec";
import type { Options } from "../data/options/types";
import { block, type Matrix } from "../linalg/matrix";
import { type Scale, scaledCopy } from "../linalg/scale";
import { methodArgs } from "../methods/args";
import type { Recounted } from "../methods/counts";
import { countsIfPossible } from "../methods/counts";
import { selectMethods } from "../methods/registry";
import { resolveOptions } from "../methods/resolve";
import { workOf } from "../methods/run";
import { ScaledPanel } from "../methods/scaled-panel";
import { RULE } from "../methods/well-known";
import type { Analysis, AnalysisArgs } from "./analysis";
import { staticSettings, watched } from "./counts";

export interface Rolling {
  /** Null if the panel is too short for two windows. */
  rolling: { window: number; windows: RollingWindow[] } | null;
}

export interface RollingWindow {
  /** The index of its last period. */
  end: number;
  estimates: Recounted;
  /** The leading eigenvalues' shares of the variance. */
  shares: number[];
}

const MOST_WINDOWS = 40;

const ROLLING_METHODS = ["ICp2", "ED", "GR"];

/** Does the count change over time? */
export const rolling: Analysis<Rolling> = {
  id: "rolling",
  cost: "seconds",
  option: "diagnostics",
  dependsOn: (args) => [args.options.window, staticSettings(args), watched(args, [])],
  run: async (args) => ({ rolling: await roll(args) }),
};

interface Windows {
  x: Matrix;
  starts: number[];
  length: number;
  scale: Scale;
  kmax: number;
  ids: string[];
  /** The methods' own options. */
  requested: Options;
  weKmax: number;
}

/** One window, scaled afresh. Its kmax is the run's, or a third of its shorter side if less. */
export const rollingWindow: Task<Windows, RollingWindow> = {
  name: "rolling-window",
  async item({ x, starts, length, scale, kmax, ids, requested, weKmax }, index) {
    const window = scaledCopy(block(x, 0, starts[index], x.rows, length), scale);
    const limit = Math.min(kmax, Math.ceil(Math.min(x.rows, length) / 3));
    let shares: number[] = [];
    const estimates = await countsIfPossible(ids, () => {
      const scaled = new ScaledPanel(window, scale === "standardize");
      const { values, tails } = scaled.spectrum.leading(3);
      shares = Array.from(values.subarray(0, 3), (value) => value / tails[0]);
      return methodArgs(
        scaled,
        resolveOptions({ ...requested, scale, kmax: limit, weKmax }, x.rows, length),
        inlineRunner,
      );
    });
    return { end: starts[index] + length - 1, estimates, shares };
  },
};

async function roll(args: AnalysisArgs): Promise<Rolling["rolling"]> {
  const { scaled, T, options, runner } = args;
  const { window: length, scale, kmax, weKmax } = options;
  if (length >= T) return null;
  await runner.pause("Rolling windows");
  const starts = spread(T - length, MOST_WINDOWS);
  const ids = watched(args, ROLLING_METHODS);
  const methods = selectMethods(ids.map((id) => (id === RULE ? "WE" : id)));
  const work = starts.length * workOf(methods, { ...args, T: length });
  const windows = await runner.map(
    rollingWindow,
    {
      x: scaled.x,
      starts,
      length,
      scale,
      kmax,
      ids,
      requested: pick(METHOD_OPTIONS, args.requested),
      weKmax,
    },
    starts.length,
    work,
  );
  return { window: length, windows };
}
