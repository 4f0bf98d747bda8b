import { OptionError } from "../base/errors";
import { joined, type Message, remedy, say } from "../base/message";
import { checked, type Spec } from "../data/options/spec";
import { MAX_CELLS } from "../data/panel";

export type DesignName = "bai-ng" | "abc" | "otter" | "ahn-perez" | "kapetanios";

/** A data-generating process from one of the papers. What is left out takes that paper's base case. */
export interface Design {
  design?: DesignName;
  series?: number;
  periods?: number;
  /** Static factors; for kapetanios the shocks, each of which makes two static factors. */
  factors?: number;
  /** The variance of the errors, as the paper scales it. */
  theta?: number;
  /** The errors' correlation over time. */
  rho?: number;
  /** The weight of each neighbouring series' shock in an error, and how many on each side. */
  beta?: number;
  neighbours?: number;
  heteroskedastic?: boolean;
  /** bai-ng: only the first 2 `neighbours` + 1 series share their errors. */
  cluster?: boolean;
  /** abc: 1 independent, 2 heteroskedastic, 3 cross-correlated, 4 serially correlated errors. */
  dgp?: number;
  /** otter: the variance of the first factor; the others have 1. */
  dominant?: number;
  /** ahn-perez: the second factor's signal-to-noise ratio. */
  snr2?: number;
  /** kapetanios: the design of the errors. */
  errors?: "A" | "B" | "C" | "D";
}

export type FullDesign = Required<Design>;

export const DESIGN_OPTIONS: Record<keyof Design, Spec> = {
  design: {
    kind: "word",
    words: ["bai-ng", "abc", "otter", "ahn-perez", "kapetanios"],
    help: "Whose design (bai-ng)",
  },
  series: { kind: "whole", min: 3, help: "N" },
  periods: { kind: "whole", min: 3, help: "T" },
  factors: { kind: "whole", min: 0, max: 100, help: "Factors; for kapetanios, shocks" },
  theta: { kind: "number", min: 0, max: 1e6, help: "Variance of the errors" },
  rho: { kind: "number", min: -0.99, max: 0.99, help: "Serial correlation of the errors" },
  beta: { kind: "number", min: -1, max: 1, help: "Weight of neighbouring series' errors" },
  neighbours: { kind: "whole", min: 0, help: "Neighbours on each side" },
  heteroskedastic: { kind: "switch", help: "bai-ng: twice the error variance in even periods" },
  cluster: { kind: "switch", help: "bai-ng: only one series and its neighbours share errors" },
  dgp: { kind: "whole", min: 1, max: 4, help: "abc: the paper's DGP" },
  dominant: { kind: "number", min: 0, max: 1e6, help: "otter: variance of the first factor" },
  snr2: {
    kind: "number",
    min: 0.01,
    max: 12,
    help: "ahn-perez: signal-to-noise ratio of factor 2",
  },
  errors: { kind: "word", words: ["A", "B", "C", "D"], help: "kapetanios: design of the errors" },
};

/** Each design's base case. It takes these options and no others. */
export const BASE_CASES: Record<DesignName, Design> = {
  "bai-ng": {
    series: 100,
    periods: 200,
    factors: 3,
    theta: 3,
    rho: 0,
    beta: 0,
    neighbours: 10,
    heteroskedastic: false,
    cluster: false,
  },
  abc: { series: 200, periods: 200, factors: 5, theta: 5, dgp: 1 },
  otter: {
    series: 100,
    periods: 100,
    factors: 3,
    theta: 1,
    rho: 0.5,
    beta: 0.2,
    neighbours: 10,
    dominant: 1,
  },
  "ahn-perez": { series: 12, periods: 500, factors: 3, rho: 0, snr2: 4.51 / 2.016 },
  kapetanios: { series: 100, periods: 200, factors: 2, theta: 1, errors: "A" },
};

const named = (key: string): Message => remedy(key, key);

export function resolveDesign(requested: Design): FullDesign {
  const { design = "bai-ng", ...given } = checked(DESIGN_OPTIONS, requested);
  const base = BASE_CASES[design];
  const foreign = Object.keys(given).find((key) => !(key in base));
  if (foreign) {
    const own = joined(Object.keys(base).map(named), ", ");
    throw new OptionError(say`The ${design} design has no ${named(foreign)}. It takes ${own}.`);
  }
  const full = { design, ...base, ...given } as FullDesign;
  if (design === "bai-ng" || design === "abc")
    full.theta = given.theta ?? Math.max(1, full.factors);
  if ("neighbours" in base)
    full.neighbours = given.neighbours ?? Math.max(10, Math.floor(full.series / 20));
  if (design === "ahn-perez" && (full.series > 25 || (full.factors !== 1 && full.factors !== 3))) {
    throw new OptionError("The ahn-perez design has at most 25 series, and 1 or 3 factors.");
  }
  if (full.series * full.periods > MAX_CELLS) {
    throw new OptionError(
      say`${named("series")} times ${named("periods")} is past the limit of 50 million cells.`,
    );
  }
  return full;
}

export function trueCounts({ design, factors }: FullDesign): { factors: number; shocks: number } {
  return { factors: design === "kapetanios" ? 2 * factors : factors, shocks: factors };
}
